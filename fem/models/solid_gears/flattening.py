"""How much more a flank yields under a narrow contact than under the solid's spread load.

The difference lies within a fraction of a module of the contact, and there the strain is plane.
It is found by two plane models of the gear: one fine enough for the contact, one on the solid's
own section.
"""

import numpy as np
from scipy import sparse
from scipy.interpolate import CubicSpline

from verifem.analytic.arrays import Floats
from verifem.fem.body import Body
from verifem.fem.elements.plane import PlaneElasticity
from verifem.fem.models.solid_gears.teeth import BENDING, COUPLED, Flank, GearBody, coupled, spread
from verifem.meshes.plane import PlaneMesh
from verifem.meshes.shapes.solid_gears import mesh_section

_STRIPS = 13
# A tip is a wedge of about 115°, which yields 1.56 times as much as its mate's half-plane does.
_CORNER = 1.28


class Flattening:
    """For a contact of a given `half_width`, under a unit load a length."""

    def __init__(self, body: GearBody, half_width: float, scale: float) -> None:
        self._body, gear = body, body.gear
        arc = (gear.tip_roll**2 - gear.form_roll**2) / (2 * gear.base_radius)
        reach = min(2 * half_width / arc, 0.3)
        centres = (1 - reach) * np.sin(np.linspace(-1, 1, _STRIPS) * np.pi / 2)
        fine = mesh_section(gear, body.teeth, scale, half_width)
        flank = Flank.of(gear, fine, 0)
        strips = np.sqrt(np.maximum(1 - ((flank.heights[:, None] - centres) / reach) ** 2, 0))
        narrow = self._compliance(fine, flank, strips / (flank.weights @ strips)).diagonal()
        self._narrow, self._last = CubicSpline(centres, narrow), centres[-1]
        flank = Flank.of(gear, body.mesh, 0)
        self._spread = self._compliance(body.mesh, flank, spread(flank.heights))

    def _compliance(self, mesh: PlaneMesh, flank: Flank, tractions: Floats) -> Floats:
        plane = Body(PlaneElasticity(mesh, self._body.section.material, 1.0), {"bore": "xy"})
        forces = flank.forces(len(mesh.points), tractions, flank.normals)
        return plane.flexibility(sparse.csr_array(forces.T))

    def _shown(self, heights: Floats, orders: int) -> Floats:
        amounts = coupled(heights, orders)
        return np.asarray(((amounts @ self._spread[:COUPLED, :COUPLED]) * amounts).sum(axis=1))

    def at(self, heights: Floats, orders: int) -> Floats:
        """Beyond what the first `orders` polynomials show. A contact stays within the flank."""
        within = np.clip(heights, -self._last, self._last)
        bending = self._shown(heights, BENDING) - self._shown(within, BENDING)
        return np.asarray(self._narrow(within) + bending - self._shown(heights, orders))


def at_edge(overruns: Floats, half_widths: Floats, round_share: Floats) -> Floats:
    """What an edge adds by cutting Hertz's contact short, in units of 2 / (π E*).

    It is a parabolic punch with one sharp end. A rounded edge keeps `round_share` of the width.
    """
    beyond = np.maximum(overruns / half_widths, -1)
    share = 1 / (beyond + np.sqrt(beyond**2 + 3))
    gap = (beyond + share) ** 2 + share**2 / 2 - np.maximum(beyond, 0) ** 2 - 1 / 2
    sharp = gap - _CORNER * np.log(share)
    return np.asarray(np.minimum(sharp, -_CORNER * np.log(np.maximum(round_share, 1e-9))))
