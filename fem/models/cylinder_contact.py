"""Two parallel cylinders pressed together, the first above the origin and the second below."""

import math
from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np

from verifem.analytic.arrays import Floats, left_of, length
from verifem.analytic.components.cylinder_contact import CylinderPair
from verifem.analytic.mechanics.elastic import Elastic
from verifem.fem.body import Body, side_by_side
from verifem.fem.contact.parts import Contact, Deformed, Freedom, Interface, Part
from verifem.fem.contact.patch import Patch
from verifem.fem.contact.solver import solve_contact
from verifem.fem.convergence import Goal, Refined, Sample, refine
from verifem.fem.elements.plane import PlaneElasticity
from verifem.fem.reuse import reusable
from verifem.meshes.shapes.cylinder_contact import mesh_cylinder

# Unequal sizes keep the two meshes from matching by symmetry, which would flatter the result.
_MASTER_SCALE = 0.9
_LOAD_STEPS = 2  # On the coarsest mesh.
# Of the nodes' spacing. The error goes with where a stick zone ends between two nodes, so three
# meshes can share it by chance.
_STICK_ERROR = 0.1
_PEAK_ON_SURFACE = 0.27  # The friction from which von Mises may peak there, in the edge's cusp.
_SCOUTING = 0.7


@dataclass(frozen=True)
class Cylinders:
    """`expected_half_width` only sizes the mesh. `gap_curvature` adds a parabolic gap."""

    pair: CylinderPair
    expected_half_width: float
    gap_curvature: float = 0.0

    def without_friction(self) -> "Cylinders":
        return replace(self, pair=replace(self.pair, friction=0.0, tangential_force=None))

    def as_half_spaces(self) -> "Cylinders":
        """What Hertz solved."""
        flats = replace(self.pair, radii=(math.inf, math.inf))
        return replace(self, pair=flats, gap_curvature=self.pair.curvature)

    def made_alike(self) -> "Cylinders":
        """As compliant a pair, of one material, so that friction leaves the pressure alone.

        It keeps the lower Poisson's ratio, which gives the higher von Mises stress.
        """
        materials = self.pair.materials
        model = min(materials, key=lambda material: material.poissons_ratio)
        stiffening = 2 / sum(model.plane_modulus / material.plane_modulus for material in materials)
        material = replace(model, youngs_modulus=stiffening * model.youngs_modulus)
        return replace(self, pair=replace(self.pair, materials=(material, material)))


@reusable
def _cylinder(
    radius: float, material: Elastic, depth: float, half_width: float, scale: float, *ends: float
) -> Body:
    mesh = mesh_cylinder(radius, half_width, scale, np.reshape(ends, (-1, 2)) if ends else None)
    return Body(PlaneElasticity(mesh, material, depth), {"support": "xy"})


def _bodies(problem: Cylinders, scale: float, ends: Floats | None) -> list[Body]:
    pair, half_width = problem.pair, problem.expected_half_width

    def make(number: int) -> Body:
        size = scale * (_MASTER_SCALE if number else 1)
        way = 1 if number else -1  # The first is meshed upside down.
        own = () if ends is None else way * ends.ravel()
        radius, material = pair.radii[number], pair.materials[number]
        return _cylinder(radius, material, pair.length, half_width, size, *own)

    return side_by_side(make, (0, 1))


def _press(problem: Cylinders, bodies: list[Body], scale: float) -> Contact:
    pair = problem.pair

    def parabola(points: Floats) -> Floats:
        return problem.gap_curvature * points[:, 0] ** 2 / 2

    interfaces = [Interface((0, "contact"), (1, "contact"), pair.friction, parabola)]
    reach = 0.8 * (pair.curvature + problem.gap_curvature) * problem.expected_half_width**2
    reach += pair.force / pair.length / pair.materials[0].plane_modulus / 100

    def parts(*freedoms: Freedom) -> list[Part]:
        return [Part(bodies[0], math.pi, freedoms=freedoms), Part(bodies[1])]

    if pair.tangential_force is None:
        upper, lower = parts(Freedom("y", -pair.force))
        # The surface moves along itself, so far that no point can stay stuck.
        velocity = left_of(upper.points / pair.radii[0] - [0, 1])
        before = [upper.points - 10 * problem.expected_half_width * velocity, lower.points]
        return solve_contact([upper, lower], interfaces, reach, before)

    # Unlike materials slip under the normal force alone, so the path matters. Its steps shrink
    # with the elements, and their error joins the band.
    count = 1 if pair.alike else round(_LOAD_STEPS / scale)
    steps = np.arange(1, count + 1) / count
    history: list[Floats] | None = None
    for normal, tangential in [*((step, 0.0) for step in steps), *((1.0, step) for step in steps)]:
        loaded = parts(
            Freedom("y", -normal * pair.force),
            Freedom("x", tangential * pair.tangential_force),
        )
        contact = solve_contact(loaded, interfaces, reach, history)
        history = contact.positions
    return contact


def _edge_tension(patch: Patch, deformed: Deformed) -> float:
    """Behind a dragged contact, in a cusp that the nodes miss by a quarter.

    The gap between the principal stresses is nearly even where the surfaces slip, and at the edge
    one of them is zero.
    """
    nodes, stress = deformed.part.body.mesh.nodes("contact"), deformed.stress
    nodes = nodes[np.abs(deformed.part.points[nodes, 1]) < patch.half_width]
    across = deformed.part.points[nodes, 0]
    side = np.sign(across[stress.largest_principal[nodes].argmax()])
    start = (side * patch.points[patch.stuck, 0]).max(initial=0)
    edge = side * patch.centre[0] + patch.half_width
    off_middle = np.abs(side * across - (start + edge) / 2)
    inside = off_middle <= max(0.3 * (edge - start), off_middle.min())
    return float(np.hypot(stress.xx - stress.yy, 2 * stress.xy)[nodes[inside]].mean())


def _measure(problem: Cylinders, contact: Contact) -> dict[str, float]:
    pair = problem.pair
    (patch,) = contact.patches
    peaks = []
    for radius, deformed in zip(pair.radii, contact.parts, strict=True):
        # Inside a conforming pin, the stress is that of the idealised load at its centre.
        if not (pair.conforms and radius > 0):
            near = length(deformed.part.points) <= 1.5 * problem.expected_half_width
            peaks.append(float(deformed.stress.von_mises[near].max()))
    values = {
        "peak_pressure": patch.peak_pressure,
        "half_width": patch.half_width,
        "peak_von_mises": max(peaks),
    }
    if pair.tangential_force is not None:
        values["stick_half_width"] = patch.stick_half_width(pair.friction)
    elif pair.friction:
        values["friction_shear"] = patch.peak_shear
    if pair.friction and pair.brittle and not pair.conforms:
        brittle = (contact.parts[number] for number in pair.brittle)
        values["peak_tension"] = max(_edge_tension(patch, each) for each in brittle)
    return values


def _carried(contact: Contact) -> dict[str, float]:
    """From the tractions: their resultant, along the line of centres and across it."""
    (patch,) = contact.patches
    sideways, along = patch.force.tolist()
    return {
        "the force": along,
        "the tangential force": -sideways,
        "the friction coefficient": abs(patch.friction_force) / patch.normal_force,
    }


def _ends(problem: Cylinders) -> Floats | None:
    """Of the contact and its stick zone, on a first mesh, where a value is read in their cusps."""
    if problem.pair.tangential_force is None and problem.pair.friction < _PEAK_ON_SURFACE:
        return None
    (patch,) = _press(problem, _bodies(problem, _SCOUTING, None), 1.0).patches
    zones = (np.flatnonzero(zone) for zone in (patch.pressure > 0, patch.stuck))
    return np.concatenate([patch.points[nodes[[0, -1]]] for nodes in zones if len(nodes)])


def solve_cylinders(
    problem: Cylinders, scale: float, ends: Floats | None = None
) -> Sample[Contact]:
    bodies = _bodies(problem, scale, ends)
    contact = _press(problem, bodies, scale)
    unknowns = sum(body.unknowns for body in bodies)
    return Sample(_measure(problem, contact), unknowns, contact, _carried(contact))


def refine_cylinders(
    problem: Cylinders, goal: Goal, wanted: Collection[str] | None = None
) -> Refined[Contact]:
    """Only the `wanted` values need to settle: by default, all."""
    ends = _ends(problem)

    def solve(scale: float) -> Sample[Contact]:
        sample = solve_cylinders(problem, scale, ends)
        return replace(sample, values={key: sample.values[key] for key in wanted or sample.values})

    refined = refine(solve, goal)
    series, (patch,) = dict(refined.series), refined.detail.patches
    if (stick := series.get("stick_half_width")) and stick.value:
        spacing = float(np.abs(np.diff(patch.distance[patch.stuck])).mean())
        series["stick_half_width"] = replace(stick, allowance=_STICK_ERROR * spacing / stick.value)
    return Refined(series, refined.detail)
