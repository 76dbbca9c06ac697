import math
import re

import numpy as np
import pytest

from verifem.cases.values import any_unit
from verifem.cases.values.units import (
    ANGLE,
    DENSITY,
    FORCE,
    LENGTH,
    MASS,
    RATIO,
    STIFFNESS,
    STRESS,
    TORQUE,
    read_printed,
    read_value,
)

POUND_FORCE = 0.45359237 * 9.80665


@pytest.mark.parametrize(
    ("text", "dimension", "expected"),
    [
        ("28.5 mm", LENGTH, 28.5),
        ("-0.02m", LENGTH, -20),
        ("27 µm", LENGTH, 0.027),
        ("27 μm", LENGTH, 0.027),
        ("1.25 in", LENGTH, 31.75),
        ("2e3 N", FORCE, 2000),
        ("−3\N{NO-BREAK SPACE}kN", FORCE, -3000),
        ("205 GPa", STRESS, 205_000),
        ("540 N/mm²", STRESS, 540),
        ("1 ksi", STRESS, 1000 * POUND_FORCE / 25.4**2),
        ("60 N.m", TORQUE, 60_000),
        ("60 N-m", TORQUE, 60_000),
        ("6 Ncm", TORQUE, 60),
        ("60 Nm", TORQUE, 60_000),
        ("60 N·m", TORQUE, 60_000),
        ("1 lbf ft", TORQUE, POUND_FORCE * 304.8),
        ("20°", ANGLE, 20),
        ("1 rad", ANGLE, 180 / math.pi),
        ("3 %", RATIO, 0.03),
        ("28,5 mm", LENGTH, 28.5),
        ("0,125 mm", LENGTH, 0.125),
        ("1.250 mm", LENGTH, 1.25),
        ("1,250.5 mm", LENGTH, 1250.5),
        ("1.250,5 mm", LENGTH, 1250.5),
        ("27 um", LENGTH, 0.027),
        ("1 1/4 in", LENGTH, 31.75),
        ("-1-1/4 in", LENGTH, -31.75),
        ('1¼"', LENGTH, 31.75),
        ("⅜ in", LENGTH, 9.525),
        ("60 000 N mm", TORQUE, 60_000),
        ("60\N{NARROW NO-BREAK SPACE}000 Nmm", TORQUE, 60_000),
        ("60Nm", TORQUE, 60_000),
        ("540 N/mm2", STRESS, 540),
        ("2,1×10⁵ MPa", STRESS, 210_000),
        *((f"{sign}80 mm", LENGTH, 80) for sign in ("Ø", "ø ", "⌀", "φ", "Φ", "∅", "dia. ", "R")),
        *((f"1 1/2{unit}", LENGTH, 38.1) for unit in (" in", " in.", "in.", '"', "''", "″", "”")),
        ('1-1/2"', LENGTH, 38.1),
        ('Ø1½"', LENGTH, 38.1),
        ("1/36 in", LENGTH, 25.4 / 36),
        ("3/10 in.", LENGTH, 7.62),
        ("14-in.", LENGTH, 355.6),
        ("20-degree", ANGLE, 20),
        (0, LENGTH, 0),
        ("14.5(10^6) Pa", STRESS, 14.5),
        ("14.5 (10⁶) Pa", STRESS, 14.5),
        ("2 feet", LENGTH, 609.6),
        ("5 mils", LENGTH, 0.127),
        *(
            (f"3 {x}", FORCE, 3 * POUND_FORCE)
            for x in ("lb", "lbs", "lbs.", "LBS", "pounds", "pound-force")
        ),
        ("2 kips", FORCE, 2000 * POUND_FORCE),
        ("16 oz", FORCE, POUND_FORCE),
        ("50 kg", FORCE, 490.3325),
        ("2 tonnes", FORCE, 19_613.3),
        ("2 metric tons", FORCE, 19_613.3),
        ("2 short tons", FORCE, 4000 * POUND_FORCE),
        ("2 long tons", FORCE, 4480 * POUND_FORCE),
        ("315 oz-in", TORQUE, 315 / 16 * POUND_FORCE * 25.4),
        *(
            (f"1 {x}", TORQUE, POUND_FORCE * 304.8)
            for x in ("ft-lb", "lb-ft", "ft·lbs", "ftlb", "foot-pounds")
        ),
        *(
            (f"1 {x}", TORQUE, POUND_FORCE * 25.4)
            for x in ("in-lbs", "in.-lb", "lb.in.", "lbf·in.")
        ),
        ("10 kg-cm", TORQUE, 980.665),
        *(
            (f"1 {x}", STRESS, POUND_FORCE / 25.4**2)
            for x in ("lb/in²", "lb/in.²", "lbs per sq. in.", "PSI")
        ),
        ("100 kg/cm^2", STRESS, 9.80665),
        ("205 Gpa", STRESS, 205_000),
        ("25.4 lbs/in", STIFFNESS, POUND_FORCE),
        ("10 lbs", MASS, 4.5359237),
        ("1 lb/in³", DENSITY, 0.45359237 / 0.0254**3),
        ("30,000,000 psi", STRESS, 3e7 * POUND_FORCE / 25.4**2),
    ],
)
def test_values_are_converted(text, dimension, expected):
    assert read_value(text, dimension) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    "text",
    [
        *("1,250 mm", "60 00 mm", "11/4 in", "1.2.3 mm", "9**9**9 mm", "10³ mm", "2 * 3 mm"),
        *("30/25 mm", "1/0 in", "1 2345 mm", "1,25,0 mm", "20-30 mm", "2 x 10 mm", "12 MM"),
        *("25/30 mm", "12 lb", "Ø", "M12", "2 ft 6 in", "12 ton"),
        *("12", 12, True, "", "mm", "12 N", "12 deg", "12 Mm", "nan mm", "inf mm", "1e99 mm"),
    ],
)
def test_what_could_be_misread_is_refused_with_a_mend(text):
    with pytest.raises(ValueError, match=r"\. (Write|Use|Check) "):
        read_value(text, LENGTH)


@pytest.mark.parametrize("text", ["2 ton", "2 tons", "5 lbm", "Ø5 N", "5 lb-in"])
def test_a_force_with_another_reading_is_refused(text):
    with pytest.raises(ValueError, match=r"\. Write "):
        read_value(text, FORCE)


@pytest.mark.parametrize(
    ("text", "rounding"), [("26 MPa", 0.5), ("26.0 MPa", 0.05), ("0.26 GPa", 5), ("2.6e2 MPa", 5)]
)
def test_printed_digits_give_the_rounding(text, rounding):
    assert read_printed(text, STRESS).rounding == pytest.approx(rounding)


def test_random_text_is_read_rightly_or_refused():
    rng = np.random.default_rng(1)
    pieces = [*"0123456789", *".,-+e /*^()", "mm", " mm", " m", "²"]
    read = 0
    for _ in range(5000):
        number = "".join(rng.choice(pieces[:16], rng.integers(1, 6)))
        unit = "".join(rng.choice(pieces[15:], rng.integers(1, 3)))
        try:
            value = read_value(number + unit, LENGTH)
        except ValueError:
            continue
        read += 1
        plain = re.sub(r"(?<=\d) (?=\d{3})", "", number).replace(",", ".").removesuffix("-")
        assert value == pytest.approx(float(plain) * (1 if "mm" in unit else 1000))
    assert read > 100


def test_a_number_written_in_any_custom_is_read_rightly_or_called_ambiguous():
    rng = np.random.default_rng(2)
    customs = [("", "."), ("", ","), (" ", ","), ("\xa0", "."), (",", "."), ("'", "."), (".", ",")]
    for _ in range(5000):
        places, (groups, point) = rng.integers(5), customs[rng.integers(len(customs))]
        value = round(10 ** rng.uniform(-1, 8), places)
        number = f"{value:,.{places}f}".translate(str.maketrans({",": groups, ".": point}))
        sign = rng.choice(["", "-", "−", "+"])
        text = f"{sign}{number}{rng.choice(['', ' ', chr(160)])}kN"
        if re.fullmatch(r"[1-9]\d{0,2},\d{3}", number):
            with pytest.raises(ValueError, match="decimals or thousands"):
                read_value(text, FORCE)
        elif not (
            groups == "." and re.fullmatch(r"\d+\.\d{3}", number)
        ):  # A lone point is decimal.
            assert read_value(text, FORCE) == pytest.approx(
                value * (-1e3 if sign in ("-", "−") else 1e3)
            )


@pytest.mark.parametrize("name", any_unit._IN_PINT)
def test_the_units_that_spare_pint_are_pints(name):
    ours, pints = any_unit._named(name), any_unit.in_pint(name)
    assert (ours.scale, ours.powers) == (pytest.approx(pints.scale, rel=1e-14), pints.powers)


@pytest.mark.parametrize("text", ["days", "hours", "inches", "µm", "Nm", "kW/min"])
def test_no_spelling_of_a_common_unit_needs_pint(text, monkeypatch):
    monkeypatch.delattr(any_unit, "in_pint")
    monkeypatch.setattr(any_unit, "_named", any_unit._named.__wrapped__)
    assert any_unit.unit_of.__wrapped__(text).scale > 0
