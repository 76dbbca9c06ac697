"""Frictional contact between elastic bodies: the one solver that every model uses.

Bodies are linear and keep their factorised stiffness, whatever their pose. A solve pairs the
surfaces in that pose, condenses the bodies to the points that may touch, and settles those.
"""

from collections.abc import Callable, Iterable, Sequence

import numpy as np
from scipy import sparse

from verifem.analytic.arrays import Floats, Mask
from verifem.fem.body import Made, side_by_side
from verifem.fem.checks import SolveError, check_balance
from verifem.fem.contact.cone import settle_on_surface
from verifem.fem.contact.constraints import Constraints
from verifem.fem.contact.coulomb import (
    STUCK,
    ContactForces,
    ContactProblem,
    settle_on_line,
    settle_smooth,
)
from verifem.fem.contact.parts import Contact, Deformed, Interface, Part
from verifem.fem.contact.patch import Patch

_LARGE = 150_000  # Unknowns.


def solve_contact(
    parts: Sequence[Part],
    interfaces: Sequence[Interface],
    reach: float,
    before: Sequence[Floats] | None = None,
) -> Contact:
    """Solve one load step.

    `reach` is a guess at the widest gap that will close; a poor guess costs only time. `before`
    holds each part's node positions at the start of the step, by default those of its pose.
    """
    constraints = Constraints(parts, interfaces)
    gaps = constraints.gaps
    if not len(gaps):
        raise SolveError("the contact surfaces do not face each other")
    count = len(gaps)
    initial = np.concatenate([gaps, np.zeros((constraints.dimension - 1) * count)])
    for number, earlier in enumerate(before or ()):
        initial[count:] += constraints.separation(number, parts[number].points - earlier)[count:]

    touching = gaps <= max(gaps.min(), 0) + reach / 3
    near = (gaps <= max(gaps.min(), 0) + reach) & constraints.likely
    while True:
        forces, deformed = _solve_near(parts, constraints, initial, near, touching)
        separation = initial + sum(
            constraints.separation(number, each.movement) for number, each in enumerate(deformed)
        )
        # This check uses the full displacement fields, so it also tests the condensation.
        noise = 1e-6 * max(each.elastic_movement for each in deformed) + 1e-14
        closed = _spread(forces.normal, near) > 0
        penetrating = separation[:count] < -noise
        if (penetrating & near).any() or (separation[:count][closed] > noise).any():
            raise SolveError("the surfaces penetrate, or carry force across a gap")
        if not penetrating.any():
            patches = _patches(
                parts, interfaces, constraints, near, forces, separation[count : 2 * count]
            )
            return Contact(tuple(deformed), patches)
        touching = closed | penetrating
        near = near | (separation[:count] < -separation[:count].min())


def _each(parts: Sequence[Part], work: Callable[[int], Made], numbers: Iterable[int]) -> list[Made]:
    """Small bodies are solved in calls so short that two threads would only wait for each other."""
    is_large = any(part.points.shape[1] == 3 or part.points.size > _LARGE for part in parts)
    return side_by_side(work, numbers) if is_large else list(map(work, numbers))


def _solve_near(
    parts: Sequence[Part], constraints: Constraints, initial: Floats, near: Mask, touching: Mask
) -> tuple[ContactForces, list[Deformed]]:
    rough = bool(constraints.friction.any())
    rows = np.concatenate([near, np.tile(near & rough, constraints.dimension - 1)])
    numbers = range(len(parts))
    loads = [constraints.unit_forces(number, rows, parts[number].angle) for number in numbers]
    freedoms = [(number, freedom) for number in numbers for freedom in parts[number].freedoms]
    columns = [constraints.separation(n, parts[n].mode(freedom))[rows] for n, freedom in freedoms]
    modes = np.reshape(columns, (len(columns), int(rows.sum()))).T
    applied = np.array([freedom.load for _, freedom in freedoms])
    free = np.array([freedom.compliance is None for _, freedom in freedoms], dtype=bool)
    springs = np.array([freedom.compliance or 0.0 for _, freedom in freedoms])
    flexibility = _flexibility(parts, loads)
    if not free.all():
        flexibility += (modes * springs) @ modes.T
    void = np.flatnonzero(constraints.is_void[rows])
    flexibility[void, void] = flexibility.diagonal().mean()  # Any spring: it is never stretched.
    problem = ContactProblem(
        flexibility,
        initial[rows] + modes @ (springs * applied),
        modes[:, free],
        applied[free],
        constraints.friction[near],
    )
    forces = solve_coulomb(problem, touching[near])
    amounts = springs * (forces.forces @ modes + applied)
    amounts[free] = forces.motions
    motions = np.split(amounts, np.cumsum([len(part.freedoms) for part in parts]))

    def deform(number: int) -> Deformed:
        part = parts[number]
        nodal = (forces.forces @ loads[number]).reshape(part.points.shape)
        return Deformed(part, nodal, part.body.displacement(nodal), motions[number])

    return forces, _each(parts, deform, numbers)


def _flexibility(parts: Sequence[Part], loads: Sequence[sparse.csr_array]) -> Floats:
    """Each body is condensed only to the rows that load it: among many, those are few."""
    count = loads[0].shape[0]
    own = [np.flatnonzero(np.diff(each.indptr)) for each in loads]
    loaded = [number for number, rows in enumerate(own) if len(rows)]
    blocks = _each(parts, lambda n: parts[n].body.flexibility(loads[n][own[n]]), loaded)
    total = blocks.pop() if len(own[loaded[-1]]) == count else np.zeros((count, count))
    while blocks:
        rows = own[loaded[len(blocks) - 1]]
        total[slice(None) if len(rows) == count else np.ix_(rows, rows)] += blocks.pop()
    return total


def solve_coulomb(problem: ContactProblem, touching: Mask) -> ContactForces:
    """`touching` is a first guess of the closed points."""
    solution = settle_smooth(problem, touching)
    if problem.friction.any():
        on_line = len(problem.initial) == 2 * len(touching)
        solution = (settle_on_line if on_line else settle_on_surface)(problem, solution)
    for mode, load in zip(problem.modes.T, problem.loads, strict=True):
        scale = abs(load) + np.abs(mode).max() * solution.normal.sum()
        check_balance("contact forces and the applied load", mode @ solution.forces + load, scale)
    return solution


def _spread(values: Floats, near: Mask) -> Floats:
    everywhere = np.zeros(len(near))
    everywhere[near] = values
    return everywhere


def _patches(
    parts: Sequence[Part],
    interfaces: Sequence[Interface],
    constraints: Constraints,
    near: Mask,
    forces: ContactForces,
    slips: Floats,
) -> tuple[Patch, ...]:
    closed = forces.normal > 0
    drag = forces.tangential if len(forces.tangential) else 0 * forces.normal
    columns = (forces.normal, drag, slips[near], forces.states == STUCK)
    table = np.array([_spread(column * closed, near) for column in columns])
    ends = np.cumsum([len(mortar.gaps) for mortar in constraints.mortars])[:-1]
    patches = []
    for interface, mortar, (normal, tangential, slip, stuck) in zip(
        interfaces, constraints.mortars, np.split(table, ends, axis=1), strict=True
    ):
        areas, points = mortar.areas, parts[interface.slave[0]].points[mortar.nodes]
        place = points, mortar.normals, mortar.distance, areas
        patches.append(Patch(*place, normal / areas, tangential / areas, slip, stuck > 0))
    return tuple(patches)
