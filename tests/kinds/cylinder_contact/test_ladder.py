"""Every step of a roller's ladder is checked on its own."""

from dataclasses import replace

import pytest
from pytest import approx

import verifem
from samples.cases import STEEL, roller
from samples.trust import FAULTS, is_stopped_by_its_loads
from verifem.cases.kinds.cylinder_contact import ladder
from verifem.fem.convergence import Sample
from verifem.fem.models import cylinder_contact as model

CASE = verifem.build(roller(friction=0.2, second={"radius": "40 mm", "material": "bronze"}))
SOLVE = model.solve_cylinders


def problem(case):
    return model.Cylinders(case.pair, case.calculate().hand_values()["half_width"])


STEPS = list(dict.fromkeys(x for r in (0, 1) for x in ladder._steps(problem(CASE), r).values()))


@pytest.fixture(scope="module")
def coarsest():
    """One sound solve stands for every step that has no fault."""
    return SOLVE(problem(CASE), 1)


@pytest.mark.long
@pytest.mark.parametrize("factor", FAULTS)
@pytest.mark.parametrize("load", ["force", "friction"])
@pytest.mark.parametrize("step", range(len(STEPS)))
def test_a_fault_in_any_step_stops_the_solve(step, load, factor, coarsest, monkeypatch):
    def solve(given, scale, _ends):
        if given == STEPS[step]:
            wrong = factor * (getattr(given.pair, load) or 0.2)
            return SOLVE(replace(given, pair=replace(given.pair, **{load: wrong})), scale)
        carried = {"the force": 2000, "the friction coefficient": given.pair.friction}
        return Sample(coarsest.values, coarsest.unknowns, coarsest.detail, carried)

    monkeypatch.setattr(model, "solve_cylinders", solve)
    assert is_stopped_by_its_loads(verifem.verify(CASE))


@pytest.mark.parametrize("way", "xy")
def test_a_factor_inside_the_model_stops_the_solve(way, monkeypatch):
    right = model.Freedom
    monkeypatch.setattr(
        model, "Freedom", lambda own, load: right(own, 1.1 * load if own == way else load)
    )
    case = verifem.build(roller(friction=0.3, tangential_force="200 N"))
    assert is_stopped_by_its_loads(verifem.verify(case))


NEARLY_STEEL = {"radius": "flat", "material": STEEL | {"youngs_modulus": "205 GPa"}}


@pytest.mark.long
@pytest.mark.parametrize(
    ("nothing", "before"),
    [
        ({"force": "20 N"}, model.Cylinders.as_half_spaces),
        ({"friction": 1e-4}, model.Cylinders.without_friction),
        ({"friction": 0.2, "second": NEARLY_STEEL}, model.Cylinders.made_alike),
    ],
    ids=["the real radii", "friction", "unlike materials"],
)
def test_a_step_taken_to_nothing_gives_back_the_one_before(nothing, before):
    step = problem(verifem.build(roller(**nothing)))
    first, second = (SOLVE(each, 0.5).values for each in (before(step), step))
    assert {name: second[name] for name in first} == approx(first, rel=0.005)


@pytest.mark.long
@pytest.mark.parametrize("share", [0.1, 0.7, 0.9])
def test_a_stick_zone_settles_on_cattaneos(share):
    case = verifem.build(roller(friction=0.35, tangential_force=f"{share * 0.35 * 2000} N"))
    found = verifem.verify(case).quantities
    assert "not-converged" not in {each.verdict for each in found.values()}
    exact = found["half_width"].hand * (1 - share) ** 0.5
    assert found["stick_half_width"].ladder[0].value == approx(exact, rel=0.005)


def test_the_stress_behind_a_rough_pin_settles():
    bodies = {"first": {"radius": "10 mm"}, "second": {"radius": "-10.007 mm"}}
    case = verifem.build(roller(force="7700 N", length="10 mm", friction=0.5, **bodies))
    stress = verifem.verify(case).quantities["peak_von_mises"]
    assert stress.verdict == "fem-only"
    assert stress.uncertainty < 0.01 * stress.fem
