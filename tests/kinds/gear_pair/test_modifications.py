"""Tip relief, crowning and misalignment: by hand, in the plane model, and as bad input."""

import math

import numpy as np
import pytest
from pytest import approx

import verifem
from samples.cases import by_hand, gears
from samples.trust import GREEN
from verifem.cases.kinds.gear_pair import ladder
from verifem.cases.outcome import FeValue
from verifem.fem.models.gear_pair.model import GearModel
from verifem.fem.models.gear_pair.roll import roll_sizes, survey
from verifem.reports.compare.verdicts import judge

LOAD = 125  # Of the sample, in N a mm of face.


def relieved(microns, **more):
    depth = {"tip_relief": f"{microns} µm"}
    return gears(pinion={"teeth": 20, **depth}, wheel={"teeth": 41, **depth}, **more)


def hand(keys):
    return verifem.build(keys).calculate().hand_values()


def face_stiffness():
    return 0.85 * hand(gears())["mesh_stiffness"] / 20_000


def test_the_gap_sums_relief_crowning_and_misalignment():
    pinion = {"teeth": 20, "tip_relief": "10 µm", "tip_relief_length": "2 mm", "crowning": "8 µm"}
    drive = verifem.build(gears(pinion=pinion, misalignment="-20 µm")).drive
    start, end = drive.pair.path
    gaps = drive.added_gap(np.array([start, end - 1, end, end + 1]), np.array([[10], [0], [-5]]))
    assert 1000 * gaps == approx(np.add.outer([8, 10, 15 + 2], [0, 5, 10, 10]))


def test_a_relief_reaches_back_to_single_contact_unless_its_length_is_given():
    drive = verifem.build(relieved(10)).drive
    single = sorted(drive.pair.highest_single_contact(member) for member in (0, 1))
    assert drive.added_gap(np.array(single)) == approx(0, abs=1e-12)
    assert (drive.added_gap(np.array(single) + np.array([-0.01, 0.01])) > 0).all()


@pytest.mark.parametrize("tilt", [0.5, 4])
def test_a_misaligned_face_bears_a_trapezium_or_a_triangle(tilt):
    gap = 2 * tilt * LOAD / face_stiffness()
    expected = 1 + tilt if tilt < 1 else 2 * math.sqrt(tilt)
    assert hand(gears(misalignment=f"{gap} µm"))["face_load_factor"] == approx(expected)
    hardly = {"teeth": 20, "crowning": "0.001 µm"}
    sliced = hand(gears(misalignment=f"{-gap} µm", pinion=hardly))["face_load_factor"]
    assert sliced == approx(expected, rel=0.003)


@pytest.mark.parametrize("depth", [0.6, 6])
def test_a_crowned_face_bears_a_parabola(depth):
    """The crowning is `depth` mean deflections. From 1.5 on, the ends lift off."""
    crowned = {"teeth": 20, "crowning": f"{depth * LOAD / face_stiffness()} µm"}
    expected = 1 + depth / 3 if depth < 1.5 else (2.25 * depth) ** (1 / 3)
    assert hand(gears(pinion=crowned))["face_load_factor"] == approx(expected, rel=1e-3)


def test_two_pairs_of_springs_deflect_by_four_sevenths_of_one():
    values = hand(gears())
    single = values["mesh_stiffness"] / 20 / (0.75 * values["contact_ratio"] + 0.25)
    assert values["transmission_error"] == approx(3 / 7 * LOAD / single, rel=1e-4)
    matched = hand(relieved(1000 * LOAD / single))["transmission_error"]
    assert matched < 0.2 * values["transmission_error"]


def test_a_whole_overlap_leaves_no_error_by_springs():
    width = math.pi * 2 / math.sin(math.radians(20))
    helical = hand(gears(helix_angle="20 deg", face_width=f"{width} mm"))
    assert helical["transmission_error"] < 1e-3 * hand(gears())["transmission_error"]


def test_too_much_relief_raises_the_stresses_by_hand():
    plain, matched, deep = (hand(relieved(microns)) for microns in (0, 8, 40))
    assert matched["pinion_root_stress"] == plain["pinion_root_stress"]
    assert deep["pinion_root_stress"] > 1.1 * plain["pinion_root_stress"]
    assert deep["peak_pressure"] > 1.03 * plain["peak_pressure"]


def test_a_relief_opens_its_gap_in_the_plane_model():
    """Midway through double contact both pairs have one gap, which merely adds to the approach."""
    plain, deep = (verifem.build(relieved(microns)).drive for microns in (0, 12))
    model = GearModel(plain, roll_sizes(plain, 0.08))

    def read(drive, position):
        model.drive = drive
        return model.solve(position, 0.0).reading

    between, (start, _) = plain.pair.cycle[0], plain.pair.path
    assert read(deep, between).approach - read(plain, between).approach == approx(0.006, rel=0.01)
    assert read(deep, 0.0).approach == approx(read(plain, 0.0).approach)
    entering, number = plain.pair.in_cycle(start + 0.01)
    assert read(plain, entering).force(number) > 0.2 * plain.normal_force
    assert read(deep, entering).force(number) == 0


@pytest.mark.long
def test_a_matched_relief_flattens_the_error_and_a_deep_one_raises_it():
    def error(microns):
        case = verifem.build(relieved(microns))
        found = survey(GearModel(case.drive, roll_sizes(case.drive)))
        (rungs,) = ladder._transmission(case.drive, case.service, case.goal, found).values()
        quantity = case.calculate().quantities["transmission_error"]
        assert judge(quantity, FeValue(rungs), quantity.tolerance).verdict in GREEN
        return rungs[-1].series.value

    plain, matched, deep = map(error, (0, 6.5, 25))
    assert matched < 0.3 * plain
    # With both pairs in contact midway, the approach is greater by half the relief.
    assert deep == approx(0.0125 - plain, rel=0.03)


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"pinion": {"teeth": 20, "crowning": "10 mm"}}, "pinion.crowning", "check the unit"),
        ({"pinion": {"teeth": 20, "crowning": "-5 µm"}}, "pinion.crowning", ""),
        ({"wheel": {"teeth": 41, "tip_relief": "0.5 mm"}}, "wheel.tip_relief", "too deep"),
        ({"wheel": {"teeth": 41, "tip_relief_length": "1 mm"}}, "wheel.tip_relief", "needs it"),
        (
            {"wheel": {"teeth": 41, "tip_relief": "9 µm", "tip_relief_length": "12 mm"}},
            "wheel.tip_relief_length",
            "longer than the working flank",
        ),
        (
            {"wheel": {"teeth": 41, "tip_relief": "30 µm", "tip_relief_length": "50 µm"}},
            "wheel.tip_relief",
            "chamfer",
        ),
        (
            {"pinion": {"teeth": 12, "shift": 0.8, "tip_relief": "0.1 mm"}},
            "pinion.tip_relief",
            "pointed",
        ),
        ({"misalignment": "2 mm"}, "misalignment", "too much"),
        ({"misalignment": "0.1 deg"}, "misalignment", "length"),
        ({"helix_angle": "60 deg"}, "helix_angle", "45"),
        ({"helix_angle": "15 deg", "model": "plane"}, "model", "helix_angle"),
        ({"helix_angle": "15 deg", "centre_distance": "61 mm"}, "centre_distance", "63.15"),
        ({"application_factor": 0.8}, "application_factor", "1"),
        ({"accuracy_grade": 12}, "accuracy_grade", "2006"),
        ({"wheel": {"teeth": 41, "web": "5 mm"}}, "wheel.bore", "web"),
    ],
)
def test_an_absurd_input_is_refused_at_its_key(changes, key, words):
    with pytest.raises(verifem.CaseError) as refusal:
        by_hand(gears(**changes))
    assert f"{key}: " in str(refusal.value)
    assert words in str(refusal.value)


@pytest.mark.parametrize(
    ("microns", "helix", "margin", "verdict"),
    [
        (10, 15, 1.25, "undecided"),
        (10, 15, 1.45, "passes"),
        (10, 15, 0.95, "fails"),
        (0, 15, 1.25, "passes"),
        (10, 0, 1.25, "passes"),
    ],
)
def test_by_hand_relieved_helical_roots_need_room_for_what_the_formula_misses(
    microns, helix, margin, verdict
):
    keys = relieved(microns, helix_angle=f"{helix} deg")
    stress = max(hand(keys)[f"{name}_root_stress"] for name in ("pinion", "wheel"))
    keys["material"] = keys["material"] | {"bending_limit": f"{margin * stress} MPa"}
    safety = by_hand(keys).strength["root_safety"]
    assert safety.hand == approx(margin)
    assert safety.verdict == verdict
    assert ("40 % above its formula's" in safety.reason) == (verdict == "undecided")


@pytest.mark.long
def test_the_crowning_that_fe_finds_gives_the_face_load_that_was_asked_for():
    keys = gears(helix_angle="15 deg", torque="80 N m", misalignment="25 µm")
    keys |= {"material": "42CrMo4", "pinion": {"teeth": 21}, "wheel": {"teeth": 38}}
    size = {
        "vary": "pinion.crowning",
        "until": "face_load_factor = 1.8",
        "between": ["0 µm", "12 µm"],
    }
    found = verifem.verify(verifem.build(keys | {"size": {"least": size}})).quantities["least"]
    assert found.verdict in GREEN
    assert found.ladder[0].value == approx(found.hand, rel=0.03)
    keys["pinion"] |= {"crowning": f"{found.fem} mm"}
    factor = verifem.verify(verifem.build(keys)).quantities["face_load_factor"]
    assert factor.fem == approx(1.8, rel=0.02)
