"""Fill polygons with triangles."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from verifem.analytic.arrays import Floats, Ints, padded
from verifem.meshes.errors import MeshError
from verifem.meshes.session import gmsh_session
from verifem.meshes.sizing import Sizing

_OPTIONS = {
    "Geometry.AutoCoherence": 0,
    "Geometry.Tolerance": 1e-13,
    "Mesh.Algorithm": 6,
    "Mesh.MeshSizeExtendFromBoundary": 0,
    "Mesh.MeshSizeFromPoints": 0,
    # Gmsh jiggles points by this share of the model's size, which dwarfs a contact's elements.
    "Mesh.RandomFactor": 1e-12,
}


def _add_sides(geo: Any, chain: list[int]) -> list[int]:
    sides = [geo.addLine(start + 1, end + 1) for start, end in pairwise(chain)]
    for side in sides:
        geo.mesh.setTransfiniteCurve(side, 2)
    return sides


def set_sizes(gmsh: Any, sizing: Sizing) -> None:
    field = gmsh.model.mesh.field
    anchors = [
        [gmsh.model.geo.addPoint(*point) for point in padded(refinement.points, 3)]
        for refinement in sizing.refinements
    ]
    gmsh.model.geo.synchronize()
    gmsh.option.setNumber("Mesh.MeshSizeMax", sizing.largest)
    ramps = []
    for refinement, tags in zip(sizing.refinements, anchors, strict=True):
        if refinement.size >= sizing.largest:
            continue
        distance, ramp = field.add("Distance"), field.add("Threshold")
        field.setNumbers(distance, "PointsList", tags)
        settings = {
            "InField": distance,
            "SizeMin": refinement.size,
            "SizeMax": sizing.largest,
            "DistMin": refinement.radius,
            "DistMax": refinement.radius + (sizing.largest - refinement.size) / sizing.growth,
        }
        for name, value in settings.items():
            field.setNumber(ramp, name, value)
        ramps.append(ramp)
    if ramps:
        smallest = field.add("Min")
        field.setNumbers(smallest, "FieldsList", ramps)
        field.setAsBackgroundMesh(smallest)


def triangulate(
    points: Floats, polygons: list[list[int]], sizing: Sizing, chains: Sequence[list[int]] = ()
) -> tuple[Floats, Ints]:
    """Mesh the inside of the first polygon, less the others, without dividing their sides.

    The `chains` of points within it become sides too. Returns the given points followed by the new
    ones, and triangles that index them.
    """
    with gmsh_session(_OPTIONS) as gmsh:
        geo, mesh = gmsh.model.geo, gmsh.model.mesh
        used = dict.fromkeys(number for chain in (*polygons, *chains) for number in chain)
        for number in used:
            geo.addPoint(*points[number], 0, tag=number + 1)
        loops = [geo.addCurveLoop(_add_sides(geo, [*each, each[0]])) for each in polygons]
        surface = geo.addPlaneSurface(loops)
        inner = [side for chain in chains for side in _add_sides(geo, chain)]
        set_sizes(gmsh, sizing)
        if inner:
            mesh.embed(1, inner, 2, surface)
        mesh.generate(2)
        inner_tags, coordinates, _ = mesh.getNodes(2, surface)
        corner_tags = mesh.getElementsByType(2)[1]
        number_of = np.full(int(mesh.getMaxNodeTag()) + 1, -1)
        number_of[inner_tags] = len(points) + np.arange(len(inner_tags))
        number_of[mesh.getNodes(0)[0][: len(used)]] = sorted(used)  # The sizes' anchors come last.
    triangles = number_of[corner_tags].reshape(-1, 3)
    if not len(triangles) or triangles.min() < 0:
        raise MeshError("Gmsh could not keep the part's outline")
    return np.concatenate([points, coordinates.reshape(-1, 3)[:, :2]]), triangles
