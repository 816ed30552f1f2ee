"""The codes of sheet Info, with their default properties (figures by Deltares)."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

from steentoets_core.model.editions import Edition

ASPHALT_GROUT, CONCRETE_GROUT, PBA_OVERLAY, REUSED = 1, 2, 3, 9
"""What the second decimal of a top-layer code means."""

ROCK_CODE, PBA_CODE, GRASS_CODES = 2510, 3500, (2000, 2100)
BASALT, SORTED_BASALT, NORWEGIAN_STONE = 2600, 2610, 2860
BLOCKS_ON_EDGE = (1140, 1150, 1151)


@dataclass(frozen=True, slots=True)
class Material:
    """A top-layer type. `code` is in hundredths (2710 for 27.1), so that it compares exactly."""

    code: int
    description: str
    density: float = 0.0  # [kg/m³]
    opening_mm: float | None = 0.0  # None: the widest joint
    wave_table: int = 2
    is_column: bool = False  # its joints follow from the open area
    stability_factor: float = 1.0
    grouted_open_area_pct: float = 0.0  # Tabel 5.5
    is_verkalit: bool = False
    calculable: bool = True


UNDERLAYERS = {
    "st": "steenslag",
    "my": "mijnsteen",
    "gr": "grind",
    "sl": "slakken",
    "pu": "puin",
    "ge": "geotextiel",
    "vl": "vlijlaag (ten minste twee lagen, in goede staat)",
    "as": "zandasfalt (tel de dikte op bij die van de klei)",
    "kl": "klei",
    "sz": "steenzetting onder een overlaging van breuksteen",
}
POROSITIES = {"st": 0.4, "my": 0.3, "gr": 0.4, "sl": 0.4, "pu": 0.4}
DIKE_BODIES = {"gk": "geen klei", "kl": "kleilaag", "kk": "kleikern", "zs": "zandscheg"}
CLAY_QUALITIES = {
    "c1": "erosiebestendig",
    "c2": "matig erosiebestendig",
    "c3": "weinig erosiebestendig",
    "g": "goed, als c1",
    "m": "matig, als c2",
    "w": "weinig, als c3",
}
TRANSITIONS = {
    "a0": "filter loopt door",
    "a1": "filter loopt door, met ingegoten strook",
    "a2": "filter loopt door, met brede spleet",
    "b0": "filter en normaalkracht onderbroken",
    "b1": "filter en normaalkracht onderbroken, met ingegoten strook",
    "b2": "filter en normaalkracht onderbroken, met brede spleet",
    "c0": "filter onderbroken, normaalkracht loopt door",
    "c1": "filter onderbroken, normaalkracht loopt door, met ingegoten strook",
}

_OTHER_COVERS = {
    1: "Asfaltbeton",
    2: "Mastiek",
    3: "Dicht steenasfalt",
    4: "Matten van open steenasfalt",
    5: "Open steenasfalt",
    6: "Zandasfalt",
    7: "Breuksteen, vol en zat gepenetreerd met asfalt",
    8: "Bak- of betonsteen, vol en zat gepenetreerd met asfalt",
    9: "Breuksteen met patroonpenetratie van asfalt",
    14: "Gestorte betonplaten",
    15: "Open colloïdaal beton",
    16: "Geprefabriceerde betonplaten",
    18: "Breuksteen, vol en zat gepenetreerd met beton",
    19: "Breuksteen met patroonpenetratie van beton",
    20: "Gras",
    21: "Gras in kunststofmatten",
    22: "Grind of ander los granulair materiaal",
    23: "Schanskorven",
    24: "Zand of grind in geotextiel",
    25: "Losse breuksteen",
    30: "Klei onder zand",
    31: "Bestorting van natuursteen",
    33: "Zand",
    34: "Gebonden steenfundering",
    56: "Kade, keermuur of kistdam",
}


def _block(code: int, description: str, density: float = 2300.0) -> Material:
    return Material(code, description, density, opening_mm=None)


def _column(code: int, description: str, opening: float, factor: float, area: float) -> Material:
    return Material(code, description, 2300.0, opening, 1, True, factor, area)


def _natural(code: int, description: str, density: float, opening: float = 70.0) -> Material:
    return Material(code, description, density, opening, 1, grouted_open_area_pct=12.0)


def _verkalit(code: int, description: str, factor: float) -> Material:
    return replace(_column(code, description, 20.0, factor, 7.0), is_verkalit=True)


_COMMON = (
    _block(1000, "Betonblokken met afgeschuinde hoeken of gaten"),
    _block(1100, "Dichte betonblokken"),
    _block(1110, "Haringmanblokken", 2200.0),
    _block(1120, "Diaboolblokken"),
    _block(1130, "Platte blokken met afstandhouders"),
    _block(1140, "Blokken op hun kant"),
    _block(1150, "Blokken op hun kant met afstandhouders"),
    Material(1151, "Blokken op hun kant met afstandhouders, met gietasfalt", 2300.0),
    Material(1200, "Open blokkenmatten, afgestrooid", 2300.0, None, 1),
    _block(1300, "Dichte blokkenmatten"),
    Material(1700, "Doorgroeistenen", 2300.0),
    replace(_natural(BASALT, "Basalt", 2900.0), is_column=True),
    _natural(SORTED_BASALT, "Uitgezochte basalt", 2900.0),
    _column(2700, "Betonzuilen zonder kanalen", 70.0, 1.0, 10.0),
    _column(2710, "Basalton", 70.0, 0.98, 10.0),
    _column(2720, "PIT Polygoon", 50.0, 1.0, 12.0),
    _column(2730, "Hydroblock", 60.0, 1.0, 11.0),
    _column(2740, "Ronaton", 60.0, 1.19, 10.0),
    _column(2750, "C-Star", 60.0, 1.17, 10.0),
    _column(2760, "Hillblock", 50.0, 1.19, 8.0),
    _column(2770, "Basalton STS+", 40.0, 1.18, 9.0),
    _column(2780, "Ronataille", 30.0, 0.89, 8.0),
    _natural(2800, "Gezette natuursteen", 2500.0),
    _natural(2810, "Vilvoordse steen", 2500.0),
    _natural(2820, "Lessinische steen", 2500.0),
    _natural(2830, "Doornikse steen", 2600.0),
    _natural(2840, "Petit graniet", 2600.0),
    _natural(2850, "Graniet", 2600.0),
    _natural(NORWEGIAN_STONE, "Noorse steen", 2500.0, 100.0),
    _block(2900, "Koperslakblokken", 2500.0),
    _block(3200, "Klinkers", 1900.0),
    Material(PBA_CODE, "Polyurethaangebonden breuksteen (PBA)", wave_table=1),
)
_ONLY_2015 = (_verkalit(3610, "Verkalit mgv", 0.89), _verkalit(3620, "Verkalit GOR", 0.72))
_SINCE_17 = (
    _verkalit(1160, "Verkalit mgv", 0.89),
    _verkalit(1170, "Verkalit GOR", 0.70),
    Material(ROCK_CODE, "Overlaging of teenbestorting van breuksteen", 2650.0, wave_table=3),
    _column(2790, "Hillblock 2.0", 40.0, 1.35, 10.0),
    _column(3700, "Betonzuilen zonder kanalen", 70.0, 1.0, 10.0),
    _column(3710, "Quattroblocks", 45.0, 1.37, 11.0),
)
_NOT_IN_2010 = (2770, 2780, PBA_CODE)
_FACTORS_2015 = {2700: 0.95, 2740: 1.21, 2750: 1.16, 2770: 1.19, 2780: 0.90}  # Tabel 4.7
_GROUTED_DENSITIES = {2612: 2901.0, 2821: 2600.0, 2822: 2600.0}


def _grouted_forms(stone: Material) -> Iterator[Material]:
    for digit, grout in ((ASPHALT_GROUT, "gietasfalt"), (CONCRETE_GROUT, "beton")):
        code = stone.code + digit
        yield Material(
            code,
            f"{stone.description}, ingegoten met {grout}",
            _GROUTED_DENSITIES.get(code, stone.density),
            grouted_open_area_pct=stone.grouted_open_area_pct,
        )


@cache
def materials(edition: Edition) -> dict[int, Material]:
    """The listed top-layer types of an edition, by code in hundredths, in ascending order."""
    if edition.extended_codes:
        listed = [*_COMMON, *_SINCE_17]
    elif not edition.later_codes:
        listed = [replace(s, stability_factor=1.0) for s in _COMMON if s.code not in _NOT_IN_2010]
    else:
        listed = [
            replace(stone, stability_factor=_FACTORS_2015.get(stone.code, stone.stability_factor))
            for stone in _COMMON + _ONLY_2015
        ]
    groutable = [stone for stone in listed if stone.code // 100 in (26, 27, 28, 37)]
    listed += [form for stone in groutable for form in _grouted_forms(stone)]
    listed += [Material(100 * n, name, calculable=False) for n, name in _OTHER_COVERS.items()]
    return {stone.code: stone for stone in sorted(listed, key=lambda stone: stone.code)}


def find_material(code: int, edition: Edition) -> Material | None:
    """The listed type behind a code in hundredths, if the edition has one."""
    return materials(edition).get(base_code(code) if edition.later_codes else code)


def hundredths(top_layer: float | None) -> int:
    """A top-layer code as a whole number; 0 if it is blank."""
    return round(100 * (top_layer or 0))


def base_code(code: int) -> int:
    """The listed code behind one with a PBA overlay or of reused columns.

    >>> base_code(2713), base_code(2719), base_code(2711)
    (2710, 2710, 2711)
    """
    family, digit = code // 100, code % 10
    overlay = digit == PBA_OVERLAY and family in (11, 26, 27, 28, 29, 32, 36, 37)
    reused = digit == REUSED and family in (27, 37)
    return code - digit if overlay or reused else code
