"""Twisted solids, against the general prisms and their direct solver on the same nodes."""

import numpy as np
import pytest
from pytest import approx

from verifem.analytic.mechanics.elastic import Elastic
from verifem.fem.body import Body
from verifem.fem.elements.solid import SolidElasticity
from verifem.fem.elements.twisted import TwistedSection, level_matrices, level_shapes
from verifem.fem.solvers.layered import Shapes
from verifem.meshes.outline import line
from verifem.meshes.plane import mesh_outline
from verifem.meshes.sizing import Sizing
from verifem.meshes.twisted import TwistedMesh

STEEL = Elastic(206_000, 0.3)
LEVELS = np.linspace(-4, 4, 17)


@pytest.fixture(scope="module", params=[0.0, 0.03, -0.05])
def fin(request):
    """On a shaft of radius 10, under a force in all three directions along a part of its top."""
    corners = [(-1, 10), (1, 10), (0.7, 13), (-0.7, 13), (-1, 10)]
    names = ["foot", "side", "top", "back"]
    loop = [line(*corners[n : n + 2], name) for n, name in enumerate(names)]
    mesh = TwistedMesh(mesh_outline([loop], Sizing(0.45)), LEVELS, request.param)
    section, count = TwistedSection(mesh.section, STEEL, mesh.twist), len(mesh.section.points)
    pattern = np.outer(np.isin(np.arange(count), mesh.section.nodes("top")), [-1, 0.3, 0.5])
    along = level_matrices(LEVELS)
    loads = along[0] @ (LEVELS < 0)
    held = np.isin(np.arange(count), mesh.section.nodes("foot")).repeat(3)
    column, probe = pattern.reshape(-1, 1), loads[:, None, None]
    shapes = Shapes(section.matrices(), along, held, column, probe, column, 1e-4)
    ours = shapes.solver(along)(probe)[..., 0] @ shapes.basis

    body = Body(SolidElasticity(mesh, STEEL), {"foot": "xyz"})
    theirs = body.displacement(mesh.turned(loads[:, None, None] * pattern))
    return mesh, section, ours, theirs, body.stress(theirs)


def test_the_displacements(fin):
    mesh, _, ours, theirs, _ = fin
    turned = mesh.turned(ours.reshape(len(LEVELS), -1, 3))
    # Their rules of integration along z differ, which shows at a few nodes under the load.
    assert np.linalg.norm(turned - theirs) < 0.005 * np.linalg.norm(theirs)


def test_the_stresses(fin):
    mesh, section, ours, _, theirs = fin
    radii = np.hypot(*mesh.points[:, :2].T)
    inside = (np.abs(radii - 11.3) < 0.7) & (np.abs(mesh.points[:, 2]) < 3)
    found, expected = section.stress(LEVELS, ours.T).von_mises[inside], theirs.von_mises[inside]
    assert found == approx(expected, abs=0.02 * expected.max())


def test_a_free_surfaces_stress_from_its_strains(fin):
    mesh, section, ours, _, theirs = fin
    points, (plain, rising) = section.surface_stress("side")
    slopes = level_shapes(LEVELS, LEVELS, slopes=True)
    first, second, shear = (plain @ ours[4] + rising @ (slopes @ ours)[4]).reshape(-1, 3).T
    largest = (first + second) / 2 + np.hypot((first - second) / 2, shear)
    nodes = mesh.section.nodes("side")
    nodes = nodes[mesh.section.points[nodes, 1].argsort()]
    nodal = theirs.largest_principal[mesh.on_levels(nodes, np.array([4]))[0]]
    middle = np.abs(points[:, 1] - 11.3) < 0.6
    expected = np.interp(points[middle, 1], mesh.section.points[nodes, 1], nodal)
    assert largest[middle] == approx(expected, rel=0.02)
