"""How a solid gear answers a load anywhere on one flank. All teeth are alike, so that serves all.

Up the flank, a load is spread as a few polynomials, which keep its force and its moments. What
that spreading hides of the flattening under the load is in `flattening`.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.polynomial.legendre import legvander
from scipy.interpolate import CubicSpline

from verifem.analytic.arrays import Floats, Ints, distance_along, left_of, length
from verifem.analytic.components.gear_pair.tooth import Gear
from verifem.analytic.mechanics.elastic import Elastic
from verifem.fem.elements.edges import edge_shapes, gauss_rule
from verifem.fem.elements.twisted import TwistedSection, level_matrices, level_shapes
from verifem.fem.solvers.layered import Shapes
from verifem.meshes.plane import PlaneMesh
from verifem.meshes.shapes.gear_pair import on_tooth
from verifem.meshes.shapes.solid_gears import mesh_section, teeth_within
from verifem.meshes.sizing import Refinement

# Polynomials that a load is spread as, and the most of them through which the teeth yield.
ORDERS, COUPLED = 7, 5
BENDING = 2  # Those that hold its force and its lever.
_INWARDS = 0.2  # The most that keeps heights in their order.
FILLET_POINTS = 25
_PROBES = 16
_LEVELS_AT_ONCE = 12  # Whose loads are solved together. All would take thrice the memory.
_LEAST_DRAG = 0.05  # Even without friction, a tip is pushed aslant.
_TOLERANCE = 0.015  # Of the solver, on a mesh of size factor 1. Its error thus joins the band.


def height_of(gear: Gear, roll: Floats) -> Floats:
    """Along the involute's arc, from -1 at its foot to 1 at its tip."""
    foot, tip = gear.form_roll**2, gear.tip_roll**2
    return np.asarray(np.clip(2 * (roll**2 - foot) / (tip - foot) - 1, -1, 1))


def spread(heights: Floats) -> Floats:
    """How much of each polynomial a unit load has. Their mean squares are 1."""
    return np.asarray(legvander(heights, ORDERS - 1) * np.sqrt(2 * np.arange(ORDERS) + 1))


def coupled(heights: Floats, orders: int) -> Floats:
    """The same for the polynomials through which the teeth yield.

    Towards the flank's ends they would gather a load more narrowly than its own contact does. So
    all but those of the force and its lever are taken further in.
    """
    inner = spread(heights - _INWARDS * heights**5)
    inner[:, :BENDING] = spread(heights)[:, :BENDING]
    return np.asarray(inner[:, :COUPLED] * (np.arange(COUPLED) < orders))


@dataclass(frozen=True)
class Flank:
    """Points for integrating along one involute of a mesh. The weights sum to 1."""

    nodes: Ints
    shapes: Floats
    heights: Floats
    weights: Floats
    normals: Floats

    @classmethod
    def of(cls, gear: Gear, mesh: PlaneMesh, tooth: int) -> "Flank":
        edges, (along, weights) = mesh.boundaries[f"flank {tooth}"], gauss_rule(ORDERS)
        corners = length(mesh.points[np.r_[edges[:, 0], edges[-1, 2]]]) ** 2
        corners = 2 * (corners - corners[0]) / (corners[-1] - corners[0]) - 1
        spans = np.diff(corners)[:, None]
        heights = (corners[:-1, None] + spans * along).ravel()
        foot, tip = gear.form_roll**2, gear.tip_roll**2
        slope = (
            gear.base_half_angle
            - np.sqrt(foot + (tip - foot) * (heights + 1) / 2) / gear.base_radius
        )
        normals = on_tooth(gear, tooth, np.c_[np.cos(slope), -np.sin(slope)])
        shapes = np.tile(edge_shapes(along), (len(edges), 1))
        return cls(
            edges.repeat(ORDERS, axis=0), shapes, heights, (spans * weights).ravel() / 2, normals
        )

    def forces(self, count: int, amounts: Floats, directions: Floats) -> Floats:
        """Columns of forces on `count` nodes, for tractions by point and column."""
        forces = np.zeros((count, directions.shape[1], amounts.shape[1]))
        parts = np.einsum("p,pa,pi,pc->paic", self.weights, self.shapes, directions, amounts)
        np.add.at(forces, self.nodes, parts)
        return forces.reshape(-1, amounts.shape[1])


class GearBody:
    """A gear's section on its rigid bore, with the teeth that are within `reach` of tooth 0.

    A flank's patterns are the polynomials pressing on it with a unit transverse force, and then
    the same dragging it towards the tip.
    """

    def __init__(
        self,
        gear: Gear,
        material: Elastic,
        twist: float,
        reach: int,
        scale: float,
        spots: Sequence[Refinement] = (),
    ) -> None:
        self.gear, self.teeth = gear, teeth_within(gear, reach)
        self.mesh = mesh_section(gear, self.teeth, scale, spots=spots)
        self.section = TwistedSection(self.mesh, material, twist)
        self.matrices = self.section.matrices()
        self.held = np.isin(np.arange(len(self.mesh.points)), self.mesh.nodes("bore")).repeat(3)
        self.patterns = {tooth: self._patterns(tooth) for tooth in self.teeth}
        self.tolerance = _TOLERANCE * scale

    def _patterns(self, tooth: int) -> Floats:
        flank = Flank.of(self.gear, self.mesh, tooth)
        lean = np.full(len(flank.heights), self.section.twist * self.gear.base_radius)
        directions = [-np.c_[flank.normals, lean], np.c_[left_of(flank.normals), 0 * lean]]
        count, amounts = len(self.mesh.points), spread(flank.heights)
        return np.hstack([flank.forces(count, amounts, each) for each in directions])

    def meshed(self, tooth: int) -> int:
        """Its number in the mesh, which may have gone round the gear."""
        return (tooth - self.teeth[0]) % self.gear.teeth + self.teeth[0]

    @property
    def rigid_motions(self) -> Floats:
        """Of the section, as columns: shifts along x, y and z, a turn, and two tilts."""
        (x, y), zero = self.mesh.points.T, np.zeros(len(self.mesh.points))
        shifts = [np.broadcast_to(axis[:, None], (3, len(x))) for axis in np.eye(3)]
        motions = np.array([*shifts, [-y, x, zero], [zero, zero, x], [zero, zero, y]])
        return motions.transpose(2, 1, 0).reshape(-1, 6)

    def shapes(self, levels: Floats, patterns: Floats, probes: Floats, looser: float = 1) -> Shapes:
        """With the rigid motions among them, the reactions balance the loads."""
        along, seeds = level_matrices(levels), self.rigid_motions
        return Shapes(
            self.matrices, along, self.held, patterns, probes, seeds, looser * self.tolerance
        )

    def typical_shapes(self, levels: Floats, friction: float, looser: float) -> Shapes:
        """For stretches of load all over the flank of tooth 0, half of them up to an end."""
        random, width = np.random.default_rng(0), np.ptp(levels)
        lengths = np.minimum(self.gear.module * np.geomspace(1, 12, _PROBES), width)
        starts = np.resize([0, 0.3, 1, 0.7], _PROBES) * (width - lengths) + levels[0]
        inside = (levels[:, None] >= starts - 1e-9) & (levels[:, None] <= starts + lengths + 1e-9)
        shares = level_matrices(levels)[0] @ inside / np.sqrt(lengths)
        amounts = spread(random.permutation(np.linspace(-1, 1, _PROBES))).T
        drag = max(friction, _LEAST_DRAG) * random.choice([-1, 1], _PROBES)
        amounts = np.r_[amounts, drag * amounts]
        return self.shapes(levels, self.patterns[0], shares[:, None] * amounts, looser)

    @property
    def fillet(self) -> Floats:
        """The points of tooth 0 at which the root stress is read."""
        return self.gear.fillet(np.linspace(0, 1, FILLET_POINTS))

    def fillet_stress(self, tooth: int, rows: Floats) -> list[Floats]:
        """By point, stress and row: of rows as displacements, and as their slopes along z."""
        points, matrices = self.section.surface_stress(f"fillet {tooth}")
        outline = on_tooth(
            self.gear, tooth, self.gear.fillet(np.linspace(0, 1, 80 * FILLET_POINTS - 79))
        )
        run = distance_along(outline)
        places = run[length(points[:, None] - outline).argmin(axis=1)]
        carry = CubicSpline(places, np.eye(len(places)))(run[::80])
        return [
            np.tensordot(carry, (each @ rows.T).reshape(len(points), 3, -1), 1) for each in matrices
        ]

    def reactions(self, levels: Floats, rows: Floats) -> Floats:
        """The force and the moment on the bore, by level and row of displacements."""
        turn = self.section.twist * levels
        cos, sin, zero, one = np.cos(turn), np.sin(turn), 0 * turn, 1 + 0 * turn
        z = levels
        # Each rigid motion of the solid, in those of its sections.
        motions = np.array(
            [
                [cos, -sin, zero, zero, zero, zero],
                [sin, cos, zero, zero, zero, zero],
                [zero, zero, one, zero, zero, zero],
                [-z * sin, -z * cos, zero, zero, sin, cos],
                [z * cos, -z * sin, zero, zero, -cos, sin],
                [zero, zero, zero, one, zero, zero],
            ]
        )
        on_bore = self.rigid_motions * self.held[:, None]
        terms = zip(self.matrices, level_matrices(levels), strict=True)
        return np.asarray(
            sum(
                np.einsum("fml,rm->flr", motions @ along, rows @ (matrix.T @ on_bore))
                for matrix, along in terms
            )
        )


def largest_in_surface(stress: Floats) -> Floats:
    """The last axis holds two stresses and their shear."""
    first, second, shear = np.moveaxis(stress, -1, 0)
    return np.asarray((first + second) / 2 + np.hypot((first - second) / 2, shear))


class Teeth:
    """A gear on given levels, solved for every pattern on every level of tooth 0.

    `compliance` gives, for each tooth, how far it yields: by level and coupled pattern, and then
    by those of the load. Loads are by tooth, level and pattern.
    """

    def __init__(self, body: GearBody, shapes: Shapes, levels: Floats) -> None:
        self.body, self.levels = body, levels
        count, patterns = len(levels), body.patterns[0].shape[1]
        units = np.eye(count * patterns).reshape(count, patterns, count, patterns)
        kept = np.flatnonzero(np.arange(patterns) % ORDERS < COUPLED)
        felt = {tooth: (shapes.basis @ each[:, kept]).T for tooth, each in body.patterns.items()}
        held, solve = body.reactions(levels, shapes.basis), shapes.solver(level_matrices(levels))
        compliance = {tooth: np.empty((count, len(kept)) * 2) for tooth in felt}
        reactions = np.empty((6, count, patterns))
        amounts = np.empty((count, len(shapes.basis), count, patterns), np.float32)
        for start in range(0, count, _LEVELS_AT_ONCE):
            some = slice(start, start + _LEVELS_AT_ONCE)
            found = solve(units[:, :, some].reshape(count, patterns, -1))
            for tooth, each in felt.items():
                yields = (each @ found).reshape(count, len(kept), -1, patterns)
                compliance[tooth][:, :, some] = yields[..., kept]
            found = found.reshape(*found.shape[:2], -1, patterns)
            amounts[:, :, some], reactions[:, some] = found, np.tensordot(held, found, 2)
        self.compliance = {n: x.reshape(count * len(kept), -1) for n, x in compliance.items()}
        self._reactions = reactions.reshape(6, -1)
        self._amounts = amounts.reshape(-1, count * patterns)
        self._fillets = {
            tooth: np.concatenate(body.fillet_stress(tooth, shapes.basis))
            .reshape(6 * FILLET_POINTS, -1)
            .astype(np.float32)
            for tooth in body.teeth
        }

    def reactions(self, teeth: Ints, loads: Floats) -> Floats:
        """The force and the moment with which the shaft holds the gear, in the gear's frame."""
        each = (loads.reshape(len(teeth), -1) @ self._reactions.T).reshape(-1, 2, 3)
        return np.asarray(
            sum(on_tooth(self.body.gear, n, own) for n, own in zip(teeth, each, strict=True))
        )

    def root_stresses(self, teeth: list[Ints], loads: list[Floats]) -> list[Floats]:
        """For several positions at once: by loaded tooth, level and point of the fillet."""
        stacked = np.concatenate(loads).reshape(-1, self._amounts.shape[1]).astype(np.float32)
        amounts = (stacked @ self._amounts.T).reshape(len(stacked), len(self.levels), -1)
        slopes = level_shapes(self.levels, self.levels, slopes=True)
        found = []
        for numbers, own in zip(
            teeth, np.split(amounts, np.cumsum([*map(len, teeth)])), strict=False
        ):
            both = np.array(
                [
                    sum(
                        each @ self._fillets[self.body.meshed(tooth - loaded)].T
                        for loaded, each in zip(numbers, own, strict=True)
                    )
                    for tooth in numbers
                ]
            )
            plain, rising = np.split(both, 2, axis=-1)
            stress = (plain + slopes @ rising).reshape(*both.shape[:2], FILLET_POINTS, 3)
            found.append(largest_in_surface(stress))
        return found
