"""What holds for every row of one sheet."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass

from steentoets_core.model.editions import Edition, Switches, find_edition
from steentoets_core.model.materials import Material, materials
from steentoets_core.model.settings import NO_FACTORS, DesignFactors, PbaProperties, Settings


@dataclass(frozen=True, slots=True, kw_only=True)
class Rules:
    settings: Settings
    design: bool
    edition: Edition
    switches: Switches
    factors: DesignFactors  # an assessment has none
    materials: Mapping[int, Material]
    pba: PbaProperties  # with a default for each zero
    wave_sheet: str  # its name, for messages


def rules_for(settings: Settings | None, design: bool) -> Rules:
    settings = settings or Settings()
    edition = find_edition(settings.edition)
    return Rules(
        settings=settings,
        design=design,
        edition=edition,
        switches=settings.switches,
        factors=settings.design_factors if design else NO_FACTORS,
        materials=materials(edition),
        pba=PbaProperties(**{k: v for k, v in asdict(settings.pba_properties).items() if v}),
        wave_sheet="Ontwerpgolven" if design else "Toetsgolven",
    )
