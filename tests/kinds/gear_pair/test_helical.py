"""Helical pairs by hand, against published ratings."""

import math

import numpy as np
import pytest
from pytest import approx

import verifem
from samples.cases import by_hand, gears
from samples.helical import HARDENED, iso_example, rig_gears, wind_turbine
from verifem.analytic.standards import iso1328

CLOSE = 0.003


def worked(keys):
    """The quantities by name, and the steps by symbol: for each gear, if both have one."""
    calculation = verifem.build(keys).calculate()
    steps = {}
    for step in (step for section in calculation.sections for step in section.steps):
        steps.setdefault(step.result.symbol, []).append(step.result.value)
    return calculation.hand_values() | {k: v if v[1:] else v[0] for k, v in steps.items()}


def both(values, name):
    return [values[f"{gear}_{name}"] for gear in ("pinion", "wheel")]


def meets(values, expected):
    assert {name: values[name] for name in expected} == {
        name: approx(value, rel=CLOSE) for name, value in expected.items()
    }


def test_the_first_example_of_iso_6336_30():
    expected = {
        "tangential_force": 127_352, "contact_ratio": 1.5491, "overlap_ratio": 1.0834,
        "Z_H": 2.39533, "Z_ε": 0.803, "Z_β": 1.01944, "z_n1": 18.905, "z_n2": 114.543,
        "nominal_contact_stress": 1206.58, "c_th": 17.8558, "c′": 12.3705, "c_γ": 17.465,
        "c_γβ": [14.845] * 2, "Z_B": 1, "Z_D": 1, "dynamic_factor": 1.003,
        "contact_face_factor": 1.16, "root_face_factor": 1.128, "contact_transverse_factor": 1,
        "rated_contact_stress": 1301.4, "Y_S": [1.825, 2.075], "Y_F": [1.556, 1.337],
        "pinion_root_stress": 392.5, "wheel_root_stress": 383.4,
    }  # fmt: skip
    meets(worked(iso_example()), expected)
    newer = {"f_ε": [0.7767] * 2, "Y_β": [0.9747] * 2, "σ_F0": [342.2, 334.3]}
    meets(worked(iso_example(standard="iso-6336-2019")), newer)


def test_that_examples_safety_is_isos_and_the_check_is_stricter():
    values = worked(iso_example(material=HARDENED | {"contact_limit": "1338.48 MPa"}))
    meets(values, {"rated_contact_safety": 1.02853})
    assert values["contact_safety"] < values["rated_contact_safety"]


def test_the_wind_turbines_third_stage():
    expected = {
        "tangential_force": 240_064, "axial_force": 42_329.8, "radial_force": 88_724.2,
        "working_radial_force": 99_409.4, "normal_force": 259_412.2, "contact_ratio": 1.463,
        "overlap_ratio": 1.421, "L_min": [483.685] * 2, "Z_H": 2.307, "Z_ε": 0.827,
        "nominal_contact_stress": 570.79, "σ_F0": [117.92, 127.69], "C_R": 0.898, "c′": 13.832,
        "c_γ": 18.632, "f_pb": 15.9, "f_fα": 22, "dynamic_factor": 1.092,
        "root_face_factor": 1.136, "contact_transverse_factor": 1.069,
        "root_transverse_factor": 1.069, "rated_contact_stress": 739.61,
        "pinion_rated_root_stress": 195.64, "wheel_rated_root_stress": 211.85,
    }  # fmt: skip
    meets(worked(wind_turbine()), expected)
    meets(worked(wind_turbine(standard="iso-6336-2019")), {"σ_F0": [100.63, 108.98]})


@pytest.mark.parametrize(
    ("name", "ratios", "contact", "single_pair", "older", "newer"),
    [
        ("H501", (1.460, 0.541), 652.66, 1.0211, (90.65, 91.13), (90.39, 90.87)),
        ("H701", (1.516, 0.560), 1055.61, 1.0106, (323.27, 329.38), (318.33, 324.35)),
        ("H951", (0.935, 1.000), 1041.75, 1, (303.44, 291.92), (337.82, 324.99)),
    ],
)
def test_gearpies_helical_gears(name, ratios, contact, single_pair, older, newer):
    values = worked(rig_gears(name, standard="iso-6336-2006"))
    assert (values["contact_ratio"], values["overlap_ratio"]) == approx(ratios, rel=CLOSE)
    meets(values, {"nominal_contact_stress": contact, "Z_B": single_pair})
    assert both(values, "root_stress") == approx(older, rel=CLOSE)
    assert both(worked(rig_gears(name)), "root_stress") == approx(newer, rel=CLOSE)


def test_inch_gears_with_a_rounded_module_do_not_jam():
    """A stage of 3 teeth to the inch, as gfsReboucas/Drivetrain gives it in mm."""
    keys = gears(module="8.467 mm", pressure_angle="25 deg", helix_angle="15.5 deg")
    keys |= {"pinion": {"teeth": 17, "shift": 0.172}, "wheel": {"teeth": 60, "shift": 0.0015}}
    assert verifem.build(keys | {"centre_distance": "339.727 mm"}).drive.pair.contact_ratio > 1
    with pytest.raises(verifem.CaseError, match="jam"):
        verifem.build(keys | {"centre_distance": "339.7 mm"})


def test_a_transverse_contact_ratio_under_one_is_outside_the_standard():
    found = by_hand(rig_gears("H951")).quantities
    assert found["nominal_contact_stress"].verdict == "out-of-range"


def test_tips_that_graze_the_fillets_put_the_pressure_out_of_range():
    grazing, clear = (by_hand(rig_gears("H951", rack={"root_radius": x})) for x in (0.38, 0.3))
    assert "graze" in grazing.quantities["peak_pressure"].reason
    assert "graze" not in clear.quantities["peak_pressure"].reason


def test_a_slight_helix_meets_the_spur_pair():
    spur, slight = (worked(gears(friction=0.1, helix_angle=f"{x} deg")) for x in (0, 0.01))
    names = "peak_pressure", "pinion_root_stress", "mesh_stiffness", "friction_loss"
    meets(slight, {name: spur[name] for name in (*names, "transmission_error")})


@pytest.mark.parametrize("seed", range(6))
def test_the_shortest_lines_of_contact_are_those_that_counting_finds(seed):
    rng = np.random.default_rng(seed)
    keys = gears(helix_angle=f"{rng.uniform(5, 35)} deg", face_width=f"{rng.uniform(5, 60)} mm")
    drive = verifem.build(keys).drive
    pair, across = drive.pair, np.linspace(-0.5, 0.5, 2001) * drive.face_width
    at = pair.position_at(0.0, across) + np.array(drive.working_pairs)[:, None] * pair.base_pitch
    lines = [
        ((pair.path[0] < at + position) & (at + position < pair.path[1])).sum() / len(across)
        for position in np.linspace(*pair.cycle, 400)
    ]
    length = min(lines) * drive.face_width / math.cos(pair.base_helix_angle)
    assert drive.shortest_contact == approx(length, rel=0.005)


def test_flank_tolerances_follow_the_grade():
    """For a module of 3 mm, a diameter of 100 mm and a face of 30 mm, worked by hand."""
    assert vars(iso1328.of_2013(5, 3, 100, 30)) == {
        "pitch": 6.5,
        "profile_form": 6.5,
        "helix_slope": 6.5,
    }
    assert vars(iso1328.of_2013(7, 3, 100, 30)) == {
        "pitch": 13,
        "profile_form": 13,
        "helix_slope": 13,
    }
    assert vars(iso1328.of_1995(7, 3, 100, 30)) == {
        "pitch": 12,
        "profile_form": 12,
        "helix_slope": 12,
    }


def test_the_whole_line_load_reaches_the_pinions_root_unless_the_tips_are_relieved():
    drive = verifem.build(wind_turbine()).drive
    start = drive.pair.path[0]
    assert drive.line_load(start) == approx(259_412.2 / 483.685, rel=1e-4)
    assert drive.relative_radius(start) == approx(37.122, rel=1e-4)  # The report's, at A.
    relieved = verifem.build(iso_example()).drive
    loads = np.array([relieved.line_load(at) for at in np.linspace(*relieved.pair.path, 400)])
    assert loads[0] < 0.4 * loads.max()
    assert loads.mean() * relieved.shortest_contact == approx(relieved.normal_force, rel=0.005)
