"""A turned shaft on its supports, as harmonics about its axis: the whole 3D field of each case."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from verifem.analytic.arrays import Floats, Ints
from verifem.analytic.components.shaft.beam import ByLoad, Loads, Shaft
from verifem.analytic.components.shaft.loads import Complexes, Force, LoadCase
from verifem.analytic.mechanics.elastic import SolidStress
from verifem.fem.elements.harmonic import AROUND, AXIAL, RADIAL, Density, Harmonic
from verifem.fem.models.shaft import hubs
from verifem.meshes.plane import PlaneMesh
from verifem.meshes.shapes.shaft import Turned, mesh_turned
from verifem.meshes.sizing import Refinement

LONGEST = 200  # In the smallest diameter. Beyond it, round-off takes over.
_SLENDER = 150
_EVERY_LOAD = ByLoad(1, 1, 1)


def stretch(shaft: Shaft) -> float:
    """What makes the shaft slender. A thin wall needs too many elements to go as far."""
    thinnest = min(each.diameter for each in shaft.segments)
    return max(min(_SLENDER * thinnest, 1200 * (thinnest - shaft.bore)) / shaft.length, 1)


def _mesh(shaft: Shaft, scale: float) -> PlaneMesh:
    fine = {(hub.at, hub.width) for hub in hubs.every_hub(shaft)}
    fine |= {
        (at, min(each.end - each.start, shaft.diameter_at(at)) / 2)
        for case in shaft.cases
        for each in case.spreads
        for at in (each.start, each.end)
    }
    spots = []
    for at, width in sorted(fine):
        radii = np.linspace(shaft.bore, shaft.diameter_at(at), 7) / 2
        spots.append(Refinement(np.c_[radii, np.full(7, at)], width / 3, width / 2))
    steps = [Turned(each.end, each.diameter / 2, each.fillet) for each in shaft.segments]
    return mesh_turned(steps, shaft.bore / 2, scale, spots)


@dataclass(frozen=True)
class Loaded:
    """One load case, solved. The amplitudes of both planes of bending are one complex array.

    `even` is what is the same all round: the twist and the stretch.
    """

    model: "ShaftModel"
    case: LoadCase
    bent: Complexes
    even: Floats
    reactions: Complexes

    @cached_property
    def _amplitudes(self) -> tuple[Complexes, Floats]:
        """By component of stress and by node, of `bent` and of `even`."""

        def stress(body: Harmonic, moved: Floats) -> Floats:
            if not moved.any():
                return np.zeros((6, len(moved)))
            return np.array(list(vars(body.stress(moved)).values()))

        model = self.model
        down, aside = (stress(model.bending, part) for part in (self.bent.real, self.bent.imag))
        return down + 1j * aside, stress(model.even, self.even)

    def stress(self, nodes: Ints, angles: Floats, times: ByLoad = _EVERY_LOAD) -> SolidStress:
        """By angle and then node, in one row. x is radial, y axial, and z runs around."""
        bent, even = (each[:, None, nodes] for each in self._amplitudes)
        turned = times.bending * bent.conj() * np.exp(1j * angles)[:, None]
        both = np.r_[
            turned[:4].real + times.tension * even[:4], turned[4:].imag + times.torsion * even[4:]
        ]
        return SolidStress(*both.reshape(6, -1))

    def von_mises(self, angles: Floats) -> Floats:
        """By angle and node. Its square has no harmonic above the second, so five angles fix it."""
        known, nodes = np.arange(5) * math.tau / 5, np.arange(len(self.bent))
        squares = self.stress(nodes, known).von_mises.reshape(5, -1) ** 2
        apart = angles[:, None] - known
        weights = (1 + 2 * np.cos(apart) + 2 * np.cos(2 * apart)) / 5
        return np.asarray(np.sqrt(np.maximum(weights @ squares, 0)))

    def movement(self, angles: Floats) -> Floats:
        """By angle, node and direction."""
        turned = self.bent.conj() * np.exp(1j * angles)[:, None, None]
        return np.asarray(np.where(np.arange(3) == AROUND, turned.imag, turned.real) + self.even)

    @cached_property
    def centre_line(self) -> Complexes:
        """The mean movement of each ring of the model's `skin`."""
        rings = self.bent[self.model.skin]
        return np.asarray((rings[:, RADIAL] - rings[:, AROUND]) / 2)

    @property
    def twist(self) -> float:
        skin = self.model.skin
        return float(np.ptp(self.even[skin, AROUND] / self.model.mesh.points[skin, 0]))

    @cached_property
    def _beyond(self) -> tuple[Floats, Complexes]:
        """The nodes' heights, and what the nodal forces from each on add up to.

        The rows: the force across, its moment about 0, the axial forces' moment, N and T.
        """
        model = self.model
        down, aside = (
            model.bending.nodal_forces(part) for part in (self.bent.real, self.bent.imag)
        )
        shift, turn = (down + 1j * aside) * model.bending.rigid_motions()
        across = shift.sum(axis=1), turn[:, RADIAL] + turn[:, AROUND], turn[:, AXIAL]
        along = (model.even.nodal_forces(self.even) * model.even.rigid_motions()).sum(axis=2)
        order = model.mesh.points[:, 1].argsort()
        sums = np.vstack([*across, along])[:, order[::-1]].cumsum(axis=1)[:, ::-1]
        return model.mesh.points[order, 1], np.pad(sums, ((0, 0), (0, 1)))

    def carried(self, *places: float, smoothed: bool = False) -> list[Loads]:
        """Across each of these sections, from the forces between its elements.

        Inside a hub, what has no lever jumps from node to node. It is `smoothed` over an element.
        """
        (heights, sums), z = self._beyond, np.array(places)
        found = sums[:, heights.searchsorted(z + 1e-9 * heights[-1])]
        if smoothed:
            reach = np.minimum(self.model.hub_element(z), np.minimum(z, heights[-1] - z))
            wide = reach > 1e-6 * heights[-1]
            for row in (2, 3, 4):
                integral = np.cumsum(sums[row, :-1] * np.diff(heights, prepend=0))
                near, far = (np.interp(z + way * reach, heights, integral) for way in (-1, 1))
                found[row, wide] = (far - near)[wide] / (2 * reach[wide])
        force, moment, couple, axial, torque = found
        columns = moment + couple - z * force, torque.real, axial.real, force
        return list(map(Loads, *(each.tolist() for each in columns)))


class ShaftModel:
    def __init__(self, shaft: Shaft, scale: float) -> None:
        self.shaft, self.scale, self.mesh = shaft, scale, _mesh(shaft, scale)
        skin = self.mesh.nodes("outside")
        self.skin = skin[self.mesh.points[skin, 1].argsort()]
        bent, even, self._clamp = np.zeros((3, len(self.mesh.points), 3), dtype=bool)
        if shaft.is_clamped:
            face = self.mesh.nodes("start")
            bent[face] = even[face] = self._clamp[face] = True
        else:  # Just enough to stop rigid motion. The bearings' forces leave these unloaded.
            bent[self.skin[[0, -1]], RADIAL] = even[self.skin[0], AXIAL:] = True
        self.bending = Harmonic(self.mesh, shaft.material, 1, bent)
        self.even = Harmonic(self.mesh, shaft.material, 0, even)
        self._bearings = np.array(
            [self._push(hubs.hub_density(shaft, hub), hub.at) for hub in hubs.bearing_hubs(shaft)]
        ).reshape(-1, *bent.shape)
        self._motions = self.bending.rigid_motions()[: 0 if shaft.is_clamped else 2]
        self._shapes = np.array([*map(self.bending.displacement, self._bearings), *self._motions])

    def hub_element(self, places: Floats) -> Floats:
        """About the size of the elements in the hub that is nearest to each place."""
        gaps = [hubs.clearance(places, [each]) for each in self._hub_sizes] or [places]
        sizes = list(self._hub_sizes.values()) or [0]
        return np.asarray(self.scale * np.take(sizes, np.argmin(gaps, axis=0)))

    @cached_property
    def _hub_sizes(self) -> dict[Force, float]:
        """One hub for each place and width: the load cases repeat them."""
        found = {(each.at, each.width): each for each in hubs.every_hub(self.shaft)}
        return {x: min(x.width / 3, self.shaft.diameter_at(x.at) / 4) for x in found.values()}

    def _push(self, density: Density, at: float) -> Floats:
        """A unit force across the shaft."""
        first, second = self.bending.grip(density, self._clamp)
        return np.asarray(first + at * second)

    def _pull_and_twist(self, hub: Force) -> Floats:
        return self.even.grip(hubs.hub_density(self.shaft, hub), self._clamp)

    def _bend(self, forces: Floats) -> tuple[Floats, Floats]:
        """The movement and the reactions. No bearing moves, and the forces balance."""
        moved, count = self.bending.displacement(forces), len(self._bearings)
        if not count:
            return moved, np.zeros(0)
        held = np.tensordot(self._bearings, self._shapes, ((1, 2), (1, 2)))
        balance = np.pad(held[:, count:].T, ((0, 0), (0, len(self._motions))))
        known = np.r_[np.tensordot(self._bearings, moved), np.tensordot(self._motions, forces)]
        amounts = np.linalg.solve(np.r_[held, balance], -known)
        return moved + np.tensordot(amounts, self._shapes, 1), -amounts[:count]

    def _across(self, case: LoadCase) -> Complexes:
        forces = np.zeros(self._clamp.shape, dtype=complex)
        for hub in hubs.bending_hubs(self.shaft, case):
            density = hubs.hub_density(self.shaft, hub)
            forces += hub.force * self._push(density, hub.at)
            if hub.moment:
                forces += hub.moment * self.bending.couple(density, self._clamp)
        for each in case.spreads:
            density = hubs.spread_density(self.shaft, each)
            forces += each.force * self._push(density, (each.start + each.end) / 2)
        return forces

    def _along(self, case: LoadCase) -> Floats:
        forces = np.zeros(self._clamp.shape)
        for hub in hubs.axial_hubs(self.shaft, case):
            forces += hub.axial * self._pull_and_twist(hub)[0]
        for hub in hubs.torque_hubs(self.shaft, case):
            forces += hub.force.real * self._pull_and_twist(hub)[1]
        return forces

    def solve(self, case: LoadCase) -> Loaded:
        forces = self._across(case)
        down, aside = (self._bend(part.astype(float)) for part in (forces.real, forces.imag))
        even = self.even.displacement(self._along(case))
        return Loaded(self, case, down[0] + 1j * aside[0], even, down[1] + 1j * aside[1])
