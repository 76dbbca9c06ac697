"""Elasticity of a twisted solid, on eighteen-node prisms that follow the twist exactly.

In axes that turn with the section, every layer is alike. So the stiffness is a sum of four
products, each of a matrix of the section and one of the levels, and is never assembled.
Unknown 3 n + i of the section is component i of its node n, in those axes.
"""

import numpy as np
from scipy import sparse
from skfem import ElementTriP2
from skfem.quadrature import get_quadrature

from verifem.analytic.arrays import Floats, left_of
from verifem.analytic.mechanics.elastic import Elastic, SolidStress
from verifem.fem.elements.assembly import scatter, unknowns_of
from verifem.fem.elements.edges import edge_shapes, edge_slopes, gauss_rule, on_edges
from verifem.fem.elements.solid_tables import tabulate
from verifem.fem.elements.triangles import NODES, check_jacobians
from verifem.meshes.plane import PlaneMesh

# Whether the test function, and whether the displacement, is differentiated along z.
TERMS = ((0, 0), (0, 1), (1, 0), (1, 1))
# The directions of each strain, in the order of a `SolidStress`.
_STRAINS = ((0, 0), (1, 1), (2, 2), (0, 1), (1, 2), (2, 0))
_QUARTER_TURN = np.array([[0.0, -1, 0], [1, 0, 0], [0, 0, 0]])


def level_shapes(levels: Floats, places: Floats, *, slopes: bool = False) -> Floats:
    """By place and level. Between two layers, a slope is the mean of both."""
    corners, rows = levels[::2], np.arange(len(places))[:, None]
    table = np.zeros((len(places), len(levels)))
    for side in ("left", "right"):
        layer = np.clip(corners.searchsorted(places, side) - 1, 0, len(corners) - 2)
        height = np.diff(corners)[layer]
        along = (places - corners[layer]) / height
        values = edge_slopes(along) / height[:, None] if slopes else edge_shapes(along)
        table[rows, 2 * layer[:, None] + np.arange(3)] += values / 2
    return table


def level_matrices(levels: Floats) -> list[Floats]:
    """One for each of the `TERMS`."""
    along, weights = gauss_rule(3)
    heights = np.diff(levels[::2])[:, None]
    places, lengths = (levels[:-1:2, None] + heights * along).ravel(), (heights * weights).ravel()
    shapes = [level_shapes(levels, places, slopes=each) for each in (False, True)]
    return [(shapes[test].T * lengths) @ shapes[trial] for test, trial in TERMS]


class TwistedSection:
    def __init__(self, mesh: PlaneMesh, material: Elastic, twist: float) -> None:
        check_jacobians(mesh)
        self.mesh, self.material, self.twist = mesh, material, twist
        self._unknowns = unknowns_of(mesh.triangles, 3)
        self._law = np.diag(np.repeat([2.0, 1.0], 3)) * material.shear_modulus
        self._law[:3, :3] += material.lame

    def _strains(self, local: Floats) -> tuple[list[Floats], Floats]:
        """By element, point, strain and unknown: of the displacement, and of its slope along z."""
        shapes, slopes = tabulate(ElementTriP2(), local)
        nodes = self.mesh.points[self.mesh.triangles]
        jacobians = np.einsum("eax,qar->eqxr", nodes, slopes)
        gradients = slopes @ np.linalg.inv(jacobians)
        around = (gradients @ left_of(shapes @ nodes)[..., None])[..., 0]
        gradients = np.concatenate([gradients, -self.twist * around[..., None]], axis=-1)
        # By element, point, component, direction, shape function and its component.
        own = np.einsum("eqad,ij->eqidaj", gradients, np.eye(3))
        own[:, :, :, 2] += self.twist * np.einsum("qa,ij->qiaj", shapes, _QUARTER_TURN)
        rising = np.zeros_like(own)
        rising[:, :, :, 2] = np.einsum("qa,ij->qiaj", shapes, np.eye(3))

        def strains(slope: Floats) -> Floats:
            rows = [slope[:, :, i, j] + (i != j) * slope[:, :, j, i] for i, j in _STRAINS]
            return np.stack(rows, axis=2).reshape(*slope.shape[:2], 6, 18)

        return [strains(own), strains(rising)], np.linalg.det(jacobians)

    def matrices(self) -> list[sparse.csr_array]:
        """One for each of the `TERMS`."""
        local, weights = get_quadrature(ElementTriP2.refdom, 4)
        strains, areas = self._strains(local)
        stresses = [self._law @ each * (areas * weights)[..., None, None] for each in strains]
        count, size = len(areas), 3 * len(self.mesh.points)

        def matrix(test: int, trial: int) -> sparse.csr_array:
            left, right = (x.reshape(count, -1, 18) for x in (strains[test], stresses[trial]))
            assembled = scatter(left.transpose(0, 2, 1) @ right, self._unknowns, size)
            assembled.eliminate_zeros()
            return assembled

        mixed = matrix(0, 1)
        return [matrix(0, 0), mixed, mixed.T.tocsr(), matrix(1, 1)]

    def stress(self, levels: Floats, displacement: Floats) -> SolidStress:
        """At every node, level by level, in the axes of its section."""
        triangles, strains = self.mesh.triangles, self._strains(NODES)[0]
        rises = displacement @ level_shapes(levels, levels, slopes=True).T
        corners = sum(
            (self._law @ table).reshape(len(triangles), 36, 18) @ values[self._unknowns]
            for table, values in zip(strains, (displacement, rises), strict=True)
        )
        nodes = triangles.ravel()
        mean = sparse.csr_array((1 / np.bincount(nodes)[nodes], (nodes, np.arange(len(nodes)))))
        nodal = (mean @ np.reshape(corners, (len(nodes), -1))).reshape(-1, 6, len(levels))
        return SolidStress(*nodal.transpose(1, 2, 0).reshape(6, -1))

    def surface_stress(self, boundary: str) -> tuple[Floats, list[sparse.csr_array]]:
        """The Gauss points of a free surface, and the stress there from the strains along it.

        Rows are by point, then the two stresses in the surface and its shear. One matrix acts on
        the displacement, and one on its slope along z.
        """
        edges, along = self.mesh.boundaries[boundary], gauss_rule(2)[0]
        edges, along = edges.repeat(2, axis=0), np.tile(along, len(edges))
        points, tangents = on_edges(self.mesh.points[edges], along)
        first = np.pad(tangents, ((0, 0), (0, 1)))
        second = np.c_[self.twist * left_of(points), np.ones(len(points))]
        axes, skew = np.linalg.qr(np.stack([first, second], axis=-1))
        shapes, slopes, zero = edge_shapes(along), edge_slopes(along), np.zeros((3, 3))
        ratio, modulus = self.material.poissons_ratio, self.material.youngs_modulus
        law = np.array([[1, ratio, 0], [ratio, 1, 0], [0, 0, (1 - ratio) / 2]])
        law *= modulus / (1 - ratio**2)

        def matrix(by_outline: Floats, by_level: Floats) -> sparse.csr_array:
            changes = [
                np.einsum("pa,pie,ij->peaj", table, axes, turn)
                for table, turn in ((slopes, by_outline), (shapes, by_level))
            ]
            slope = np.einsum("cpeaj,pcd->pedaj", changes, np.linalg.inv(skew))
            strains = [slope[:, 0, 0], slope[:, 1, 1], slope[:, 0, 1] + slope[:, 1, 0]]
            values = np.einsum("st,tpaj->psaj", law, strains)
            rows = np.arange(3 * len(points)).repeat(9)
            columns = (3 * edges[:, None, :, None] + np.arange(3)).repeat(3, axis=1)
            shape = 3 * len(points), 3 * len(self.mesh.points)
            return sparse.csr_array((values.ravel(), (rows, columns.ravel())), shape)

        return points, [matrix(np.eye(3), self.twist * _QUARTER_TURN), matrix(zero, np.eye(3))]
