"""What holds for every row of one sheet."""

from dataclasses import asdict, dataclass, replace

from steentoets_core.model.editions import Edition, Switches, find_edition
from steentoets_core.model.settings import NO_FACTORS, DesignFactors, PbaProperties, Settings


@dataclass(frozen=True, slots=True, kw_only=True)
class Rules:
    settings: Settings
    design: bool
    edition: Edition
    switches: Switches  # as the edition takes them
    factors: DesignFactors  # an assessment has none
    pba: PbaProperties  # with a default for each zero
    wave_sheet: str  # its name, for messages


def rules_for(settings: Settings | None, design: bool) -> Rules:
    settings = settings or Settings()
    edition = find_edition(settings.edition)
    return Rules(
        settings=settings,
        design=design,
        edition=edition,
        switches=settings.switches.under(edition),
        factors=_design_factors(settings.design_factors, edition) if design else NO_FACTORS,
        pba=PbaProperties(**{k: v for k, v in asdict(settings.pba_properties).items() if v}),
        wave_sheet="Ontwerpgolven" if design else "Toetsgolven",
    )


def _design_factors(entered: DesignFactors, edition: Edition) -> DesignFactors:
    if edition.wave_factors_per_mechanism or entered is NO_FACTORS:
        return entered
    return replace(
        entered,
        transport_wave_height=entered.wave_height,
        transport_wave_period=entered.wave_period,
        sliding_wave_height=entered.wave_height,
        sliding_wave_period=entered.wave_period,
    )
