"""Whole verdicts on solid gears."""

import math

import numpy as np
import pytest
from pytest import approx

import verifem
from samples.cases import gears, log_uniform
from samples.trust import unmeasured_steps
from verifem.cases.bundled import studies
from verifem.fem.models.solid_gears.gears import SolidGears
from verifem.fem.models.solid_gears.model import SolidPair
from verifem.fem.models.solid_gears.roll import Roll

pytestmark = pytest.mark.long
JUDGED = ("peak_pressure", "pinion_root_stress", "wheel_root_stress", "face_load_factor")


def solved(keys):
    result = verifem.verify(verifem.build(keys) if isinstance(keys, dict) else keys)
    assert result.status == "solved", result.message
    assert not unmeasured_steps(result)
    return result


def any_helical_pair(seed):
    """The seeds step through the helix angles, so that ten of them cover the range."""
    random = np.random.default_rng(seed)
    module, helix = log_uniform(random, 1, 12), 8 + 3 * seed
    pinion = int(random.integers(15, 45))
    wheel, width = int(random.integers(pinion, 151)), module * random.uniform(8, 22)
    load = module * random.uniform(30, 110)  # On a unit of face.
    deflection = load / 14_000

    def sometimes(most):
        return f"{1000 * deflection * most * random.uniform(0.3, 1) * random.integers(2):.3g} µm"

    return gears(
        module=f"{module:.3g} mm",
        helix_angle=f"{helix} deg",
        face_width=f"{width:.4g} mm",
        torque=f"{load * width * module * pinion / math.cos(math.radians(helix)) / 2:.4g} N mm",
        friction=float(random.choice([0, 0.05, 0.1])),
        misalignment=sometimes(random.choice([-2, 2])),
        material={"youngs_modulus": "206 GPa", "poissons_ratio": 0.3},
        pinion={
            "teeth": pinion,
            "shift": round(random.uniform(0.1, 0.4), 2),
            "crowning": sometimes(1),
            "tip_relief": sometimes(1),
        },
        wheel={"teeth": wheel, "tip_relief": sometimes(1)},
    )


@pytest.mark.parametrize("seed", range(10))
def test_any_helical_pair_solves_unaided(seed):
    found = solved(any_helical_pair(seed)).quantities
    doubted = ("differs", "not-converged")
    assert not {name: each.reason for name, each in found.items() if each.verdict in doubted}
    assert found["peak_pressure"].uncertainty <= 0.02 * found["peak_pressure"].fem


def test_an_aligned_spur_pair_as_a_solid_and_in_a_plane():
    """Without friction: past the pitch point, the plane's flanks stick and the solid's slide."""
    keys = gears(face_width="40 mm", torque="100 N m")
    plane, solid = (solved(keys | {"model": x}).quantities for x in ("plane", "solid"))
    drive = verifem.build(keys).drive
    model = SolidPair(SolidGears(drive, 0.5))
    roots = [each.roots[..., len(model.levels) // 2] for each in Roll(model, drive).readings]
    at_mid_face = np.concatenate(roots, axis=1).max(axis=1)
    assert at_mid_face == approx([plane[name].fem for name in JUDGED[1:3]], rel=0.015)
    # Over the whole face, the ends swell and shed load.
    for name in (*JUDGED[:3], "peak_von_mises", "mesh_stiffness", "transmission_error"):
        assert solid[name].fem == approx(plane[name].fem, rel=0.04), name
    assert solid["edge_von_mises"].verdict == "singular"


def test_a_sharp_end_is_singular_behind_rounded_tips():
    rounded = {"tip_rounding": "0.2 mm"}
    keys = gears(misalignment="8 µm", pinion={"teeth": 20} | rounded, wheel={"teeth": 41} | rounded)
    assert solved(keys).quantities["edge_von_mises"].verdict == "singular"


def test_the_gearbox_study():
    paths = sorted(studies()["gearbox"].glob("*.toml"))
    aligned, misaligned, crowned = (solved(verifem.load(x)).quantities for x in paths)
    claims = [each.claim.verdict for each in aligned.values() if each.claim]
    assert set(claims) == {"confirmed"}
    for name in JUDGED:
        assert aligned[name].fem < crowned[name].fem < misaligned[name].fem, name
        assert "differs" not in {x[name].verdict for x in (aligned, misaligned, crowned)}, name
