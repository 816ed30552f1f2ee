"""Level 2 beside plain importance sampling by OpenTURNS, on the rows of a workbook.

    pip install -e ".[peer]"
    python -m tests.probability.against_openturns WORKBOOK [ROW...]

The peer shares only the engine's g/t with level 2. It draws all seven inputs, builds each
cross-section anew, and counts the draws with g/t below 1. Exit status 1 if a β is over 0.1 off.
"""

import gc
import math
import sys
from dataclasses import replace

import numpy as np

from steentoets_core import Waves, WaveTable, sampled_probabilities
from steentoets_core.method.loads.boundary import WaveSheet
from steentoets_core.method.preparation.dike import survey, survey_all
from steentoets_core.method.preparation.row import prepare_row
from steentoets_core.method.rules import rules_for
from steentoets_core.method.top_layer.searches import run
from steentoets_core.method.top_layer.stage import least_stability
from tests.probability.cases import SPREADS_A as SPREADS
from workbook_template import read_workbook

INPUTS = ("model", "thickness", "density", "openness", "filter_d15", "wave_height", "wave_period")
TOLERANCE = 0.1


def drawn_row(row, levels, factors):
    model, thickness, density, openness, d15, height, period = factors
    segment, source = row.segment, row.dike.entered.source

    def times(value, factor, limit=math.inf):
        return value and min(value * factor, limit)

    segments = list(source.segments)
    segments[row.site.number] = replace(
        segment,
        thickness=segment.thickness * model * thickness,
        density=row.revetment.stone.density * density,
        open_area_pct=times(segment.open_area_pct, openness, 20),
        butt_joint_mm=times(segment.butt_joint_mm, openness),
        long_joint_mm=times(segment.long_joint_mm, openness),
        filter_d15_mm=times(segment.filter_d15_mm, d15),
        filter_d50_mm=times(segment.filter_d50_mm, d15),
    )
    stretch = row.site.boundary.stretch
    columns, blocks = (
        Waves([times(v, height) for v in t.hs], [times(v, period) for v in t.period], t.direction)
        for t in stretch.tables[:2]
    )
    waves = WaveSheet(
        WaveTable(levels, [replace(stretch, columns=columns, blocks=blocks)]), row.rules
    )
    dike = survey(replace(source, segments=segments), waves.boundary(source.start, source.end))
    return prepare_row(dike, row.site.number)


def stabilities(row, levels, points):
    """A draw without a result fails."""
    factors = np.exp(np.array(points) * [getattr(SPREADS, name) for name in INPUTS])
    rows = [drawn_row(row, levels, each.tolist()) for each in factors]
    return np.nan_to_num(run(map(least_stability, rows)))


def centre_of_failures(row, levels, side):
    """By the cross-entropy method. A `side` of −1 finds the draws that hold."""
    random, centre = np.random.default_rng(1), np.zeros(len(INPUTS))
    for _ in range(8):
        points = centre + 1.2 * random.standard_normal((250, len(INPUTS)))
        margins = side * (stabilities(row, levels, points) - 1)
        limit = max(np.quantile(margins, 0.15), 0)
        chosen = points[margins <= limit]
        weights = np.exp((((chosen - centre) / 1.2) ** 2 - chosen**2).sum(axis=1) / 4)
        centre = weights @ chosen / weights.sum()
        if limit == 0:
            break
    return centre


def peer_beta(row, levels):
    """With its standard error."""
    import openturns as ot

    size, side = len(INPUTS), 1 if stabilities(row, levels, [[0] * len(INPUTS)])[0] > 1 else -1
    ratio = ot.PythonFunction(size, 1, func_sample=lambda x: stabilities(row, levels, x)[:, None])
    output = ot.CompositeRandomVector(ratio, ot.RandomVector(ot.Normal(size)))
    event = ot.ThresholdEvent(output, ot.Less() if side > 0 else ot.GreaterOrEqual(), 1.0)
    density = ot.Normal(centre_of_failures(row, levels, side), [1.15] * size)
    ot.RandomGenerator.SetSeed(1)
    sampling = ot.ProbabilitySimulationAlgorithm(event, ot.ImportanceSamplingExperiment(density))
    sampling.setBlockSize(1000)
    sampling.setMaximumOuterSampling(10)
    sampling.setMaximumCoefficientOfVariation(0.05)
    sampling.run()
    result, normal = sampling.getResult(), ot.Normal()
    beta = -normal.computeQuantile(result.getProbabilityEstimate())[0]
    return side * beta, result.getStandardDeviation() / normal.computePDF(beta)


def main(path, *wanted):
    book = read_workbook(path)
    sheet, switches = book.toetsing, replace(book.settings.switches, top_layer_safety_factor=False)
    rules = rules_for(replace(book.settings, switches=switches), design=False)
    ours = sampled_probabilities(sheet.sections, sheet.waves, book.settings, spreads=SPREADS)
    dikes, worst = survey_all(sheet.sections, sheet.waves, rules), 0.0
    gc.disable()
    print("row  type   level 2  draws  OpenTURNS  its error  difference")
    for section, dike, numbers in zip(ours, dikes, sheet.rows, strict=True):
        for index, (found, number) in enumerate(zip(section.rows, numbers, strict=True)):
            if found and found.beta.value < 6 and (not wanted or str(number) in wanted):
                row, beta = prepare_row(dike, index), found.beta.value
                peer, error = peer_beta(row, sheet.waves.levels)
                figures = (
                    f"{beta:7.3f} {found.draws:6} {peer:10.3f} {error:10.3f} {beta - peer:+11.3f}"
                )
                print(f"{number:3}  {row.segment.top_layer:<6} {figures}", flush=True)
                worst = max(worst, abs(beta - peer))
                gc.collect()
    return int(worst > TOLERANCE)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
