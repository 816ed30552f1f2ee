"""The worked cases A and B of the note on failure probability. Their spreads are made up."""

from statistics import NormalDist

from steentoets_core import CrossSection, Segment, Settings, Spreads, Stretch, Waves, WaveTable

SETTINGS = Settings(edition="20", current=False)
MATERIAL = {"thickness": 0.03, "density": 0.02, "openness": 0.15, "filter_d15": 0.15}
SPREADS_B = Spreads(model_median=1, model=0.1, **MATERIAL)
SPREADS_A = Spreads(model_median=1, model=0.1, wave_height=0.1, wave_period=0.05, **MATERIAL)
COLUMNS = Segment(
    bottom=0,
    top=7,
    slope=1 / 3.5,
    top_layer=27.1,
    thickness=0.3,
    density=2300,
    open_area_pct=12,
    washed_in="ja",
    clamped="ja",
    underlayers="st ge kl",
    filter_thickness=0.1,
    filter_d15_mm=17,
    geotextile_o90_mm=0.1,
    dike_body="kl",
    clay_thickness=0.8,
    clay_quality="c1",
    transition="b0",
    dike_width=25,
)
SECTION = CrossSection([COLUMNS])


def table(u):
    size = 0.2 + 0.3 * u
    hs = [size * each for each in (0.8, 1.2, 1.5, 1.6)]
    waves = Waves(hs, [size**0.5 * each for each in (4.5, 5.0, 5.5, 5.7)])
    tide = {"mean_low_water": -1.8, "mean_high_water": 2.0, "current": 1.0}
    return WaveTable([0, 2, 4, 6], [Stretch(design_level=2 + 0.6 * u, columns=waves, **tide)])


def tables(*positions):
    return {NormalDist().cdf(-u): table(u) for u in positions or (2, 3, 4, 5)}
