"""A cycloidal drive's output by FE, against statics and Hertz."""

import math

import numpy as np
import pytest
from pytest import approx
from trust.test_batteries import check_first_steps, solved

import verifem
from samples.cycloids import drive, random_drive
from verifem.analytic.components.cycloid_output.mechanism import Misfit
from verifem.cases.bundled import studies
from verifem.fem.convergence import Goal
from verifem.fem.models.cycloid_output.model import Assembly, pose
from verifem.fem.models.cycloid_output.roll import refine_peak, roll_model, survey, survey_model

MECHANISM = verifem.build(drive(pin={"arm": "8 mm"})).mechanism
EXACT = Assembly(MECHANISM, Misfit.none(8))
MODULUS = 1 / ((1 - 0.3**2) / 210_000 + (1 - 0.34**2) / 110_000)


@pytest.fixture(scope="module")
def model():
    return roll_model(EXACT, 1.0)


def arms(position):
    return 40 * np.sin(position + math.tau * np.arange(8) / 8)


@pytest.mark.parametrize("seed", range(5))
def test_the_pin_forces_balance_the_torque(model, seed):
    rng = np.random.default_rng(seed)
    misfit = Misfit(*rng.uniform(-0.002, 0.004, (3, 8)) * bool(seed), np.zeros(8))
    position = rng.uniform(0, math.tau)
    forces = model.solve(pose(Assembly(MECHANISM, misfit), position))[0].forces
    assert forces @ arms(position) == approx(100_000, rel=0.005)


def test_a_sleeve_that_was_wrongly_left_out_is_brought_in(model):
    start = pose(EXACT, 0.3)
    whole = model.solve(start)[0].forces
    start.engaged[[1, 3]] = False
    assert whole[[1, 3]].min() > 300
    assert model.solve(start)[0].forces == approx(whole, abs=1)


def test_a_light_load_has_one_peak_in_a_pitch():
    """Its contacts are 1/80 of the hole's radius wide. On wider elements the forces ripple."""
    mechanism = random_drive(2001).mechanism
    light = Assembly(mechanism, Misfit.none(mechanism.pins), flexible_disc=False)
    found = survey(survey_model(light), light)
    forces = np.array([each.force for each in found.readings])
    assert ((forces > np.roll(forces, 1)) & (forces > np.roll(forces, -1))).sum() == 1
    assert found.allowance < 0.002


def test_the_pressure_is_hertzs_at_the_fe_force():
    series = refine_peak(EXACT, 0.1, Goal(0.005)).series
    hertz = math.sqrt(series["force"].value / 12 * MODULUS * (1 / 8 - 1 / 9.5) / math.pi)
    assert series["pressure"].value == approx(hertz, rel=0.02)


def test_soft_springs_share_as_the_sine():
    springs = Assembly(MECHANISM, EXACT.misfit, False, 1e-5)
    forces = refine_peak(springs, 0.3, Goal(0.005)).detail.reading.forces
    assert forces == approx(1250 * np.maximum(arms(0.3) / 40, 0), abs=4)


def test_a_lone_pin_gives_way_as_its_cantilever(model):
    play = np.where(np.arange(8) == 2, 0, 0.1)
    contact = model.solve(pose(Assembly(MECHANISM, Misfit(play, *np.zeros((3, 8)))), 0.0))[1]
    bending = 8**3 / (3 * 210_000 * math.pi * 11**4 / 64)
    shear = 8 / (0.9 * 210_000 / 2.6 * math.pi * 5.5**2)
    assert contact.parts[2].motions[1] == approx(2500 * (bending + shear), rel=1e-3)


def test_a_whole_case_starts_from_its_formulas():
    quantities = verifem.verify(verifem.build(drive(pins=6, eccentricity="0.5 mm"))).quantities
    for name in ("pin_force", "resultant_force", "contact_pressure"):
        assert quantities[name].ladder[0].value == approx(quantities[name].hand, rel=0.003)
        assert quantities[name].verdict in ("agrees", "explained")


@pytest.mark.long
def test_a_whole_case_climbs_its_ladder(tmp_path):
    keys = drive(pins=6, pin={"arm": "8 mm"}, measured=[{"hole_radius": "60 µm"}])
    quantities = solved(verifem.build(keys), tmp_path)
    force = quantities["pin_force"]
    assert [each.step.split()[-1] for each in force.ladder] == [
        "assumes",
        "stiffness",
        "disc",
        "bending",
        "clearance",
    ]
    springs = force.ladder[0]
    assert abs(springs.value - 4 * 100_000 / (40 * 6)) < springs.uncertainty < 0.002 * springs.value
    # One pin carries it all, from somewhere within half a pitch of its longest arm.
    assert 2500 < force.fem < 2500 / math.cos(math.pi / 6)
    assert force.verdict == "explained"
    assert quantities["clearance_pin_force"].verdict in ("agrees", "explained")


def check_drive(case, folder):
    quantities = solved(case, folder)
    check_first_steps(quantities)
    assert "not-converged" not in {each.verdict for each in quantities.values()}


@pytest.mark.long
@pytest.mark.parametrize("part", ["exact-parts", "toleranced-parts"])
def test_the_study(part, tmp_path):
    check_drive(verifem.load(studies()["cycloid"] / f"{part}.toml"), tmp_path)


@pytest.mark.long
@pytest.mark.parametrize("seed", range(12))
def test_random_drives(seed, tmp_path):
    check_drive(random_drive(seed), tmp_path)
