"""A part's lowest natural frequency, and the factor on its loads at which it buckles."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import sparse

from verifem.analytic.arrays import Floats
from verifem.fem.checks import SolveError
from verifem.fem.elements.assembly import scatter, stiffness_blocks, unknowns_of
from verifem.fem.models.part.held import HeldPart
from verifem.fem.models.part.region import Region
from verifem.fem.models.part.simplices import gauss, summed
from verifem.fem.models.part.stresses import Solution
from verifem.fem.solvers.direct.factor import Factor
from verifem.fem.solvers.eigen import largest_ratio


class Mode(NamedTuple):
    value: float
    shape: Floats


def _ratio(part: HeldPart, forces: Callable[[Floats], Floats], least: float = 0.0) -> Mode | None:
    found = largest_ratio(
        lambda unknowns: part.to_unknowns(forces(part.to_nodes(unknowns))),
        lambda unknowns: part.matrix @ unknowns,
        part.precondition,
        part.matrix.shape[0],
        least,
    )
    return Mode(found[0], part.to_nodes(found[1])) if found else None


def lowest_frequency(part: HeldPart) -> Mode:
    """In Hz. A free body's is that of its first elastic mode."""
    ratio = _ratio(part, lambda movement: part.region.inertia @ movement)
    if not ratio:
        raise SolveError("the search for the lowest frequency did not converge")
    return Mode(1 / math.sqrt(ratio.value * part.region.problem.density) / math.tau, ratio.shape)


def _following(solution: Solution) -> Callable[[Floats], Floats]:
    """The change in a fluid's push as its faces turn, made symmetric.

    A pressure on one flat face stands for a dead load, as on a column's end, and keeps its way.
    """
    region, skin = solution.region, solution.region.skin
    pressures = np.zeros(len(skin.nodes))
    for load in solution.problem.loads:
        on = region.on(load.faces)
        normals = skin.normals[on].reshape(-1, 3)
        pressures[on] += load.pressure * (np.abs(normals @ normals[0]).min() < 0.999)
    on = pressures != 0
    if not on.any():
        return np.zeros_like
    nodes, tangents, rule = skin.nodes[on], skin.tangents[on], skin.rule
    weights = -pressures[on, None] * rule.weights * region.depth(skin.places[on])
    if region.dimension == 3:
        levers = np.stack([tangents[:, :, 1], -tangents[:, :, 0]], axis=2)
    else:
        levers = np.broadcast_to([0.0, 0.0, 1.0], tangents.shape)
    vectors = np.einsum("fq,qa,qbd,fqdi->fabi", weights, rule.shapes, rule.slopes, levers)
    vectors = (vectors - vectors.swapaxes(1, 2)) / 2

    def forces(movement: Floats) -> Floats:
        return summed(nodes, np.cross(movement[nodes][:, None], vectors).sum(axis=2), len(movement))

    return forces


def _plate(region: Region) -> sparse.csr_array:
    """Mindlin's, for each node's deflection and its two slopes."""
    material, thickness = region.problem.material, region.problem.thickness
    shapes, blocks = gauss(2, 4).shapes, []
    for _, _, slopes, volumes in region.integration(region.cells, 4):
        strains = np.zeros((*volumes.shape, 2, 6, 3))
        strains[..., 0] = slopes.swapaxes(2, 3)
        strains[:, :, 0, :, 1] = strains[:, :, 1, :, 2] = -shapes
        strains = strains.reshape(*volumes.shape, 2, 18)
        # Wide cells are softened in shear, so as not to lock (Lyly, Stenberg and Vihinen, 1993).
        softer = 1 + 0.01 * volumes.sum(axis=1, keepdims=True) / thickness**3
        weights = 5 / 6 * material.shear_modulus * volumes / softer
        block = np.einsum("eq,eqia,eqib->eab", weights, strains, strains, optimize=True)
        block.reshape(-1, 6, 3, 6, 3)[:, :, 1:, :, 1:] += stiffness_blocks(
            slopes, volumes * thickness**2 / 12, material.plane_lame, material.shear_modulus
        )
        blocks.append(block)
    numbers = unknowns_of(region.cells, 3)
    return scatter(np.concatenate(blocks), numbers, region.points.size)


def _sideways(region: Region, stiffening: sparse.csr_array, least: float) -> Mode | None:
    """Held edges are clamped. A free body is hinged where it is loaded."""
    problem, held = region.problem, np.zeros(region.points.shape, dtype=bool)
    faces = [face for each in problem.supports or problem.loads for face in each.faces]
    held[region.nodes_on(faces), : 3 if problem.supports else 1] = True
    plate, deflections = _plate(region), sparse.csr_array(([1.0], ([0], [0])), (3, 3))
    pushes = -sparse.csr_array(sparse.kron(stiffening, deflections))
    try:
        factor = Factor(plate, held, region.cells)
    except SolveError:  # A free body with no such hinges.
        return None
    found = largest_ratio(pushes.dot, plate.dot, factor.solve, held.size, least)
    return Mode(found[0], found[1].reshape(-1, 3)) if found else None


def buckling_factor(
    solution: Solution, most: float = math.inf, *, sideways: bool = False
) -> Mode | None:
    """None where no multiple of the loads is found to buckle the part, or none up to `most`."""
    region, size = solution.region, solution.region.dimension
    blocks, order = [], 4 if size == 2 else 2
    for cells, places, slopes, volumes in region.integration(region.cells, order):
        stress = solution.inside(cells, places, slopes, order)[..., :size, :size]
        blocks.append((slopes @ (stress * volumes[..., None, None]) @ slopes.swapaxes(2, 3)).sum(1))
    stiffening = scatter(np.concatenate(blocks), region.cells, len(region.points))
    # No part is still elastic at a strain of one.
    least = float(np.abs(solution.stress).max()) / solution.problem.material.youngs_modulus
    least = max(least, 1 / most)
    if sideways:
        ratio = _sideways(region, stiffening, least)
    else:
        following = _following(solution)
        ratio = _ratio(solution.part, lambda shape: following(shape) - stiffening @ shape, least)
    return Mode(1 / ratio.value, ratio.shape) if ratio and ratio.value * most >= 1 else None


def ring_buckling_guess(solution: Solution) -> float:
    """The least of a long tube's collapse and Euler's strut with a free end, under mean stresses.

    A body of revolution buckles out of round, so that its own model gives no better factor.
    """
    region, material = solution.region, solution.problem.material
    weights = region.inertia.sum(axis=1) / region.volume
    radii, length = region.points[:, 0], np.ptp(region.points[:, 1])
    axial, hoop = (-weights @ solution.stress[:, way, way] for way in (1, 2))
    thinness = 2 * region.volume / region.skin.areas.sum() / (weights @ radii)
    as_tube = thinness**2 / (4 * (1 - material.poissons_ratio**2))
    as_strut = (math.pi / (2 * length)) ** 2 * (weights @ radii**2) / 2
    # A real thin shell crumples at about a fifth of the classical 0.6 E t / r.
    strain = max(hoop / as_tube, axial / min(as_strut, 0.12 * thinness)) / material.youngs_modulus
    return float(1 / strain) if strain > 0 else math.inf
