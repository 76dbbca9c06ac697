"""What is read from one solved gear: the torque on its bore, and the stresses in its roots."""

import numpy as np
from scipy.spatial import KDTree

from verifem.analytic.arrays import Floats, length, moment_of
from verifem.analytic.components.gear_pair.tooth import Gear
from verifem.fem.contact.parts import Deformed
from verifem.meshes.shapes.gear_pair import on_tooth

# In modules. Nearer to a contact than this, a fillet's stress is the contact's, not the root's.
CONTACT_CLEARANCE = 0.25


def held_torque(solved: Deformed) -> float:
    """In size, from the reactions of the support."""
    body = solved.part.body
    reactions = body.reactions(solved.displacement, solved.forces)
    return abs(moment_of(body.mesh.points, reactions))


def root_peak(solved: Deformed, module: float) -> tuple[float, Floats]:
    """The largest principal stress in the loaded fillets, and where in the common frame."""
    mesh = solved.part.body.mesh
    nodes = mesh.nodes("root")
    loaded = KDTree(mesh.points[np.flatnonzero(solved.forces) // 2])
    nodes = nodes[loaded.query(mesh.points[nodes])[0] > CONTACT_CLEARANCE * module]
    stress = solved.stress.at(nodes).largest_principal
    return float(stress.max()), np.asarray(solved.part.points[nodes[stress.argmax()]])


def without_radial_force(solved: Deformed, gear: Gear, tooth: int) -> Deformed:
    """Solved again, with the part of a lone tooth's force along its centre line cancelled."""
    body, forces = solved.part.body, solved.forces.copy()
    points = on_tooth(gear, -tooth, body.mesh.points)
    outward = on_tooth(gear, tooth, np.array([0.0, 1.0]))
    # Shared among nodes at the tip, so that its resultant lies on the centre line.
    tip = length(points - [0, gear.tip_radius]).argsort()[:6]
    shares = np.linalg.pinv([np.ones(6), points[tip, 0]])[:, 0]
    forces[tip] -= (forces.sum(axis=0) @ outward) * np.outer(shares, outward)
    return Deformed(solved.part, forces, body.displacement(forces), solved.motions)


def stress_at_tangent(solved: Deformed, gear: Gear, tooth: int) -> float:
    """The largest principal one, where the fillet lies at 30° to the tooth's centre line."""
    mesh, tangent = solved.part.body.mesh, gear.fillet_at_slope(np.pi / 6)
    nodes = mesh.nodes("root")
    away = on_tooth(gear, -tooth, mesh.points[nodes]) - tangent
    nearest = length(away).argsort()[:5]
    along = away[nearest] @ [-np.sin(np.pi / 6), np.cos(np.pi / 6)]
    stress = solved.stress.largest_principal[nodes[nearest]]
    return float(np.polynomial.Polynomial.fit(along, stress, 2)(0.0))
