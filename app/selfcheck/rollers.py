"""Benchmarks of line contact. The closed forms are written out afresh, apart from the product's."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from verifem.selfcheck.problem import Problem, Target, by_kind

JOHNSON = "Johnson, Contact Mechanics (1985)"
_HERTZ = f"Hertz, in {JOHNSON}"
_LOAD = 100
_STEEL = 0.91 / 206e3  # A body's compliance in plane strain.
_ROLLER = {
    "kind": "cylinder-contact",
    "force": "2000 N",
    "length": "20 mm",
    "material": {"youngs_modulus": "206 GPa", "poissons_ratio": 0.3},
    "first": {"radius": "15 mm"},
    "second": {"radius": "flat"},
}
_BRONZE = {"youngs_modulus": "110 GPa", "poissons_ratio": 0.34}


def _hertz(radius: float, compliance: float) -> list[Target]:
    width = math.sqrt(4 * _LOAD * radius * compliance / math.pi)
    pressure = 2 * _LOAD / (math.pi * width)
    return [
        Target("peak_pressure", pressure, "MPa", 0.005),
        Target("half_width", width, "mm", 0.02),
    ]


def _roller(
    title: str,
    source: str,
    against: str,
    changes: Mapping[str, Any],
    targets: Sequence[Target],
    step: int = -1,
) -> Problem:
    statement = f"A steel roller of radius 15 mm is pressed by {_LOAD} N/mm {against}."
    model = "The kind cylinder-contact."
    return Problem(title, source, statement, model, by_kind({**_ROLLER, **changes}, step), targets)


def _persson(degrees: float, clearance: float, pressure: float) -> Problem:
    bore = 15 + clearance * _LOAD / 206e3
    return _roller(
        f"Pin in a close bore, touching over ±{degrees:.0f}°",
        "Persson (1964), as Ciavarella and Decuzzi (2001) give it; from memory",
        f"into a bore of radius {bore:.6g} mm, in plane stress",
        {"second": {"radius": f"-{bore} mm"}, "plane": "stress"},
        [
            Target("peak_pressure", pressure * _LOAD / 15, "MPa", 0.02),
            Target("half_width", 15 * math.radians(degrees), "mm", 0.02),
        ],
    )


_PEAK, _WIDTH = _ON_A_FLAT = _hertz(15, 2 * _STEEL)


def _partial_slip(share: float) -> Problem:
    return _roller(
        f"Partial slip at {share:g} of the friction limit",
        f"Cattaneo and Mindlin, in {JOHNSON}",
        "on a steel flat, then pushed sideways. The friction is 0.2. Both are taken as half-spaces",
        {"friction": 0.2, "tangential_force": f"{share * 0.2 * 2000} N"},
        [Target("stick_half_width", _WIDTH.value * math.sqrt(1 - share), "mm", 0.01)],
        step=0,
    )


SMOOTH = [
    _roller("Roller on a flat", _HERTZ, "on a steel flat", {}, _ON_A_FLAT),
    _roller(
        "Stress beneath a roller",
        _HERTZ,
        "on a steel flat. Both are taken as half-spaces",
        {},
        [Target("peak_von_mises", 0.5575 * _PEAK.value, "MPa", 0.002)],
        step=0,
    ),
    _roller(
        "Two discs",
        _HERTZ,
        "on one of 30 mm, in plane stress",
        {"second": {"radius": "30 mm"}, "plane": "stress"},
        _hertz(10, 2 / 206e3),
    ),
    _roller(
        "Roller in a wide bore",
        _HERTZ,
        "into a bore of radius 20 mm",
        {"second": {"radius": "-20 mm"}},
        _hertz(60, 2 * _STEEL),
    ),
    _roller(
        "Steel on bronze",
        _HERTZ,
        "on one of 10 mm, with E = 110 GPa and Poisson's ratio 0.34",
        {"second": {"radius": "10 mm", "material": _BRONZE}},
        _hertz(6, _STEEL + (1 - 0.34**2) / 110e3),
    ),
    _persson(30, 7.9435, 1.2603),
    _persson(60, 1.0672, 0.7117),
    _persson(84.83, 0, 0.5996),
]
ROUGH = [
    _partial_slip(0.3),
    _partial_slip(0.75),
    _roller(
        "Sliding roller",
        JOHNSON,
        "on a steel flat, and slides. The friction is 0.1",
        {"friction": 0.1},
        [Target("friction_shear", 0.1 * _PEAK.value, "MPa", 0.005)],
    ),
]
