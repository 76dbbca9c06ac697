"""Sections of a roller, a flat and a bore.

Each touches the origin from below. Its boundaries are "contact" and "support".
"""

import math

import numpy as np

from verifem.analytic.arrays import Floats
from verifem.meshes.outline import arc, line
from verifem.meshes.plane import PlaneMesh, mesh_outline
from verifem.meshes.sizing import Refinement, Sizing

# Sizes that stand in for a point and for infinity. Each disturbs the contact by under 0.1 %.
CORE_OVER_RADIUS = 0.02
PLATE_OVER_RADIUS = 100
FLAT_OVER_HALF_WIDTH = 10_000

_CONTACT_ARC = math.radians(125)
_UP = math.pi / 2
_AT_ENDS = 6  # Times finer than across the contact.


def _sizing(
    radius: float, half_width: float, ends: Floats | None, largest: float, *others: Refinement
) -> Sizing:
    """Ten elements across the contact, and as fine down to the stress peak beneath it."""
    along = np.linspace(-0.6, 0.6, 7) * half_width
    if math.isinf(radius):
        points = np.c_[along, np.zeros_like(along)]
    else:
        points = radius * np.c_[np.sin(along / radius), np.cos(along / radius) - 1]
    size = min(half_width / 5, abs(radius) / 8)
    if ends is not None:
        others += (Refinement(ends, size / _AT_ENDS, size / 2),)
    return Sizing(largest, (Refinement(points, size, 0.8 * half_width), *others), growth=0.35)


def mesh_cylinder(
    radius: float, half_width: float, scale: float, ends: Floats | None = None
) -> PlaneMesh:
    """`radius` is negative for a bore and infinite for a flat. `scale` multiplies every size.

    `ends` are the points near which the contact or its stick zone ends, if they need fine elements.
    """
    if math.isinf(radius):
        extent = FLAT_OVER_HALF_WIDTH * half_width
        surface = line((extent, 0), (-extent, 0), "contact")
        loops = [[surface, arc((0, 0), extent, math.pi, 2 * math.pi, "support")]]
        return mesh_outline(loops, _sizing(radius, half_width, ends, extent / 3).scaled(scale))

    centre = np.array([0.0, -radius])
    if radius > 0:
        start, end = _UP - _CONTACT_ARC, _UP + _CONTACT_ARC
        core = CORE_OVER_RADIUS * radius
        loops = [
            [
                arc(centre, radius, start, end, "contact"),
                arc(centre, radius, end, start + math.tau),
            ],
            [arc(centre, core, math.tau, 0, "support")],
        ]
        sizing = _sizing(
            radius, half_width, ends, radius / 4, Refinement(centre[None], core / 3, core)
        )
    else:
        start, end = -_UP + _CONTACT_ARC, -_UP - _CONTACT_ARC
        bore = -radius
        loops = [
            [arc(centre, PLATE_OVER_RADIUS * bore, 0, math.tau, "support")],
            [arc(centre, bore, start, end, "contact"), arc(centre, bore, end, start - math.tau)],
        ]
        around = Refinement(centre[None], bore / 4, bore)
        sizing = _sizing(radius, half_width, ends, PLATE_OVER_RADIUS * bore / 3, around)
    return mesh_outline(loops, sizing.scaled(scale))
