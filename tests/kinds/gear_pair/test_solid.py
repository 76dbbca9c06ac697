"""Solid gears, against the plane model, statics, and their own whole fields."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import verifem
from samples.cases import gears
from samples.trust import FAULTS
from verifem.analytic.components.gear_pair.modifications import Modifications
from verifem.analytic.components.gear_pair.pair import MEMBERS, PINION
from verifem.fem.checks import Load, SolveError
from verifem.fem.convergence import Goal
from verifem.fem.models.gear_pair.model import GearModel, Spot
from verifem.fem.models.gear_pair.refined import TORQUE
from verifem.fem.models.gear_pair.roll import roll_sizes
from verifem.fem.models.gear_pair.sites import coarsest_sizes
from verifem.fem.models.solid_gears import refined
from verifem.fem.models.solid_gears.field import solve_field
from verifem.fem.models.solid_gears.gears import SolidGears
from verifem.fem.models.solid_gears.lines import settle
from verifem.fem.models.solid_gears.model import SolidPair
from verifem.fem.models.solid_gears.roll import Roll


def drive_of(**changes):
    return verifem.build(gears(**{"friction": 0.08, "model": "solid"} | changes)).drive


def with_gaps(drive, **changes):
    return replace(drive, modifications=Modifications(**changes))


SPUR = drive_of()
HELICAL = drive_of(helix_angle="25 deg", driver="wheel", torque="120 N m")


@pytest.fixture(scope="module")
def spur():
    return SolidPair(SolidGears(SPUR, 0.8))


@pytest.fixture(scope="module")
def endless(spur):
    return SolidPair(spur.gears, 30)


@pytest.fixture(scope="module")
def helical():
    return SolidPair(SolidGears(HELICAL, 1.0, refined.OVERHANG * 2))


@pytest.mark.parametrize("overhang", [0, 30])
def test_a_spur_pair_meets_the_plane_model_at_mid_face(spur, endless, overhang):
    """Free ends swell, and pass a little load to the middle. Endless teeth are in plane strain."""
    model = endless if overhang else spur
    plane, near = GearModel(SPUR, roll_sizes(SPUR, 0.05)), 0.012 if overhang else 0.04
    positions = [sum(SPUR.pair.path) / 2 + share * SPUR.pair.base_pitch for share in (-0.4, 0.08)]
    middle = len(model.levels) // 2
    for solid in model.read(SPUR, positions):
        flat = plane.solve(solid.position, SPUR.friction).reading
        assert solid.approach == approx(flat.approach, rel=near)
        assert solid.roots[:, :, middle].max(axis=1) == approx(flat.root_stress, rel=near)
        loads = [flat.force(number) / SPUR.face_width for number in solid.numbers]
        assert solid.loads[:, 2 * middle] == approx(loads, rel=near, abs=1e-9)


@pytest.mark.parametrize("beyond", [-2, 0, 2, 4])
def test_a_tip_bears_what_a_plane_model_finds_that_resolves_its_edge(endless, beyond):
    """So many half-widths beyond the path. The polynomials must not matter."""
    smooth, pair = replace(SPUR, friction=0.0), SPUR.pair
    width = SPUR.half_width(0.0, SPUR.normal_force / 2)
    position, number = pair.in_cycle(pair.path[1] + beyond * width)
    sizes = {(number, width / 5): 1.5, (number, width / 25): 0.5, (number - 1, width / 3): 2}
    spots = [Spot(position, *key, reach * width) for key, reach in sizes.items()]
    flat = GearModel(smooth, coarsest_sizes(smooth, 1.0), spots).solve(position, 0.0).reading
    for orders in (3, 5):
        (solid,) = endless.read(smooth, [position], orders, with_roots=False)
        (load,) = solid.loads[solid.numbers == number, len(endless.across) // 2]
        assert load == approx(flat.force(number) / SPUR.face_width, rel=0.015)


def test_a_slanted_line_has_one_peak_where_it_runs_off_a_tip(helical):
    """Whatever the number of polynomials."""
    position = HELICAL.pair.path[0]
    readings = [helical.read(HELICAL, [position], n, with_roots=False)[0] for n in (3, 4, 5)]
    near = np.abs(helical.across) < 2 * HELICAL.pair.module
    fewer, usual, more = (each.loads[each.numbers == 0, near] for each in readings)
    assert fewer == approx(more, abs=0.03 * usual.max())
    assert (np.diff(usual[: usual.argmax() + 1]) >= 0).all()


def summary(roll):
    peaks = [roll.peak(x) for x in (roll.severity, *map(roll.root, MEMBERS))]
    return [*peaks, roll.face_load_factor, roll.transmission_error, roll.stiffness]


def test_a_slight_helix_meets_the_spur_pair(spur):
    slight = drive_of(helix_angle="0.1 deg")
    found = summary(Roll(SolidPair(SolidGears(slight, 0.8)), slight))
    assert found == approx(summary(Roll(spur, SPUR)), rel=0.01)


def test_the_shafts_hold_the_forces_and_moments_of_statics(helical):
    """A load off mid-face and the thrust's own lever both tilt the gears."""
    drive = replace(with_gaps(HELICAL, misalignment=0.012), friction=0.0)
    drive = replace(drive, torque=drive.torque / 4)  # Hardly a tip touches beyond the path.
    pair, roll = drive.pair, Roll(helical, drive)
    angle, force = pair.working_angle, drive.transverse_force
    expected = force * np.array([math.cos(angle), math.sin(angle), math.tan(pair.base_helix_angle)])
    for reading in roll.readings:
        amounts = reading.loads * helical.widths
        points = [(*pair.contact_point(at), 0) for at in roll.positions(reading)[amounts > 0]]
        centre = amounts[amounts > 0] @ np.array(points) / amounts.sum()
        centre[2] = amounts.sum(axis=0) @ helical.across / amounts.sum()
        for member, (held, moment) in enumerate(reading.holds):
            assert np.abs(held) == approx(expected, abs=0.004 * force)
            arm = centre - (*pair.centre(member), 0)
            assert moment == approx(np.cross(arm, held), abs=0.004 * force * np.linalg.norm(arm))
        assert reading.holds[0, 0] == approx(-reading.holds[1, 0], abs=0.002 * force)


def test_friction_costs_what_the_sliding_lines_dissipate(helical):
    roll, pair = Roll(helical, HELICAL), HELICAL.pair
    spin = sum(1 / gear.base_radius for gear in pair.gears)

    def loss(reading):
        sliding = spin * np.abs(roll.positions(reading))
        pressing = reading.loads * helical.widths / math.cos(pair.base_helix_angle)
        return HELICAL.friction * (pressing * sliding).sum() / HELICAL.transverse_force

    assert 1 - roll.efficiency == approx(roll.mean(loss), rel=0.03)


def test_one_tooth_stands_for_all(helical):
    """The whole field has each load on its own tooth, and its stresses come from its elements."""
    drive = with_gaps(HELICAL, misalignment=0.01)
    pressed, (reading,) = helical.press(drive, 0.3), helical.read(drive, [0.3])
    row, level = np.unravel_index(reading.roots[PINION].argmax(), reading.roots[PINION].shape)
    field = solve_field(helical, pressed, PINION, reading.numbers[row])
    fillet = field.mesh.on_levels(field.mesh.section.nodes("fillet 0"), np.array([level]))
    peak = field.stress.largest_principal[fillet].max()
    assert peak == approx(reading.roots[PINION].max(), rel=0.04)


def test_a_misalignment_loads_the_closed_end_and_crowning_mends_it(spur):
    tilted, mirrored = (Roll(spur, with_gaps(SPUR, misalignment=x)) for x in (0.012, -0.012))
    assert tilted.face_loads[4] > 2 * tilted.face_loads[-5]
    assert tilted.face_loads == approx(mirrored.face_loads[::-1], rel=0.02)
    crowned = Roll(spur, with_gaps(SPUR, misalignment=0.012, crowning=(0.005, 0.0)))
    assert Roll(spur, SPUR).face_load_factor < crowned.face_load_factor < tilted.face_load_factor
    assert 0 < crowned.face_loads.argmax() < len(crowned.face_loads) / 2


def test_a_long_relief_of_the_deflection_smooths_a_spur_pair(spur):
    """Harris's design load, at which the transmission error nearly vanishes."""
    smooth = replace(SPUR, friction=0.0)
    plain = Roll(spur, smooth)
    depth = 2 * plain.transmission_error  # One pair's own deflection, without the discs' twist.
    lengths = tuple(map(SPUR.pair.usual_relief_length, MEMBERS))
    relieved = with_gaps(smooth, tip_relief=(depth, depth), relief_length=lengths)
    assert Roll(spur, relieved).transmission_error < plain.transmission_error / 3


@pytest.mark.parametrize("seed", range(20))
def test_no_point_pulls_or_penetrates(seed):
    random = np.random.default_rng(seed)
    places = np.sort(random.uniform(0, 10, 60))
    compliance = np.exp(-np.abs(places[:, None] - places)) * random.uniform(0.9, 1.1, 60)
    gaps, levers, soft = random.uniform(0, 30, 60), random.uniform(1, 2, 60), random.uniform(0.1, 1)

    def law(loads):
        return soft * np.log1p(loads), soft / (1 + loads)

    loads, approach = settle(compliance, law, gaps, np.ones(60), levers, 50.0)
    left = gaps + compliance @ loads + law(loads)[0] - approach
    assert levers @ loads == approx(50)
    assert min(loads.min(), left.min() + 1e-4) >= 0
    assert loads @ left == approx(0, abs=1e-3)


@pytest.mark.parametrize("step", range(4))
def test_a_fault_in_any_steps_load_stops_the_solve(helical, monkeypatch, step):
    drive = replace(with_gaps(HELICAL, misalignment=0.01, crowning=(0.004, 0)), friction=0.0)
    models = {0.0: helical, 8.0: SolidPair(helical.gears, 8.0)}
    monkeypatch.setattr(refined, "SolidGears", lambda *_: None)
    monkeypatch.setattr(refined, "SolidPair", lambda _, overhang=0.0: models[overhang])
    steps = refined.steps_of(drive)
    name, goal = list(steps)[step], Goal(0.01).carrying(Load(TORQUE, drive.torque, "N mm"))
    faulty = replace(steps[name], torque=FAULTS[step % 3] * drive.torque)
    monkeypatch.setattr(refined, "steps_of", lambda _: steps | {name: faulty})
    with pytest.raises(SolveError, match="not loaded as the case says"):
        refined.refine_solid(drive, goal)
