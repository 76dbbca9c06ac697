"""The same ten-node tetrahedra in NGSolve, on one core, in the fastest set-up that we found.

That is conjugate gradients with two levels: Gauss-Seidel sweeps on all unknowns, and a sparse
Cholesky factor of those at the corners.
"""

import time

import ngsolve as ng
import numpy as np
from netgen import meshing

from verifem.fem.body import Body

# Netgen's tetrahedra are mirrored, and list the middles of sides 01, 02, 03, 12, 13 and 23.
_MIRRORED = [0, 2, 1, 3, 6, 4, 7, 5, 9, 8]
_RESIDUAL = 1e-8


def _mesh(body: Body, top: float) -> ng.Mesh:
    solid, mesh = body.elasticity.mesh, meshing.Mesh(dim=3)
    corners = np.unique(solid.tetrahedra[:, :4])
    order = np.r_[corners, np.setdiff1d(np.arange(len(solid.points)), corners)]
    numbers = order.argsort() + 1
    mesh.AddPoints(solid.points[order])
    inside, face = mesh.AddRegion("plate", dim=3), mesh.AddRegion("top", dim=2)
    for cell in numbers[solid.tetrahedra[:, _MIRRORED]].tolist():
        mesh.Add(meshing.Element3D(inside, cell))
    skin = solid.skin()[0]
    for cell in numbers[skin[(solid.points[skin, 2] == top).all(axis=1)]].tolist():
        mesh.Add(meshing.Element2D(face, [cell[n] for n in (0, 1, 2, 4, 5, 3)]))
    mesh.Compress()
    return ng.Mesh(mesh)


def _free(body: Body, mesh: ng.Mesh, space: ng.FESpace) -> ng.BitArray:
    """An edge's unknown is held where the node at its middle is."""
    cells = body.elasticity.mesh.tetrahedra
    corners = np.unique(cells[:, :4])
    ends = np.sort(corners.searchsorted(cells[:, [[0, 1], [1, 2], [0, 2], [0, 3], [1, 3], [2, 3]]]))
    middles = dict(zip(map(tuple, ends.reshape(-1, 2).tolist()), cells[:, 4:].ravel(), strict=True))
    edges = [middles[tuple(sorted(vertex.nr for vertex in edge.vertices))] for edge in mesh.edges]
    return ng.BitArray((~body.held[np.r_[corners, edges]]).T.ravel().tolist())


def solve(body: Body, top: float, pressure: float, at: tuple[float, ...]) -> tuple[float, float]:
    """The seconds from the finished mesh to the nodal stresses, and the stress in y at a place."""
    mesh, material = _mesh(body, top), body.elasticity.material
    space = ng.VectorH1(mesh, order=2)
    free = _free(body, mesh, space)
    coarse = free & ng.BitArray(np.tile(np.arange(space.ndof // 3) < mesh.nv, 3).tolist())

    def strain(field: ng.CoefficientFunction) -> ng.CoefficientFunction:
        return ng.Sym(ng.Grad(field))

    def stress(field: ng.CoefficientFunction) -> ng.CoefficientFunction:
        swelling = material.lame * ng.Trace(ng.Grad(field)) * ng.Id(3)
        return 2 * material.shear_modulus * strain(field) + swelling

    start = time.perf_counter()
    trial, test = space.TnT()
    form = ng.BilinearForm(space, symmetric=True, symmetric_storage=True)
    form += ng.InnerProduct(stress(trial), strain(test)).Compile() * ng.dx
    matrix = form.Assemble().mat
    forces = ng.LinearForm(-pressure * test[2] * ng.ds("top")).Assemble().vec
    smoother, corners = matrix.CreateSmoother(free), matrix.Inverse(coarse, "sparsecholesky")

    class TwoLevels(ng.BaseMatrix):
        def Shape(self) -> tuple[int, int]:  # noqa: N802
            return matrix.shape

        def CreateVector(self, _: bool) -> ng.BaseVector:  # noqa: N802
            return matrix.CreateColVector()

        def Mult(self, residual: ng.BaseVector, change: ng.BaseVector) -> None:  # noqa: N802
            change[:] = 0
            smoother.Smooth(change, residual)
            change.data += corners * (residual - matrix * change).Evaluate()
            smoother.SmoothBack(change, residual)

    moved = ng.GridFunction(space)
    solver = ng.solvers.CGSolver(matrix, TwoLevels(), tol=_RESIDUAL, maxiter=500)
    moved.vec.data = solver * forces
    nodal = ng.GridFunction(ng.H1(mesh, order=1, dim=6))
    tensor = stress(moved)
    nodal.Set(ng.CF(tuple(tensor[n] for n in (0, 4, 8, 1, 5, 2))).Compile())
    return time.perf_counter() - start, nodal(mesh(*at))[1]
