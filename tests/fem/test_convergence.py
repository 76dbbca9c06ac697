import numpy as np
import pytest
from pytest import approx

from verifem.fem.bars import for_solids
from verifem.fem.convergence import Goal, Sample, Series, observed_order, refine
from verifem.meshes.errors import MeshError

SIZES = tuple(1.5**-level for level in range(6))


def series(*values):
    return Series(SIZES[: len(values)], values)


@pytest.mark.parametrize(
    ("cells", "values", "order"),
    [
        ((4500, 8000, 18000), (5.863, 5.972, 6.063), 1.53),
        ((980, 4500, 18000), (10.6050, 10.7250, 10.7880), 0.75),
        ((980, 4500, 18000), (6.0909, 5.9624, 6.0042), 1.51),
    ],
    ids=["monotonic", "order under one", "oscillatory"],
)
def test_table_1_of_celik_et_al(cells, values, order):
    assert observed_order([count**-0.5 for count in cells], values) == approx(order, abs=0.005)


def test_the_band_is_their_index_with_a_factor_of_two():
    found = Series(tuple(count**-0.5 for count in (980, 4500, 18000)), (10.605, 10.725, 10.788))
    assert found.band == approx(2 * (10.8801 - 10.788), rel=0.01)


def test_the_band_holds_the_limit_of_any_power_law():
    rng = np.random.default_rng(0)
    for order, error in rng.uniform((0.5, -30), (5, 30), (300, 2)):
        found = series(*(100 + error * size**order for size in SIZES[:3]))
        assert abs(found.value - 100) <= found.band
        assert not found.is_singular


@pytest.mark.parametrize("values", [(5, 5, 5), (5, 5 + 1e-13, 5 + 3e-13), (100, 100.1, 99.95)])
def test_equal_or_wobbling_values_are_converged(values):
    assert series(*values).band < 0.005 * values[0]


@pytest.mark.parametrize("values", [(91, 93, 125), (100, 120, 120.01), (100, 110, 100)])
def test_a_jump_or_a_lucky_last_step_is_not(values):
    assert series(*values).band > 0.05 * values[-1]


@pytest.mark.parametrize("law", [lambda h: h**-0.5, lambda h: 3 - np.log(h)], ids=["power", "log"])
def test_endless_growth_is_singular(law):
    refined = refine(lambda size: Sample({"peak": law(size)}, 100, None), Goal(0.005))
    assert refined.series["peak"].is_singular


def test_refinement_goes_on_until_the_band_clears_the_tolerance():
    def solve(size):
        return Sample({"value": 109.8 + 0.5 * size**2}, 100, None)

    assert len(refine(solve, Goal(0.005)).series["value"].values) == 3
    decided = refine(solve, Goal(0.005, {"value": (100, 0.1)})).series["value"]
    assert len(decided.values) == 4
    assert decided.standing(100, 0.1) == "in"


def sizes_solved(value, corners=(), unknowns=10_000):
    asked = []

    def solve(size):
        asked.append(size)
        return Sample({"x": value(size)}, round(unknowns / size**2), size)

    refined = refine(solve, Goal(0.01), corners)
    assert refined.detail == min(asked) == refined.series["x"].sizes[-1]
    return asked, refined.series["x"]


def test_a_coarser_mesh_stands_in_for_a_dear_third_one():
    asked, found = sizes_solved(lambda size: 1 + 0.005 * size**2)
    assert asked == approx([1, 1 / 1.5, 1.5])
    assert abs(found.value - 1) < found.band
    assert sizes_solved(lambda size: 1 + 0.005 * size**2, unknowns=100)[0][-1] == approx(1 / 2.25)


def test_a_coarser_mesh_that_shows_too_little_is_forgotten():
    def unmeshable(size):
        if size > 1:
            raise MeshError("the elements overlap")
        return 1.0

    for value, corners in [
        (lambda size: 1 + 0.02 * size**2, ()),
        (unmeshable, ()),
        (lambda size: 1.0, ["x"]),
    ]:
        assert sizes_solved(value, corners)[1].sizes == approx([1, 1 / 1.5, 1 / 2.25])


def test_a_solid_gets_a_slightly_finer_mesh_only_where_a_verdict_hangs_on_it():
    def last(hand):
        def solve(size):
            return Sample({"x": 1 + 0.03 * size**2}, round(9000 / size**3), None)

        goal = for_solids(Goal(0.02 / 3, judged={"x": (hand, 0.02)})).never_coarser()
        return refine(solve, goal).series["x"]

    assert last(1.5).sizes == approx([1, 1 / 1.5, 1 / 2.25])
    near = last(0.98)
    assert near.sizes[-1] == approx(1 / 2.25 / 1.3)
    assert near.band == approx(2 * (near.value - 1) + 0.001, abs=2e-4)  # With the scatter.
