import numpy as np
import pytest
from pytest import approx
from scipy import sparse
from skfem import Basis, ElementTriP2, ElementVector, MeshTri2
from skfem.models.elasticity import lame_parameters, linear_elasticity

from verifem.fem.checks import SolveError
from verifem.fem.elements.plane import PlaneElasticity, pressure_forces
from verifem.meshes.plane import PlaneMesh
from verifem.meshes.sizing import Sizing
from verifem.selfcheck.shapes import STEEL, block, nearest_node, plane_body, quarter_ring


def test_stresses_converge_on_lame_at_second_order():
    errors = []
    for size in (0.25, 0.0625):
        mesh = quarter_ring((4, 4), (8, 8), Sizing(size))
        body = plane_body(mesh, STEEL, 1, {"x axis": "y", "y axis": "x"})
        stress = body.stress(body.displacement(pressure_forces(body.elasticity, "bore", 30)))
        hoop = 10 * (1 + 64 / (mesh.points**2).sum(axis=1))
        errors.append(np.sqrt(np.mean((stress.largest_principal - hoop) ** 2)))
    assert np.log(errors[0] / errors[1]) / np.log(4) == approx(2, abs=0.25)
    assert errors[1] < 0.01


def test_the_batched_stiffness_is_scikit_fems():
    mesh = quarter_ring((4, 4), (8, 8), Sizing(1.5))
    ours = PlaneElasticity(mesh, STEEL, 1).stiffness
    curved = MeshTri2(mesh.points.T.copy(), mesh.triangles.T.copy())
    basis = Basis(curved, ElementVector(ElementTriP2()), intorder=4)
    stock = linear_elasticity(*lame_parameters(210_000, 0.3)).assemble(basis)
    nodes = np.array([nearest_node(mesh, point) for point in basis.doflocs.T])
    order = 2 * nodes + np.arange(basis.N) % 2
    assert abs(ours.tocsr()[order][:, order] - stock).max() < 1e-10 * stock.max()


def test_the_local_flexibility_is_that_of_whole_solves():
    body = plane_body(block(3, 0, 1, 0.1), STEEL, 2, {"bottom": "xy"})
    rng = np.random.default_rng(0)
    loads = np.zeros((5, *body.mesh.points.shape))
    for load in loads:
        load[rng.choice(body.mesh.nodes("top"), 3)] = rng.normal(size=(3, 2))
    whole = [[(a * body.displacement(b)).sum() for b in loads] for a in loads]
    local = body.flexibility(sparse.csr_array(loads.reshape(5, -1)))
    assert local == approx(np.array(whole), rel=1e-8)


def test_a_loose_body_is_an_error():
    with pytest.raises(SolveError, match="not held"):
        plane_body(block(1, 0, 1, 0.3), STEEL, 1, {"bottom": "y"})


def test_a_folded_element_is_an_error():
    mesh = block(1, 0, 1, 0.3)
    points = mesh.points.copy()
    points[mesh.triangles[0, 3]] = points[mesh.triangles[0, 2]]
    with pytest.raises(SolveError, match="Jacobian"):
        PlaneElasticity(PlaneMesh(points, mesh.triangles, {}, {}), STEEL, 1)
