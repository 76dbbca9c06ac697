"""Half of a round bar or tube along z, on the side x ≥ 0. Loads push it towards −y."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from verifem.analytic.arrays import Floats, left_of, padded
from verifem.analytic.mechanics.elastic import Elastic, SolidStress
from verifem.fem.body import Body
from verifem.fem.convergence import LEAST_REFINEMENT, Goal
from verifem.fem.elements.solid import SolidElasticity
from verifem.fem.elements.solid_loads import (
    area_shares,
    edge_shares,
    length_shares,
    on_section,
    on_side,
)
from verifem.meshes.plane import PlaneMesh
from verifem.meshes.rounds import mesh_round
from verifem.meshes.solid import SolidMesh, graded_levels

# The length, in diameters, at which shear adds under 0.1 % to an end-loaded tube's deflection.
SLENDER = 60
EDGES_A_QUARTER = 4  # On the coarsest mesh.
_SCATTER = 0.001  # From one coarse solid mesh to the next. Three of them can share it by chance.
_THIN = 0.75  # The bore over the diameter, from which a section is one or two elements thick.


@dataclass(frozen=True)
class Band:
    """A force on the whole bar, spread along `width` about `at`.

    Across the bar it is a beam's own shear "flow", even over the "section", even around a "collar",
    or the cosine pressure of a "seat" on the side from which it pushes.
    """

    at: float
    width: float
    force: float
    spread: Literal["flow", "section", "collar", "seat"] = "flow"

    @property
    def ends(self) -> tuple[float, float]:
        return self.at - self.width / 2, self.at + self.width / 2


@dataclass(frozen=True)
class Bar:
    """The root, at z = 0, is "clamped", a plane of symmetry, or held only in the "mean".

    The last is a beam's ideal support: the section may warp and swell, but not move or turn.
    `cuts` are places that must be levels of the mesh.
    """

    outer_diameter: float
    inner_diameter: float
    length: float
    material: Elastic
    bands: tuple[Band, ...]
    root: Literal["clamped", "mean", "mirrored"]
    cuts: tuple[float, ...] = ()


def for_solids(goal: Goal, bore_ratio: float = 0.0) -> Goal:
    """One more mesh costs ten times the last, so a band twice as wide will do.

    A thin wall's factor is the sparser. A slightly finer mesh follows where a verdict hangs on it.
    """
    most = 250_000 if bore_ratio > _THIN else 150_000
    limits = replace(goal, most_unknowns=most, last_but_one=round(0.8 * most), scatter=_SCATTER)
    return replace(limits, precision=2 * goal.precision, last_refinement=LEAST_REFINEMENT)


def mesh_bar(bar: Bar, scale: float) -> SolidMesh:
    radius, bore = bar.outer_diameter / 2, bar.inner_diameter / 2
    # A thin wall has few nodes, and needs more edges to bend freely.
    edges_a_quarter = EDGES_A_QUARTER * (1.5 if bore > _THIN * radius else 1)
    section = mesh_round(radius, bore, edges_a_quarter / scale)
    # A wall's own bending dies away over this length.
    decay = np.sqrt(radius * (radius - bore))
    edges = [end for band in bar.bands if band.width > radius / 10 for end in band.ends]
    fine = [(cut, 2 * decay) for cut in bar.cuts]
    for band in bar.bands:
        size = {"collar": 1.5 * decay, "seat": radius / 2}.get(band.spread, 2 * decay)
        fine += [(end, size) for end in band.ends]
    at_root = {
        "clamped": decay / 3,
        "mirrored": min(radius / 2, bar.length / 12),
        "mean": 2 * decay,
    }
    fine.append((0, at_root[bar.root]))
    stations = _apart(
        [0, bar.length, *bar.cuts, *edges, *(band.at for band in bar.bands)],
        min(radius, bar.length) / 100,
    )
    return SolidMesh(section, graded_levels(stations, max(bar.length / 3, radius / 2), fine, scale))


def _apart(places: Iterable[float], least: float) -> list[float]:
    """Earlier places win. A sliver of a layer would spoil the matrix."""
    kept: list[float] = []
    for place in places:
        if all(abs(place - other) > least for other in kept):
            kept.append(place)
    return kept


def _shear_flow(section: PlaneMesh) -> Floats:
    """Nodal forces of one along y, spread as Saint-Venant's shear, so that they bend no wall."""
    x, y = section.points.T
    squares = x**2 + y**2
    outer, inner = squares.max(), section.points[section.nodes("neutral"), 0].min() ** 2
    by_bore = 3 * outer * inner / np.maximum(squares, 1e-12 * outer)
    slope = 2 + 2 * by_bore / np.maximum(squares, 1e-12 * outer)
    flow = -slope * x * y, 3 * (outer + inner) + by_bore - squares - slope * y**2, 0 * x
    forces = np.column_stack([area_shares(section, each) for each in flow])
    return np.asarray(forces / forces[:, 1].sum())


def band_forces(mesh: SolidMesh, band: Band) -> Floats:
    section, length = mesh.section, mesh.levels[-1]
    start, end = (
        band.at - max(band.width / 2, 1e-9 * length),
        band.at + max(band.width / 2, 1e-9 * length),
    )
    if band.spread == "seat":
        way = -np.sign(band.force)
        forces = on_side(
            mesh, "outside", lambda inward: np.maximum(way * inward[..., 1], 0), start, end
        )
    elif band.spread == "flow":
        shares = length_shares(mesh.levels, start, end)
        forces = np.multiply.outer(shares, _shear_flow(section)).reshape(-1, 3)
    else:
        across = (
            area_shares(section) if band.spread == "section" else edge_shares(section, "outside")
        )
        forces = np.outer(np.outer(length_shares(mesh.levels, start, end), across), (0, 1, 0))
    return np.asarray(forces * -band.force / 2 / forces[:, 1].sum())


def _mean_support(mesh: SolidMesh, forces: Floats) -> Floats:
    """The reactions as a beam's own stresses, which leave the root free to warp and swell."""
    heights = mesh.section.points[:, 1]
    linear = area_shares(mesh.section, heights)
    shear, moment = forces[:, 1].sum(), forces[:, 1] @ mesh.points[:, 2]
    bending = np.outer(moment * linear / (linear @ heights), (0, 0, 1))
    return on_section(mesh, 0, bending - shear * _shear_flow(mesh.section))


def top_node(mesh: SolidMesh) -> int:
    return int(mesh.section.points[:, 1].argmax())


@dataclass(frozen=True)
class BentBar:
    """A solved half, without its large factor. Forces and moments are those of the whole bar."""

    elasticity: SolidElasticity
    unknowns: int
    displacement: Floats

    @classmethod
    def of(cls, body: Body, displacement: Floats) -> "BentBar":
        assert isinstance(body.elasticity, SolidElasticity)
        return cls(body.elasticity, body.unknowns, displacement)

    @property
    def mesh(self) -> SolidMesh:
        assert isinstance(self.elasticity.mesh, SolidMesh)
        return self.elasticity.mesh

    @cached_property
    def stress(self) -> SolidStress:
        return self.elasticity.stress(self.displacement)

    @cached_property
    def centre_line(self) -> Floats:
        """Each level's mean movement along the loads, from the root's tangent."""
        section, levels = self.mesh.section, self.mesh.levels
        even, linear = area_shares(section), area_shares(section, section.points[:, 1])
        moved = self.displacement.reshape(len(levels), -1, 3)
        tilt = linear @ moved[0, :, 2] / (linear @ section.points[:, 1])
        sag = -moved[..., 1] @ even / even.sum()
        return np.asarray(sag - sag[0] - tilt * levels)

    def deflection(self, z: float) -> float:
        return float(self.centre_line[self.mesh.level_at(z)])

    def moment(self, z: float) -> float:
        """From the nodal forces on a section cut. Positive stretches the top fibre."""
        forces = self.elasticity.section_forces(self.displacement, self.mesh.corner_level(z))
        return float(-2 * forces[:, 2] @ self.mesh.section.points[:, 1])

    def mean_shear(self, z: float) -> float:
        """The force on a section cut over its area. The layer beyond must be free of loads."""
        forces = self.elasticity.section_forces(self.displacement, self.mesh.corner_level(z))
        return float(abs(forces[:, 1].sum()) / area_shares(self.mesh.section).sum())

    def torque(self, z: float) -> float:
        """In magnitude, from the nodal forces on a section cut."""
        forces = self.elasticity.section_forces(self.displacement, self.mesh.corner_level(z))
        return float(2 * abs((forces[:, :2] * left_of(self.mesh.section.points)).sum()))

    def on_fibre(self, side: int) -> Floats:
        """The axial stress at each level, along the top (+1) or the bottom (−1).

        An even polynomial through the nearby surface evens out the ripple from node to node.
        """
        section = self.mesh.section
        angles = np.arctan2(section.points[:, 0], side * section.points[:, 1])
        shares = edge_shares(section, "outside")
        near = np.flatnonzero((shares > 0) & (np.abs(angles) < 0.8))
        stress = self.stress.zz.reshape(len(self.mesh.levels), -1)[:, near]
        return np.asarray(np.polyfit(angles[near] ** 2, stress.T, 2, w=shares[near] ** 0.5)[-1])

    def neutral_shear(self, z: float) -> tuple[float, float]:
        """Its mean and its peak across the neutral axis, in magnitude."""
        section = self.mesh.section
        stress, shares = np.abs(self.stress.yz[self.mesh.plane(z)]), edge_shares(section, "neutral")
        mean, nodes = float(shares @ stress / shares.sum()), section.nodes("neutral")
        across, stress = section.points[nodes, 0], stress[nodes]
        if across.min() == 0:  # A solid bar's is smooth, and a fit evens out its ripple.
            stress = np.polyval(np.polyfit(across**2, stress, 1, w=shares[nodes] ** 0.5), across**2)
        return mean, float(stress.max())


def bend_under(bar: Bar, mesh: SolidMesh, loadings: Sequence[Sequence[Band]]) -> list[BentBar]:
    """Under each set of bands in turn, in place of its own."""
    top, bottom = top_node(mesh), int(mesh.section.points[:, 1].argmin())
    supports: dict[str | int, str] = {"cut": "x"}
    if bar.root == "clamped":
        supports["start"] = "xyz"
    elif bar.root == "mirrored":
        supports |= {"start": "z", top: "y"}
    else:
        # The loads balance, so these carry nothing. Far apart, they keep the matrix sound.
        supports |= {top: "yz", int(mesh.plane(bar.length)[bottom]): "y"}
    body = Body(SolidElasticity(mesh, bar.material), supports)

    def bent(bands: Sequence[Band]) -> BentBar:
        forces = sum((band_forces(mesh, band) for band in bands), np.zeros_like(mesh.points))
        if bar.root == "mean":
            forces += _mean_support(mesh, forces)
        return BentBar.of(body, body.displacement(forces))

    return [bent(bands) for bands in loadings]


def bend(bar: Bar, mesh: SolidMesh) -> BentBar:
    return bend_under(bar, mesh, [bar.bands])[0]


def bend_stretched(bar: Bar, factor: float, scale: float) -> BentBar:
    """The bar and its mesh drawn out by a factor, under the same bending moments.

    Such long elements cannot follow the pinch of a surface load, so loads act on the section.
    """
    mesh = mesh_bar(bar, scale)
    if factor == 1:
        return bend(bar, mesh)
    bands = tuple(
        Band(factor * band.at, factor * band.width, band.force / factor) for band in bar.bands
    )
    longer = replace(bar, length=factor * bar.length, bands=bands)
    return bend(longer, SolidMesh(mesh.section, factor * mesh.levels))


def twist(bar: Bar, mesh: SolidMesh, torque: float) -> tuple[BentBar, float]:
    """The clamped half under a torque at its end, and that end's mean turn in radians.

    Torsion is antisymmetric about the cut. Its sense adds to the shear of positive loads.
    """
    x, y = mesh.section.points.T
    around = left_of(np.c_[area_shares(mesh.section, x), area_shares(mesh.section, y)])
    polar = (around * left_of(mesh.section.points)).sum()
    body = Body(SolidElasticity(mesh, bar.material), {"cut": "yz", "start": "xyz"})
    forces = on_section(mesh, bar.length, padded(-torque / 2 * around / polar, 3))
    displacement = body.displacement(forces)
    return BentBar.of(body, displacement), float((forces * displacement).sum() / (torque / 2))
