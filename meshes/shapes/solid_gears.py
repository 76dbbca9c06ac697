"""A solid gear: a section whose tooth 0 and its two neighbours are fine, and levels along the face.

The section has the boundaries of `gear_pair`.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from verifem.analytic.arrays import Floats, cross, distance_along, length
from verifem.analytic.components.gear_pair.pair import GearPair
from verifem.analytic.components.gear_pair.tooth import Gear, Path
from verifem.meshes.outline import line
from verifem.meshes.plane import PlaneMesh, mesh_outline
from verifem.meshes.shapes.gear_pair import gear_outline, on_tooth
from verifem.meshes.sizing import Refinement, Sizing

FINE_TEETH = (-1, 0, 1)
# Sizes on the coarsest mesh, in modules.
_FLANK, _FAR_TEETH, _AT_ENDS = 0.3, 1.2, 0.6
_ALONG_FACE = (18, 24), (2.0, 1.35)  # By the helix angle, in degrees.
_LEAST_JACOBIAN, _MOST_TRIES = 0.1, 4
_MOST_LAYERS = 18  # Of full length. A wider face gets longer ones.


def teeth_within(gear: Gear, reach: int) -> range:
    """So many on either side of tooth 0, or all that the gear has."""
    return range(-min(reach, (gear.teeth - 1) // 2), min(reach, gear.teeth // 2) + 1)


def _at_folds(mesh: PlaneMesh) -> list[Refinement]:
    """A tight fillet on a coarse tooth can bend a long, thin element inside out."""
    corners, middles = np.split(mesh.points[mesh.triangles], 2, axis=1)
    ahead, behind = np.roll(corners, -1, axis=1), np.roll(corners, 1, axis=1)
    leaving = 4 * middles - 3 * corners - ahead
    arriving = 4 * np.roll(middles, 1, axis=1) - 3 * corners - behind
    shares = cross(leaving, arriving) / cross(ahead - corners, behind - corners)
    folded = shares.min(axis=1) < _LEAST_JACOBIAN
    sizes = length(ahead - corners).min(axis=1)
    return [Refinement(*each) for each in zip(corners[folded], sizes[folded], strict=True)]


def mesh_section(
    gear: Gear,
    teeth: range,
    scale: float,
    contact: float = math.inf,
    spots: Sequence[Refinement] = (),
) -> PlaneMesh:
    """`contact` is a smaller size along the flank of tooth 0, and `spots` are further ones."""

    def along(path: Path, size: float, numbers: Sequence[int]) -> Refinement:
        span = distance_along(path(np.linspace(0, 1, 50)))[-1]
        points = path(np.linspace(0, 1, int(2 * span / size) + 2))
        return Refinement(np.concatenate([on_tooth(gear, n, points) for n in numbers]), size)

    module = gear.module
    fillet = float(np.clip(gear.smallest_fillet_radius / 2.5, module / 40, module / 5))
    refinements = (
        along(gear.flank, _FLANK * module, FINE_TEETH),
        along(gear.flank, min(contact, _FLANK * module), [0]),
        along(gear.fillet, fillet, [0]),
        along(gear.fillet, 1.5 * fillet, FINE_TEETH),
        along(gear.flank, _FAR_TEETH * module, teeth),
        *spots,
    )
    # A thin rim takes short elements, or their curved sides would cross.
    largest = min(gear.root_radius / 2, math.sqrt(gear.rim * gear.root_radius))
    sizing = Sizing(largest, refinements, growth=0.6, turn=0.45).scaled(scale)
    for _ in range(_MOST_TRIES):
        mesh = mesh_outline(gear_outline(gear, teeth), sizing)
        if not (mends := _at_folds(mesh)):
            break
        sizing = replace(sizing, refinements=(*sizing.refinements, *mends))
    return mesh


def with_middles(places: Floats) -> Floats:
    count = len(places)
    return np.asarray(np.interp(np.arange(2 * count - 1) / 2, np.arange(count), places))


def face_levels(pair: GearPair, width: float, scale: float, overhang: float = 0.0) -> Floats:
    """From mid-face, closer towards the ends. An `overhang` adds layers beyond both."""
    # A slanted line runs off a tip somewhere along the face, and its load changes fast there.
    along = np.interp(math.degrees(pair.helix_angle), *_ALONG_FACE)
    usual = max(float(along) * pair.module, width / _MOST_LAYERS)
    twist = max(gear.twist for gear in pair.gears)
    usual = min(usual, width / 3, 0.6 / twist if twist else math.inf)
    from_end = np.linspace(0, width / 2, 200)
    sizes = np.minimum(usual, (usual if overhang else _AT_ENDS * pair.module) + 0.8 * from_end)
    count = np.cumsum(np.diff(from_end, prepend=0) / sizes)
    layers = math.ceil(math.ceil(count[-1] - 0.2) / scale - 0.3)
    ends = width / 2 - np.interp(np.linspace(0, count[-1], layers + 1), count, from_end)
    if overhang:
        beyond = np.linspace(overhang, 0, math.ceil(2 / scale), endpoint=False)
        ends = np.concatenate([width / 2 + beyond, ends])
    corners = np.concatenate([-ends[:-1], ends[::-1]])
    return with_middles(corners)


def mesh_end(size: float, overrun: float, scale: float) -> PlaneMesh:
    """A block under y = 0, with a "contact" on top and a "support" below, finest at x = ±size."""
    half = size + overrun
    corners = [(half, 0), (-half, 0), (-half, -size), (half, -size), (half, 0)]
    names = [["contact"], [], ["support"], []]
    loop = [line(*ends, *name) for ends, name in zip(pairwise(corners), names, strict=True)]
    ends = Refinement(np.array([[-size, 0], [size, 0]]), size / 20)
    return mesh_outline([loop], Sizing(size / 2, (ends,), growth=0.5).scaled(scale))
