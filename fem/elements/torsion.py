"""Saint-Venant torsion of a section without holes, by Prandtl's stress function."""

from dataclasses import dataclass

import numpy as np

from verifem.analytic.arrays import Floats, cross, left_of
from verifem.fem.checks import check_balance
from verifem.fem.elements.assembly import Pattern
from verifem.fem.elements.solid_loads import area_shares
from verifem.fem.elements.triangles import nodal_slopes, sampled
from verifem.fem.solvers.direct.factor import Factor
from verifem.meshes.plane import PlaneMesh


@dataclass(frozen=True)
class Twisted:
    """`shear` holds the stresses zx and zy at each node, under an anticlockwise torque."""

    mesh: PlaneMesh
    shear: Floats
    torsion_constant: float

    @property
    def torque(self) -> float:
        """The moment of the stresses."""
        return float(area_shares(self.mesh) @ cross(self.mesh.points, self.shear))


def twist(mesh: PlaneMesh, torque: float = 1.0) -> Twisted:
    """∇²φ = −2 inside, and φ = 0 on the outline."""
    cells, count = mesh.triangles, len(mesh.points)
    inside, pattern = sampled(mesh.points[cells]), Pattern(cells, count)
    blocks = np.einsum("eq,eqai,eqbi->eab", inside.areas, inside.gradients, inside.gradients)
    sides = cells[:, [[0, 3, 1], [1, 4, 2], [2, 5, 0]]].reshape(-1, 3)
    outline = np.isin(np.arange(count), sides[np.bincount(sides[:, 1])[sides[:, 1]] == 1])
    factor, shares = (
        Factor(pattern.summed(blocks.__getitem__, 1), outline[:, None], cells),
        area_shares(mesh),
    )
    function = factor.solve(2 * shares)
    constant = float(2 * shares @ function)

    slopes = np.column_stack([slope @ function for slope in nodal_slopes(mesh, pattern)])
    shear = -left_of(slopes) * torque / constant
    twisted = Twisted(mesh, shear, constant)
    check_balance("the shear stresses and the torque", twisted.torque - torque, torque, 0.005)
    return twisted
