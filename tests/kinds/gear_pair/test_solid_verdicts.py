"""Whole verdicts on solid gears."""

import numpy as np
import pytest
from pytest import approx

import verifem
from samples.cases import gears
from samples.helical import any_helical_pair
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
