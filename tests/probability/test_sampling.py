"""The sampling alone, on limit states with a known answer.

RP22, RP89 and the four branches are otbenchmark's, and Waarts' case is in Deltares' Probabilistic
Library. Each is written as: it fails if a standard normal strength lies below c(x).
"""

import math

import numpy as np
import pytest
from scipy.special import ndtr, ndtri

from steentoets_core import Spreads
from steentoets_core.analysis.probability.loading import Loading, Strength
from steentoets_core.analysis.probability.risk import Risk
from steentoets_core.analysis.probability.sampling import probe
from steentoets_core.method.top_layer.searches import run
from steentoets_core.model.probability import reliability, tail


def as_model(function):
    def model(points, guesses, aim):
        yield from ()
        return np.array([np.atleast_1d(function(*point)) for point in points])

    return model


def estimate(function, size=1, strength=None):
    loading, strength = Loading.of_table(0, 1), strength or Strength(0.0, 1.0)
    (sample,) = run([probe(as_model(function), [(1, -1)] * size, np.zeros(1))])
    run([sample.refine(loading, strength, sample.centres(loading, strength, 7), 6)])
    return sample.estimate(loading, strength)


def four_branches(across):
    """With the axes turned by 45°. Both tails of the other axis fail, or else all of it."""
    return 8.0 if abs(across) > 3.5 else ndtri(2 * ndtr(-3 - 0.2 * across**2))


@pytest.mark.parametrize(
    ("function", "published"),
    [
        pytest.param(lambda across: -2.5 - 0.2 * across**2, 4.20731e-3, id="RP22"),
        pytest.param(four_branches, 2.222795e-3, id="four branches"),
        # The plane at the medians gives β = 6 here.
        pytest.param(lambda x: -min(8 - x**2, 6 - x / 5), 5.4713e-3, id="RP89"),
    ],
)
def test_published_benchmarks(function, published):
    found = estimate(function)
    assert found.beta == pytest.approx(reliability(published), abs=0.05)
    assert abs(found.beta - reliability(published)) < 3 * found.error


def test_waarts_root_of_a_difference():
    """√(R − S) is below 0.5 where R is below S + 0.25."""
    found = estimate(lambda x: 5 + 0.5 * x + 0.25, strength=Strength(15, 2.5))
    assert found.beta == pytest.approx(3.8243, abs=1e-4)


@pytest.mark.parametrize("beta", [-3, 0, 2, 5])
def test_a_plane_in_five_inputs_is_exact_on_either_side_of_a_half(beta):
    found = estimate(lambda *x: sum(x) - beta * math.sqrt(6), size=5)
    assert (found.beta, found.error) == pytest.approx((beta, 0), abs=1e-6)


def analytic(positions, thickness=0.3):
    """D_c = 0.1·e^(0.25u), and σ = 0.10."""
    model = as_model(lambda: math.log(0.1) + 0.25 * np.array(positions))
    (sample,) = run([probe(model, [], np.zeros(len(positions)))])
    risk = Risk(sample, [tail(u) for u in positions], Spreads(model_median=1, model=0.1), thickness)
    run([risk.refine(1e-5)])
    return risk


def test_the_analytic_yearly_case():
    risk = analytic([2, 3, 4, 5])
    assert reliability(risk.probability().value) == pytest.approx(4.08014, abs=1e-4)
    assert risk.at_tables()[2] == pytest.approx(0.16204, abs=1e-5)
    assert risk.shares([]) == pytest.approx({"load": 0.86207, "model": 0.13793}, abs=1e-5)
    assert risk.thickness_for(1e-5) == (0.316, 0.316)  # 0.31530, rounded up


def test_tables_that_miss_the_answer_give_true_bounds_and_no_number():
    exact = tail(4.08014)
    low, high = analytic([1, 2, 3]).probability()
    assert (low, high) == (0, pytest.approx(tail(3), rel=1e-3)) and high > exact
    low, high = analytic([4.5, 5, 6]).probability()
    assert high == 1 and tail(4.5) / 2 < low < tail(4.5) < exact
    needed = analytic([1, 2, 3]).thickness_for(1e-5)
    assert needed.low < 0.3153 and needed.high == math.inf
    needed = analytic([4.5, 5, 6]).thickness_for(1e-5)
    assert needed.low == 0 and needed.high > 0.3153
