"""Each step of a shaft's ladder carries the case's loads, and releases only what it names."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import verifem
from samples.cases import STEEL
from samples.machines import STRENGTHS, random_geared_shaft, shaft
from samples.trust import FAULTS, is_stopped_by_its_loads, unmeasured_steps
from verifem.cases.kinds.shaft import ladder
from verifem.fem.checks import check_load
from verifem.fem.elements.harmonic import Harmonic
from verifem.fem.models.shaft.probes import probes
from verifem.fem.models.shaft.readings import FILLET_APART, solve_shaft

SHORT = [{"length": "120 mm", "diameter": "20 mm"}]
STEPPED = [{"length": "60 mm", "diameter": "24 mm", "fillet": "2 mm"}, SHORT[0]]
TWISTED = [{"start": "0 mm", "end": "120 mm", "torque": "20 N m"}]
LOADS = {
    "force": {"load": [{"at": "50 mm", "side_force": "900 N"}]},
    "moment": {"load": [{"at": "50 mm", "moment": "20 N m"}]},
    "spread": {"load": [{"start": "0 mm", "end": "120 mm", "force": "900 N"}]},
    "thrust": {"load": [{"at": "90 mm", "axial_force": "900 N"}], "thrust_bearing": 1},
    "torque": {"load": [], "torque": TWISTED},
    "clamped": {"load": [{"at": "4 mm", "force": "900 N"}], "supports": "clamp"},
}


def check_loads(case, model):
    found = probes(case.shaft, model)
    carried = solve_shaft(model, case.duty, 1, probes=found).carried
    assert found
    for each in found:
        check_load(each.load, [carried[each.load.name]])


@pytest.mark.parametrize("load", LOADS)
def test_the_field_shows_each_load(load):
    case = verifem.build(shaft(step=SHORT, **LOADS[load]))
    check_loads(case, case.shaft)


def test_five_angles_give_the_von_mises_stress_all_round():
    loads = [LOADS[name]["load"][0] for name in ("force", "moment", "thrust")]
    case = verifem.build(shaft(step=SHORT, load=loads, torque=TWISTED, thrust_bearing=1))
    (loaded,) = solve_shaft(case.shaft, case.duty, 1).detail
    angles = np.random.default_rng(0).uniform(0, 7, 9)
    direct = loaded.stress(np.arange(len(loaded.bent)), angles).von_mises
    assert loaded.von_mises(angles).ravel() == approx(direct, abs=1e-6 * direct.max())


@pytest.mark.long
@pytest.mark.parametrize("seed", range(12))
def test_no_sound_shaft_is_stopped(seed):
    case = random_geared_shaft(seed)
    check_loads(case, case.shaft)


@pytest.mark.long
@pytest.mark.parametrize("step", ["slender", "real"])
@pytest.mark.parametrize(("load", "fault"), list(zip(LOADS, 2 * FAULTS, strict=True)))
def test_a_wrong_load_in_one_step_stops_the_solve(step, load, fault, monkeypatch):
    right = Harmonic.displacement

    def displacement(body, forces):
        is_faulty = body.mesh.points[:, 1].max() == approx(120 if step == "real" else 240)
        return right(body, fault * forces if is_faulty else forces)

    monkeypatch.setattr(ladder, "stretch", lambda _: 2)
    monkeypatch.setattr(Harmonic, "displacement", displacement)
    assert is_stopped_by_its_loads(verifem.verify(verifem.build(shaft(step=SHORT, **LOADS[load]))))


@pytest.mark.parametrize("fault", FAULTS)
def test_a_wrong_load_given_to_the_model_stops_the_solve(fault, monkeypatch):
    def solve(model, *rest, **named):
        (case,) = model.cases
        forces = tuple(replace(each, force=fault * each.force) for each in case.forces)
        return solve_shaft(replace(model, cases=(replace(case, forces=forces),)), *rest, **named)

    monkeypatch.setattr(ladder, "stretch", lambda _: 2)
    monkeypatch.setattr(ladder, "solve_shaft", solve)
    case = verifem.build(shaft(step=SHORT, **LOADS["force"]))
    assert is_stopped_by_its_loads(verifem.verify(case))


@pytest.mark.long
def test_a_slender_shaft_under_narrow_loads_gives_back_the_first_step():
    keys = shaft(
        material=STEEL | STRENGTHS,
        step=[{"length": "2400 mm", "diameter": "20 mm"}],
        bearing=[{"at": f"{at} mm", "width": "5 mm"} for at in (50, 2350)],
        load=[{"at": "900 mm", "force": "20 N", "width": "5 mm"}],
        fatigue={"surface_factor": 1.2},
    )
    result = verifem.verify(verifem.build(keys))
    for first, second in (each.ladder for each in result.quantities.values() if each.ladder):
        assert second.value == approx(first.value, rel=1e-3)
    fatigue = result.quantities["plain_fatigue_stress"]
    assert (fatigue.independent, fatigue.verdict) == (False, "hand-only")
    assert unmeasured_steps(result) == set()


def test_in_torsion_alone_the_whole_stress_of_a_fillet_is_its_one_peak():
    case = verifem.build(shaft(step=STEPPED, **LOADS["torque"]))
    found = solve_shaft(case.shaft, case.duty, 1).values
    assert found["fillet_stress"] == approx(found[FILLET_APART], rel=1e-6)
