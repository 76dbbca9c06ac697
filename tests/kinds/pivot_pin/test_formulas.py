"""Pins and lugs, against beam tables and statics."""

import math
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

import verifem
from samples.parts import clevis, pin, random_pin, steel, without
from verifem.cases.kinds.pivot_pin.figures import hand_moment
from verifem.fem.models.pivot_pin import pin as pins
from verifem.fem.models.pivot_pin.clevis import hoop_peak, solve_clevis, solve_flat_lug


def by_hand(keys):
    return verifem.build(keys).calculate().hand_values()


def test_a_slender_pin_is_the_beam_of_the_tables():
    joint = verifem.build(pin(span="2000 mm")).joint
    expected = {
        "bending_moment": 2e6,
        "bending_stress": 2e6 * 32 / (math.pi * 20**3),
        "shear_stress": 2000 / (math.pi * 100),
        "deflection": 4000 * 2000**3 * 64 / (48 * 206_000 * math.pi * 20**4),
    }
    hand = by_hand(pin(span="2000 mm"))
    assert {name: hand[name] for name in expected} == approx(expected)
    assert pins.solve_pin(joint, 1, 0.7).values == approx(expected, rel=0.006)


def test_a_wide_load_relieves_the_moment_as_statics_says():
    joint = verifem.build(pin(span="80 mm", load_width="30 mm", support_width="10 mm")).joint
    moment = pins.solve_pin(joint, 1, 1).values["bending_moment"]
    assert moment == approx(4000 * (80 / 4 - 30 / 8), rel=1e-4)


def test_the_narrower_bearing_sets_the_pressure():
    assert (
        by_hand(pin(span="80 mm", load_width="30 mm", support_width="10 mm"))["bearing_pressure"]
        == 10
    )
    assert "bearing_pressure" not in by_hand(pin(span="80 mm"))


@pytest.mark.parametrize("seed", range(1, 20, 2))
def test_a_clevis_pins_formulas_match_its_loads_integrated(seed):
    case = random_pin(seed)
    joint, hand = case.joint, case.calculate().hand_values()
    z = np.linspace(0, hand["pin_length"] / 2, 2001)
    moments = hand_moment(joint, z)
    rigidity = joint.material.youngs_modulus * math.pi * joint.diameter**4 / 64
    assert hand["bending_moment"] == approx(moments.max())
    assert hand["deflection"] == approx(np.trapezoid(moments * (z[-1] - z), z) / rigidity, rel=1e-5)


@pytest.fixture(scope="module")
def in_contact():
    joint = verifem.build(clevis(gap="1 mm", clearance="40 µm", friction=0.2)).joint
    return solve_clevis(joint, [joint.mounting], 1)


def test_the_section_cut_matches_the_moment_of_the_contact_forces(in_contact):
    on_pin = in_contact.detail.parts[0]
    (_, y, z), (_, across, along) = on_pin.part.points.T, on_pin.forces.T
    beyond = z > 0
    moment = 2 * abs(across @ z - along[beyond] @ y[beyond])
    assert in_contact.values["0 bending_moment"] == approx(moment, rel=0.005)


def test_contact_puts_the_moment_between_that_of_edge_loads_and_even_loads(in_contact):
    assert 4000 * 1 / 2 < in_contact.values["0 bending_moment"] < 4000 * (30 + 30 + 4) / 8


def test_each_lug_carries_the_whole_force_within_its_friction(in_contact):
    for patch, way in zip(in_contact.detail.patches, (-1, 1), strict=True):
        assert 4 * patch.force[1] == approx(way * 4000, rel=1e-5)
        assert (np.abs(patch.shear) <= 0.2 * patch.pressure + 1e-3).all()


def test_a_holes_stress_is_a_mean_along_the_hole_too(in_contact):
    """In an even tension that rises with z, the last square's mean is the value at its middle."""
    eye = in_contact.detail.parts[1].part
    points = eye.body.mesh.points
    rising = points[:, 2] * (np.hypot(*points[:, :2].T) < 10.01)
    stress = SimpleNamespace(xx=rising, yy=rising, xy=0 * rising)
    found = hoop_peak(SimpleNamespace(part=eye, stress=stress))
    assert found == approx(30 / 2 - 10 * math.radians(10) / 2)


@pytest.mark.parametrize("height", [20 / 0.2, 20 / 0.35, 20 / 0.5, 20 / 0.75])
def test_heywoods_factor_holds_over_its_stated_range(height):
    case = verifem.build(clevis(eye={"width": "30 mm", "height": f"{height} mm"}))
    found = solve_flat_lug(case.joint, case.joint.mounting.eye, 4000 / 30, 0.5).values[
        "hole_stress"
    ]
    hole = case.calculate().quantities["eye_hole_stress"]
    assert found == approx(hole.hand, rel=hole.tolerance)


def test_two_cheeks_share_the_lugs_stresses():
    hand = by_hand(clevis(fork={"width": "10 mm", "height": "30 mm"}))
    plane = math.sqrt(15**2 - (10 * math.sin(math.radians(40))) ** 2) - 10 * math.cos(
        math.radians(40)
    )
    assert hand["fork_net_stress"] == approx(20)
    assert hand["fork_tear_out_stress"] == approx(4000 / (4 * 10 * plane))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (pin(), "span: nothing holds the pin"),
        (clevis(span="80 mm"), "span: give either"),
        (without(clevis(), "fork"), r"Add \[fork\]"),
        (pin(span="80 mm", clearance="1 µm"), "clearance: it applies only"),
        (pin(span="80 mm", load_width="79 mm"), "load_width: the load reaches"),
        (clevis(eye={"width": "9 mm", "height": "20 mm"}), "eye.height: it leaves no wall"),
        (clevis(eye={"width": "9 mm", "length": "9 mm"}), "eye.length"),
        (clevis(clearance="2 mm"), "clearance: so loose"),
        (without(clevis(), "material"), "material: no material"),
    ],
)
def test_a_pin_that_cannot_be_is_refused(keys, message):
    with pytest.raises(verifem.CaseError, match=message):
        verifem.build(keys)


def test_a_pin_that_sags_far_is_out_of_range():
    result = verifem.verify(verifem.build(pin(span="1200 mm")), hand_only=True)
    assert "5 % of its span" in result.quantities["deflection"].reason


def test_the_required_diameter_carries_the_pendulums_swing():
    swing = {"mass": "400 kg", "length": "1 m", "amplitude": "20 deg", "period": "2 s"}
    keys = pin(span="80 mm", material=steel(400), pendulum=swing)
    needed = by_hand(keys)["required_diameter"]
    assert by_hand(keys | {"diameter": f"{needed} mm"})["static_safety"] == approx(1)
