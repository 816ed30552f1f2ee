"""Editions and switches as data: a formula asks for a rule, never for a version number."""

import re
from dataclasses import dataclass, fields, replace
from typing import Literal

from steentoets_core.model.messages import SteentoetsError


@dataclass(frozen=True, slots=True, kw_only=True)
class Edition:
    """The rules in which the released editions differ. The defaults are those of 2015."""

    number: str
    short_name: str
    is_confirmed: bool = False  # by results of the original

    # Changed in 2015. EDITION_2010 has the other value of each.
    has_switches: bool = True  # the six of `Switches` that are yes or no
    later_codes: bool = True  # PBA, Verkalit, reused columns, 27.7 and 27.8
    cross_checks_layers: bool = True  # dijkopbouw against underlayers and their data
    experience_per_mechanism: bool = False
    wave_sectors: bool = False  # one for each table, instead of a direction at each level
    four_wave_levels: bool = False
    first_waves_inland: bool = False  # lakes and rivers take Hs1 and Tp1, near the design level
    wave_factors_per_mechanism: bool = False
    has_lake_level: bool = True
    duration_limited_to_storm: bool = True
    slow_wear_for_all_columns: bool = True
    bisection_range: tuple[float, float] = (0.04, 4.0)  # of the least thickness [m]
    most_bisections: int = 99
    surplus_counts_current: bool = True
    grass_blocks_show_surplus: bool = False
    sand_wedge_in_transport: bool = True
    least_filter_in_transport: bool = True
    wide_dike_from_profile: bool = True
    has_time_to_failure: bool = True

    # Changed in 17.
    documented_checks: bool = True  # remarks on input that the documentation calls an error
    uses_experience: bool = True
    wave_table_per_row: bool = True
    substitutes_wave_table: bool = False
    extended_codes: bool = False  # rock, 27.9x and 37.x; Verkalit is 11.6 and 11.7, not 36.x
    completes_stone_rows_only: bool = False
    sand_asphalt_as_clay: bool = False
    crest_without_inner_slope: bool = False
    run_up_per_row: bool = False
    run_up_extends_slopes: bool = False
    wide_dike_level_follows_water: bool = False
    weakest_clay_sets_safety_factor: bool = False
    stability_factors_in_assessment: bool = False
    higher_level_wins_tie: bool = False
    leakage_floor_for_all_blocks: bool = False
    most_seaward_peak_in_residual: bool = False
    grouted_rubble_formula: bool = False
    gentle_pba_exempt: bool = False
    gentle_rerun_has_own_geometry: bool = False
    head_warning_on_crest: bool = True
    pba_current_is_warning: bool = False
    thin_filter_on_clay: float = 0.05 + 1e-10  # thinner than this is too thin [m]
    sliding_strip_from_segment: bool = False
    filter_residual_by_undermining: bool = False
    residual_crest_test_on_freeboard: bool = False
    residual_always_counts: bool = False
    score_names: Literal["Voldoet", "Stabiel"] = "Voldoet"

    # Changed in 19.
    sand_asphalt_implies_clay: bool = False
    grouted_infill_has_no_default: bool = False
    open_area_default_for_measured_grout: bool = False
    thick_rock_warning: bool = True
    transitions_on_outer_slope_only: bool = False
    rubble_has_filter_gradient: bool = False
    grout_stops_wash_out: bool = False
    wash_out_skips_other_covers: bool = False
    residual_rescues_any_top_layer: bool = False

    # Changed in 20.
    overlays_keep_stability_factor: bool = False
    level_tie_tolerance: float = 0.0
    rock_dimensions_decide_score: bool = False
    norwegian_stone_own_limits: bool = False
    clay_erosion_logarithmic: bool = False

    @property
    def label(self) -> str:
        """The short name, as it stands wherever a user chooses or reads one."""
        return self.short_name + self._mark

    @property
    def full_label(self) -> str:
        return self.number + self._mark

    @property
    def _mark(self) -> str:
        return "" if self.is_confirmed else " (niet bevestigd)"

    @property
    def caveat(self) -> str:
        """What a user of this edition must be told, if anything."""
        if self.is_confirmed:
            return ""
        return (
            f"Editie {self.short_name} is niet bevestigd met uitkomsten van het oorspronkelijke "
            "programma; ze berust op de documentatie en op wat latere edities doen."
        )


EDITION_2015 = Edition(number="15.1.3.1", short_name="2015")
EDITION_2010 = Edition(
    number="2010",
    short_name="2010",
    has_switches=False,
    later_codes=False,
    cross_checks_layers=False,
    experience_per_mechanism=True,
    wave_sectors=True,
    four_wave_levels=True,
    first_waves_inland=True,
    wave_factors_per_mechanism=True,
    has_lake_level=False,
    duration_limited_to_storm=False,
    slow_wear_for_all_columns=False,
    bisection_range=(0.0, 21.0),
    most_bisections=10,
    surplus_counts_current=False,
    grass_blocks_show_surplus=True,
    sand_wedge_in_transport=False,
    least_filter_in_transport=False,
    wide_dike_from_profile=False,
    has_time_to_failure=False,
)
EDITION_17 = Edition(
    number="17.1.2.1",
    short_name="17",
    is_confirmed=True,
    documented_checks=False,
    uses_experience=False,
    wave_table_per_row=False,
    substitutes_wave_table=True,
    extended_codes=True,
    completes_stone_rows_only=True,
    sand_asphalt_as_clay=True,
    crest_without_inner_slope=True,
    run_up_per_row=True,
    run_up_extends_slopes=True,
    wide_dike_level_follows_water=True,
    weakest_clay_sets_safety_factor=True,
    stability_factors_in_assessment=True,
    higher_level_wins_tie=True,
    leakage_floor_for_all_blocks=True,
    most_seaward_peak_in_residual=True,
    grouted_rubble_formula=True,
    gentle_pba_exempt=True,
    gentle_rerun_has_own_geometry=True,
    head_warning_on_crest=False,
    pba_current_is_warning=True,
    thin_filter_on_clay=0.04,
    sliding_strip_from_segment=True,
    filter_residual_by_undermining=True,
    residual_crest_test_on_freeboard=True,
    residual_always_counts=True,
    score_names="Stabiel",
)
EDITION_19 = replace(
    EDITION_17,
    number="19.1.1",
    short_name="19",
    sand_asphalt_implies_clay=True,
    grouted_infill_has_no_default=True,
    open_area_default_for_measured_grout=True,
    thick_rock_warning=False,
    transitions_on_outer_slope_only=True,
    rubble_has_filter_gradient=True,
    grout_stops_wash_out=True,
    wash_out_skips_other_covers=True,
    residual_rescues_any_top_layer=True,
)
EDITION_20 = replace(
    EDITION_19,
    number="20.1.1",
    short_name="20",
    overlays_keep_stability_factor=True,
    level_tie_tolerance=1e-11,
    rock_dimensions_decide_score=True,
    norwegian_stone_own_limits=True,
    clay_erosion_logarithmic=True,
)
EDITIONS = (EDITION_2010, EDITION_2015, EDITION_17, EDITION_19, EDITION_20)
EDITION_LABELS = ", ".join(edition.label for edition in EDITIONS)


class UnknownEditionError(SteentoetsError):
    """An edition that we have no rules for. `nearest` is the closest one that we know."""

    def __init__(self, name: str, nearest: Edition | None) -> None:
        advice = f" De dichtstbijzijnde is {nearest.full_label}." if nearest else ""
        super().__init__(f"Editie '{name}' is onbekend; bekend zijn {EDITION_LABELS}.{advice}")
        self.name = name
        self.nearest = nearest


def find_edition(name: str | int) -> Edition:
    """The edition with this short name or full number.

    >>> find_edition(2015).number, find_edition("19.1.1").short_name
    ('15.1.3.1', '19')
    """
    text = str(name).strip()
    for edition in EDITIONS:
        if text in (edition.short_name, edition.number):
            return edition
    raise UnknownEditionError(text, _nearest_edition(text))


def _nearest_edition(name: str) -> Edition | None:
    """By the year in its name. Of two equally near, a confirmed one, and then the earlier."""
    major = re.match(r"\d{1,4}", name)
    if not major:
        return None
    year = int(major[0]) % 100
    return min(EDITIONS, key=lambda e: (abs(int(e.short_name) % 100 - year), not e.is_confirmed))


METHOD_VERSIONS = (2008, 2010, 2011, 2013)


@dataclass(frozen=True, slots=True, kw_only=True)
class Switches:
    """The switches of Tabel 4.1. Edition 2010 has `version` alone, and the rest count as off."""

    version: int = 2011  # versie
    clay_residual_2015: bool = True  # ReststKleiMethode2015
    top_layer_safety_factor: bool = True  # ToplaagVeiligheidsfactorWTI2017
    wti_score_names: bool = True  # ScoreWTI2017
    stability_factors: bool = True  # StabiliteitsFactoren
    grouting_2015: bool = True  # IngegotenMethode2015
    gentle_slopes_2015: bool = True  # BermMethode2015

    def __post_init__(self) -> None:
        if self.version not in METHOD_VERSIONS:
            raise SteentoetsError(
                f"Versie {self.version} bestaat niet: kies uit {METHOD_VERSIONS}."
            )

    def under(self, edition: Edition) -> "Switches":
        """As that edition takes them."""
        if edition.has_switches:
            return self
        return replace(self, **{f.name: False for f in fields(self) if f.type is bool})

    @property
    def refinements_2010(self) -> bool:
        """The ξ = 2 trial, the foreshore as a segment, wide joints a2 and b2, and a softer cap."""
        return self.version >= 2010

    @property
    def shallow_foreshores(self) -> bool:
        """Shallow water moves the load, and the loaded zone has soft edges."""
        return self.version >= 2011

    @property
    def rock_has_own_duration(self) -> bool:
        """Otherwise rock is loaded for as long as pitched stone under wave fronts."""
        return self.version >= 2011

    @property
    def shifts_upper_transition(self) -> bool:
        """A low upper transition reduces the load instead of cutting it off."""
        return self.version >= 2013
