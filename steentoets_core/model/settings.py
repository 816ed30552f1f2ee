"""The settings of sheet Algemeen."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from steentoets_core.model.editions import Switches, find_edition
from steentoets_core.model.messages import SteentoetsError


class Area(StrEnum):
    WESTERSCHELDE = "Westerschelde"
    OOSTERSCHELDE = "Oosterschelde"
    IJSSELMEER = "IJsselmeer"
    MARKERMEER = "Markermeer"
    RANDMEREN = "Randmeren"
    NOORDZEE = "Noordzee"
    WADDENZEE = "Waddenzee"
    BENEDENRIVIEREN_1_2 = "Benedenrivieren dg 1-2"
    BENEDENRIVIEREN_3_5 = "Benedenrivieren dg 3-5"
    BOVENRIVIEREN = "Bovenrivieren"
    ANDERS = "Anders"

    @property
    def is_lake(self) -> bool:
        return self in ("IJsselmeer", "Markermeer", "Randmeren")

    @property
    def is_river(self) -> bool:
        return self.has_steady_level or self == "Benedenrivieren dg 1-2"

    @property
    def is_inland(self) -> bool:
        return self.is_lake or self.is_river

    @property
    def has_steady_level(self) -> bool:
        """The water stays at its peak during the whole storm."""
        return self in ("Bovenrivieren", "Benedenrivieren dg 3-5")

    @property
    def storm_duration(self) -> float:
        """Hours, from Tabel 5.1."""
        if self.has_steady_level:
            return 12.0
        return 45.0 if self == "Waddenzee" else 35.0


@dataclass(frozen=True, slots=True)
class Factor:
    """A partial safety factor, and the increment that is added after it (section 4.9)."""

    factor: float = 1.0
    increment: float = 0.0

    def times(self, value: float) -> float:
        """The design value of a quantity that is unsafe when large. Zero stays zero."""
        if value < 0:
            return value * self.factor - self.increment
        return value * self.factor + self.increment if value else 0.0

    def into(self, value: float) -> float:
        """The design value of a quantity that is unsafe when small. Zero stays zero."""
        return value / self.factor + self.increment if value else 0.0


@dataclass(frozen=True, slots=True, kw_only=True)
class DesignFactors:
    """The design factors that have an effect. The comments give their names on Algemeen."""

    wave_height: Factor = Factor()  # toplaag_Hs
    wave_period: Factor = Factor()  # toplaag_Tp
    current: Factor = Factor()  # toplaag_u
    slope: Factor = Factor()  # toplaag_tana
    thickness: Factor = Factor(1.2)  # toplaag_D
    pba_thickness: Factor = Factor(1.2)  # toplaag_PBA
    rock_overlay: Factor = Factor(1.1)  # toplaag_breuksteenoverlaging
    rock_toe: Factor = Factor(1.1)  # toplaag_teenbestorting
    density: Factor = Factor()  # toplaag_rho
    joint: Factor = Factor()  # toplaag_s
    open_area: Factor = Factor()  # toplaag_omega
    stiffness: Factor = Factor()  # toplaag_VGD
    filter_thickness: Factor = Factor()  # toplaag_b
    filter_d15: Factor = Factor()  # toplaag_D15f
    filter_porosity: Factor = Factor()  # toplaag_nf
    transport_thickness: Factor = Factor()  # filter_D
    transport_joint: Factor = Factor()  # filter_s
    transport_open_area: Factor = Factor()  # filter_omega
    transport_filter_thickness: Factor = Factor()  # filter_b
    transport_filter_d15: Factor = Factor()  # filter_D15f
    transport_filter_porosity: Factor = Factor()  # filter_nf
    sliding_thickness: Factor = Factor()  # afschuiving_D
    sliding_density: Factor = Factor()  # afschuiving_rho
    sliding_filter_thickness: Factor = Factor()  # afschuiving_b1
    sliding_filter2_thickness: Factor = Factor()  # afschuiving_b2
    sliding_clay_thickness: Factor = Factor()  # afschuiving_bklei
    sliding_sand_d15: Factor = Factor()  # afschuiving_D15zand
    # Edition 2010 only. In the others, those of the top layer serve every mechanism.
    transport_wave_height: Factor = Factor()  # filter_Hs
    transport_wave_period: Factor = Factor()  # filter_Tp
    sliding_wave_height: Factor = Factor()  # afschuiving_Hs
    sliding_wave_period: Factor = Factor()  # afschuiving_Tp


NO_FACTORS = DesignFactors(
    thickness=Factor(), pba_thickness=Factor(), rock_overlay=Factor(), rock_toe=Factor()
)


@dataclass(frozen=True, slots=True, kw_only=True)
class PbaProperties:
    """Properties of polyurethane-bound aggregate. A zero takes the default, with a warning."""

    relative_density: float = 0.8  # delta_PBA
    stiffness_mpa: float = 3000.0  # E_PBA
    bedding_sand: float = 64.0  # c_PBA_zand [MPa/m]
    bedding_clay: float = 30.0  # c_PBA_klei [MPa/m]
    bedding_filter: float = 125.0  # c_PBA_filter [MPa/m]
    impact_factor: float = 5.0  # q_PBA
    poisson_ratio: float = 0.35  # nu_Poisson_PBA
    grading: float = 1.2  # factor_gradering_PBA: Dn50/D15


@dataclass(frozen=True, slots=True, kw_only=True)
class Settings:
    """What holds for every cross-section. The comments give the names on Algemeen."""

    edition: str = "2015"  # short name or full number
    area: Area = Area.WESTERSCHELDE  # gebied
    water_density: float = 1025.0  # rho_water [kg/m³]
    second_filter: bool = True  # tweede_filter
    upper_geotextile: bool = False  # geo1_aanwezig
    holes: bool = False  # gaten
    coordinates: bool = False  # coord_talud = c
    residual_strength: bool = True  # reststerkte
    current: bool = True  # stroming
    shorten_period: bool = True  # verkleinen_periode
    high_revetments: bool = True  # hoogtoetspeil
    new_sliding_method: bool = True  # afschuif_geavanceerd
    wave_direction: bool = True  # golfcondities
    storm_duration: float | None = None  # stormduur [h]; None follows the area
    spectral_period: bool = False  # T_keuze = Tm-1,0
    rock_extra_reserve: bool = False  # extra_reserve_breuksteen
    rock_highest_point: bool = True  # meetmethode_breuksteen = Highest point
    pba: bool = False  # PBA_aanwezig
    pba_properties: PbaProperties = PbaProperties()
    design_factors: DesignFactors = DesignFactors()
    switches: Switches = field(default_factory=Switches)
    # Not on Algemeen: the top layer at the design level alone, as in a flume test. Section 9.1.
    fixed_water_level: bool = False

    # The user's own values, in place of those in the tables of sheet Info.
    densities: Mapping[float, float] = field(default_factory=dict)  # by top-layer code [kg/m³]
    openings_mm: Mapping[float, float | None] = field(default_factory=dict)  # None: widest joint
    porosities: Mapping[str, float] = field(default_factory=dict)  # by filter material, "st" etc.
    stability_factors: Mapping[float, float] = field(default_factory=dict)  # by top-layer code

    def __post_init__(self) -> None:
        object.__setattr__(self, "edition", find_edition(self.edition).number)
        if self.area not in tuple(Area):
            raise SteentoetsError(f"Gebied '{self.area}' is onbekend: kies uit {', '.join(Area)}.")
        object.__setattr__(self, "area", Area(self.area))
        if not self.water_density > 0:
            raise SteentoetsError("De volumieke massa van water moet groter zijn dan 0.")
        if self.storm_duration is not None and not 4 < self.storm_duration <= 1000:
            raise SteentoetsError("De stormduur moet meer dan 4 en hoogstens 1000 uur zijn.")
        if not all(factor > 0 for factor in self.stability_factors.values()):
            raise SteentoetsError("Een eigen stabiliteitsfactor moet groter zijn dan 0.")
