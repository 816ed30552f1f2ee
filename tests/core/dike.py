"""Small dikes for tests. Unless a test says otherwise: Hs = 1 m and Tp = 4 s at NAP + 3 m."""

from steentoets_core import CrossSection, Segment, Settings, Stretch, Waves, WaveTable, calculate

SLOPE = {"bottom": 0.0, "top": 5.0, "slope": 0.25, "experience": "g"}
CLAY = {"dike_body": "kl", "clay_thickness": 0.8, "clay_quality": "c1"}
FILTER = {"filter_thickness": 0.1, "filter_d15_mm": 15.0, "filter_d50_mm": 20.0}
COLUMNS = {"top_layer": 27.1, "thickness": 0.3, "open_area_pct": 10.0, "washed_in": True}


def columns(**changes):
    """Basalton on a filter, a geotextile and clay: type 3."""
    return Segment(**SLOPE | CLAY | FILTER | COLUMNS | {"underlayers": "st ge kl"} | changes)


def blocks(**changes):
    """Concrete blocks of Δ = 1.2 straight on clay: type 2."""
    stone = {"top_layer": 11.0, "thickness": 0.25, "density": 2255.0, "butt_joint_mm": 2.0}
    return Segment(**SLOPE | CLAY | stone | {"underlayers": "kl"} | changes)


def grass(**changes):
    return Segment(**SLOPE | CLAY | {"top_layer": 20.0, "underlayers": "kl"} | changes)


def steady(hs, tp):
    return Waves((hs,) * 3, (tp,) * 3)


def sea(hs=1.0, tp=4.0, level=3.0, **changes):
    waves = steady(hs, tp)
    tide = {"mean_low_water": -1.0, "mean_high_water": 1.0, "current": 0.5}
    given = {"columns": waves, "blocks": waves, "rock": waves, "design_level": level} | tide
    return WaveTable((0.0, 2.0, 4.0), [Stretch(**given | changes)])


def run(*segments, waves=None, design=False, **settings):
    """The results of one cross-section."""
    section = CrossSection(segments)
    return calculate([section], waves or sea(), Settings(**settings), design=design)[0]


def one(segment, **arguments):
    return run(segment, **arguments)[0]


def codes(result):
    return {message.code for message in result.messages}
