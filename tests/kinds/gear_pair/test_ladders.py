"""Each step of a gear pair's ladders must carry its load, and change only what it names."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import verifem
from samples.cases import gears, random_gears
from samples.trust import FAULTS, GREEN, unmeasured_steps
from verifem.cases.kinds.gear_pair import ladder
from verifem.fem.checks import SolveError
from verifem.fem.models.gear_pair import measures, refined
from verifem.fem.models.gear_pair.model import GearModel, Spot
from verifem.fem.models.gear_pair.roll import Site, Survey, roll, roll_sizes, survey
from verifem.fem.models.gear_pair.sites import coarsest_sizes, force_spots, pressure_spot

CASE = verifem.build(gears(friction=0.1))
DRIVE = CASE.drive
PLASTIC = gears(
    module="1 mm",
    face_width="10 mm",
    torque="0.5 N m",
    friction=0.2,
    backlash="0.08 mm",
    pinion={"teeth": 15, "material": "C45"},
    wheel={
        "teeth": 60,
        "material": {
            "youngs_modulus": "2.8 GPa",
            "poissons_ratio": 0.35,
            "yield_strength": "65 MPa",
        },
    },
)


def model_at(drive, position, scale=1.0):
    spots = [pressure_spot(drive, Site(position, 0))]
    return GearModel(drive, coarsest_sizes(drive, 0.5), spots, scale)


def test_a_soft_wheel_gets_a_smooth_pressure_however_fine_the_pinion():
    drive = verifem.build(PLASTIC).drive
    touch = model_at(drive, -0.37, 1 / 2.25).solve(-0.37, 0.0).reading.touches[0]
    hertz = drive.pressure(-0.37, touch.patch.normal_force)
    assert touch.patch.pressure.max() == approx(hertz, rel=0.02)
    assert touch.patch.force[1] > 0  # On the pinion, which is above.


@pytest.fixture(scope="module")
def sites():
    """In place of a roll: a fault shows wherever the peaks lie."""
    site = Site(*DRIVE.pair.in_cycle(DRIVE.worst_position()))
    reading = model_at(DRIVE, 0.0).solve(0.0, 0.1).reading
    return Survey([reading], site, {1: site}, (site, site), DRIVE.pair.path)


@pytest.fixture(scope="module")
def kept():
    return {}


def plant(monkeypatch, kept, is_faulty, factor):
    """Sound solves and all meshes are kept, so that a fault costs only its own solves."""
    solve = GearModel.solve

    def keep(key, make):
        if key not in kept:
            kept[key] = make()
        return kept[key]

    def faulty(model, at, friction, before=None, *, only=None, share=1.0):
        if is_faulty(bool(friction), bool(only)):
            return solve(model, at, friction, before, only=only, share=factor * share)
        key = id(model), at, friction, repr(only), share
        return keep(key, lambda: solve(model, at, friction, before, only=only, share=share))

    monkeypatch.setattr(GearModel, "solve", faulty)
    monkeypatch.setattr(
        refined, "GearModel", lambda *given: keep(repr(given), lambda: GearModel(*given))
    )


STAGES = {
    "contacts": lambda sites: ladder._contacts(DRIVE, CASE.blanks, CASE.goal, sites),
    "roots": lambda sites: ladder._roots(DRIVE, CASE.blanks, CASE.goal, sites),
    "means": lambda sites: ladder._means(DRIVE, CASE.goal, sites),
}
STEPS = [
    (stage, slides, alone)
    for stage in STAGES
    for slides in (False, True)
    for alone in (False, True)
    if stage != "roots" or slides or alone
]
STAGES["error"] = lambda sites: ladder._transmission(DRIVE, CASE.service, CASE.goal, sites)
STEPS += [("error", False, True), ("error", True, False)]
STOPPED = "not loaded as the case says"


@pytest.mark.long
@pytest.mark.parametrize("factor", FAULTS)
@pytest.mark.parametrize(("stage", "slides", "alone"), STEPS)
def test_a_wrong_torque_in_one_step_stops_the_solve(
    stage, slides, alone, factor, sites, kept, monkeypatch
):
    plant(monkeypatch, kept, lambda *step: step == (slides, alone), factor)
    with pytest.raises(SolveError, match=STOPPED):
        STAGES[stage](sites)


@pytest.mark.long
@pytest.mark.parametrize("factor", FAULTS)
def test_a_wrong_load_in_a_first_step_stops_the_solve(factor, sites, kept, monkeypatch):
    plant(monkeypatch, kept, lambda *_: False, 1)
    cylinders, bend = ladder.CylinderPair, measures.without_radial_force

    def pressed(*given):
        pair = cylinders(*given)
        return replace(pair, force=factor * pair.force)

    def bent(solved, *tooth):
        return bend(replace(solved, forces=factor * solved.forces), *tooth)

    monkeypatch.setattr(ladder, "CylinderPair", pressed)
    monkeypatch.setattr(measures, "without_radial_force", bent)
    with pytest.raises(SolveError, match=STOPPED):
        ladder._half_spaces(DRIVE, CASE.goal("peak_pressure"), 0.0, 0.1, "peak_pressure")
    with pytest.raises(SolveError, match=STOPPED):
        STAGES["roots"](sites)
    goal = CASE.goal("mesh_stiffness").carrying(ladder._torque(DRIVE))
    with pytest.raises(SolveError, match=STOPPED):
        refined.refine_stiffness(replace(DRIVE, torque=factor * DRIVE.torque), sites, goal)


@pytest.mark.long
def test_each_released_assumption_taken_to_nothing_gives_back_the_step_before():
    drive = replace(DRIVE, torque=DRIVE.torque / 25)  # Beside so narrow a contact, a tooth is vast.
    model = model_at(drive, 0.1)

    def measured(friction, only):
        reading = model.solve(0.1, friction, only=only).reading
        touch = reading.touches[0]
        return (
            touch.patch.peak_pressure,
            touch.von_mises,
            *reading.root_stress,
            reading.output_torque,
        )

    alone = measured(0.0, [0])
    assert alone[0] == approx(drive.pressure(0.1, drive.normal_force), rel=0.005)
    assert measured(1e-5, [0]) == approx(alone, rel=1e-4)
    assert measured(0.0, None) == approx(alone, rel=1e-4)  # No other pair is near.


@pytest.mark.long
def test_a_force_square_to_the_tooth_gives_the_stress_of_bending_alone():
    drive = verifem.build(gears(pinion={"teeth": 12, "shift": 0.6}, wheel={"teeth": 100})).drive
    pair, gear = drive.pair, drive.pair.gears[0]
    position, number = pair.in_cycle(pair.position_of(0, gear.base_radius * gear.base_half_angle))
    model = GearModel(drive, coarsest_sizes(drive, 0.14), [Spot(position, number, 0.05, 0.1)])
    whole = model.solve(position, 0.0, only=[number]).contact.parts[0]
    bent = measures.without_radial_force(whole, gear, number)
    assert measures.stress_at_tangent(bent, gear, number) == approx(
        measures.stress_at_tangent(whole, gear, number), rel=0.01
    )


@pytest.mark.long
def test_a_plastic_wheel_converges_and_every_step_is_measured():
    result = verifem.verify(verifem.build(PLASTIC))
    assert "not-converged" not in {each.verdict for each in result.quantities.values()}
    assert result.quantities["peak_pressure"].verdict in GREEN
    assert unmeasured_steps(result) == set()
    peaks = {each.part: each.stress for each in result.workings.analysis.peaks}
    assert max(peaks.values()) == approx(result.quantities["peak_von_mises"].fem, rel=0.02)
    assert result.peaks_over_limit == ()


@pytest.mark.long
def test_a_root_peak_where_the_friction_turns_is_that_of_a_slow_roll():
    drive = verifem.build(gears(friction=0.05, face_width="40 mm", torque="100 N m")).drive
    found = survey(GearModel(drive, roll_sizes(drive)))
    site, positions = found.root[1], np.linspace(-0.05, 0.25, 31)
    assert positions[0] < site.position < positions[-1]
    model = GearModel(drive, coarsest_sizes(drive, 0.08), force_spots(drive, found, positions[::5]))
    slowly = max(each.reading.root_stress[1] for each in roll(model, positions, drive.friction))
    assert refined.arrive(model, site).reading.root_stress[1] == approx(slowly, rel=0.002)


@pytest.mark.long
def test_a_root_peak_at_a_handover_is_that_of_a_slow_roll_on_a_fine_mesh():
    """There the last pair holds on longer than on the roll's mesh, on which it only grazes."""
    drive = random_gears(3004).drive
    found = survey(GearModel(drive, roll_sizes(drive)))
    site = found.root[1]
    spots = force_spots(drive, found, [site.position])
    model = GearModel(drive, coarsest_sizes(drive, 0.08), spots, 0.44)
    positions = site.position + drive.pair.base_pitch * np.linspace(-0.001, 0.004, 11)
    slowly = max(each.reading.root_stress[1] for each in roll(model, positions, drive.friction))
    assert refined.arrive(model, site).reading.root_stress[1] == approx(slowly, rel=0.002)
