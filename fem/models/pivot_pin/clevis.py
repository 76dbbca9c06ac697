"""A quarter of a clevis joint: the pin, half of the eye and one cheek, in contact.

The eye is pulled towards +y, and the fork is held below it.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.interpolate import make_interp_spline

from verifem.analytic.arrays import Floats, Mask
from verifem.analytic.components.pivot_pin.lug import Lug
from verifem.analytic.components.pivot_pin.pin import Clevis, Pin
from verifem.fem.bars import BentBar, top_node
from verifem.fem.body import Body, side_by_side
from verifem.fem.contact.parts import Contact, Deformed, Freedom, Interface, Part
from verifem.fem.contact.solver import solve_contact
from verifem.fem.convergence import Sample
from verifem.fem.elements.plane import PlaneElasticity
from verifem.fem.elements.solid import SolidElasticity
from verifem.fem.models.pivot_pin.pin import FORCE, bending_values
from verifem.meshes.plane import PlaneMesh
from verifem.meshes.rounds import flipped, mesh_lug, mesh_round
from verifem.meshes.solid import SolidMesh, graded_levels

LINE_LOAD = "the force over the width"
PARTS = ("pin", "eye", "fork")
_PIN_EDGES = 16 / 3  # A quarter of its girth on the coarsest mesh, then 8 and 12.
# The hole's stress is a mean over a square of this arc. Where the contact ends it has a cusp, and
# where that end meets the hole's sharp edge it has no limit.
_ARC = math.radians(10)


def _lug_section(pin: Pin, lug: Lug, edges: float, spot: float = math.inf) -> PlaneMesh:
    return mesh_lug(pin.diameter / 2, lug.height / 2, lug.length, edges, spot)


def _gives(pin: Pin, clevis: Clevis) -> list[float]:
    """Roughly how far the pin sinks into each lug."""
    return [
        pin.force / (width * min(each.material.youngs_modulus for each in (pin, lug)))
        for lug, width in ((clevis.eye, clevis.eye.width), (clevis.fork, 2 * clevis.fork.width))
    ]


def _spot_size(pin: Pin, clevis: Clevis) -> float:
    """Half of Hertz's half-width. A loose pin under a light load touches along a narrow strip."""
    if not clevis.clearance:
        return math.inf
    return pin.diameter * max(0.56 * math.sqrt(min(_gives(pin, clevis)) / clevis.clearance), 0.005)


def _bodies(pin: Pin, clevis: Clevis, scale: float) -> list[Body]:
    radius, edges = pin.diameter / 2, _PIN_EDGES / scale
    spot = scale * _spot_size(pin, clevis)
    eye, (face, end) = clevis.eye.width / 2, clevis.cheek
    fine = min(radius, eye, end - face) / 7
    stations = [0, eye, end, *([face] if clevis.gap > fine / 6 else [])]
    sizes = (
        max(0.6 * radius, end / 8),
        [(0, radius / 3), (eye, fine), (face, fine)],
        scale,
    )

    def make(part: str) -> Body:
        if part == "pin":
            mesh = SolidMesh(mesh_round(radius, 0, edges, spot), graded_levels(stations, *sizes))
            held: dict[str | int, str] = {"cut": "x", "start": "z", top_node(mesh): "y"}
            return Body(SolidElasticity(mesh, pin.material), held)
        lug, faces = (clevis.eye, [0, eye]) if part == "eye" else (clevis.fork, [face, end])
        section = _lug_section(pin, lug, 1.2 * edges, 0.9 * spot)
        mesh = SolidMesh(
            flipped(section) if part == "eye" else section, graded_levels(faces, *sizes)
        )
        held = {"cut": "x", "foot": "xyz"}
        return Body(
            SolidElasticity(mesh, lug.material), held | ({"start": "z"} if part == "eye" else {})
        )

    return side_by_side(make, PARTS)


def _pull(pin: Pin, clevis: Clevis, bodies: Sequence[Body]) -> Contact:
    def interface(number: int, way: int) -> Interface:
        def play(points: Floats) -> Floats:
            """It is closed on the line of the load, on the side `way`."""
            return clevis.clearance * (0.5 - way * points[:, 1] / pin.diameter)

        def is_loaded(points: Floats) -> Mask:
            return way * points[:, 1] > -0.15 * pin.diameter

        return Interface((number, "bore"), (0, "outside"), clevis.friction, play, is_loaded)

    parts = [
        Part(bodies[0], freedoms=(Freedom("y", 0),)),
        Part(bodies[1], freedoms=(Freedom("y", pin.force / 4),)),
        Part(bodies[2]),
    ]
    return solve_contact(parts, [interface(1, -1), interface(2, 1)], 10 * max(_gives(pin, clevis)))


def _means(places: Floats, values: Floats, starts: Floats, width: float) -> Floats:
    """Of the rows of `values`, over that width from each of the starts."""
    summed = make_interp_spline(places, values, k=1).antiderivative()
    return np.asarray((summed(starts + width) - summed(starts)) / width)


def hoop_peak(deformed: Deformed) -> float:
    """The largest hoop stress on the hole's flanks, or on the outside of the lug's crown.

    The hole has the contact's local stresses within 45° of the load.
    """
    mesh, stress = deformed.part.body.mesh, deformed.stress
    nodes = mesh.nodes("bore").reshape(-1, len(mesh.section.nodes("bore")))
    nodes = nodes[:, mesh.points[nodes[0], 1].argsort()]
    x, y = mesh.points[nodes, 0], mesh.points[nodes, 1]
    hoop = stress.xx[nodes] * y**2 + stress.yy[nodes] * x**2 - 2 * stress.xy[nodes] * x * y
    flank = np.radians(np.arange(-45, 46)) - _ARC / 2
    means = _means(np.arctan2(y[0], x[0]), (hoop / (x**2 + y**2)).T, flank, _ARC)
    if len(nodes) > 1:
        z = mesh.points[nodes[:, 0], 2]
        side = min(_ARC * math.hypot(x[0, 0], y[0, 0]), z[-1] - z[0])
        means = _means(z, means.T, np.clip(z - side / 2, z[0], z[-1] - side), side)
    crown = np.intersect1d(mesh.nodes("cut"), mesh.nodes("round"))
    return float(max(means.max(), stress.xx[crown].max()))


def _on_foot(lug: Deformed) -> float:
    """The pull that a lug's field puts on the held end of its shank."""
    body, moved = lug.part.body, lug.displacement
    forces = (body.elasticity.stiffness @ moved.ravel()).reshape(moved.shape)
    return abs(float(forces[body.mesh.nodes("foot"), 1].sum()))


def _measure(pin: Pin, clevis: Clevis, contact: Contact) -> dict[str, float]:
    bent = BentBar.of(contact.parts[0].part.body, contact.parts[0].displacement)
    widths = clevis.eye.width, 2 * clevis.fork.width
    pressed = [
        4 * abs(patch.pressure * patch.areas @ patch.normals[:, 1]) for patch in contact.patches
    ]
    return bending_values(pin, bent) | {
        "shear_stress": 2 * abs(contact.patches[0].force[1]) / (math.pi * pin.diameter**2 / 4),
        "bearing_pressure": max(f / w for f, w in zip(pressed, widths, strict=True)) / pin.diameter,
        "edge_pressure": max(float(patch.pressure.max()) for patch in contact.patches),
        "eye_hole_stress": hoop_peak(contact.parts[1]),
        "fork_hole_stress": hoop_peak(contact.parts[2]),
    }


def solve_clevis(pin: Pin, joints: Sequence[Clevis], scale: float) -> Sample[Contact]:
    """Joints that differ only in clearance and friction share their bodies.

    Values are named "NUMBER NAME", by the joint's place in the list. The detail is the last one's.
    """
    bodies = _bodies(pin, joints[-1], scale)
    contacts = [_pull(pin, joint, bodies) for joint in joints]
    values = {
        f"{number} {name}": value
        for number, contact in enumerate(contacts)
        for name, value in _measure(pin, joints[number], contact).items()
    }
    forces = [4 * _on_foot(lug) for each in contacts for lug in each.parts[1:]]
    return Sample(values, sum(body.unknowns for body in bodies), contacts[-1], {FORCE: forces})


def is_clear(pin: Pin, clevis: Clevis, part: str, points: Floats) -> Mask:
    """Of the holes' sharp edges, and of the held end of a lug's shank."""
    x, y, z = points.T
    edges = {"eye": [clevis.eye.width / 2], "fork": list(clevis.cheek)}
    own = edges.get(part, [*edges["eye"], *edges["fork"]])
    away = np.hypot(np.hypot(x, y) - pin.diameter / 2, np.abs(z[:, None] - own).min(axis=1))
    is_away = away > min(pin.diameter, clevis.eye.width, clevis.fork.width) / 4
    if part == "pin":
        return np.asarray(is_away)
    lug, way = (clevis.eye, 1) if part == "eye" else (clevis.fork, -1)
    return np.asarray(is_away & (way * y < (lug.length + pin.diameter / 2) / 2))


def solve_flat_lug(pin: Pin, lug: Lug, load: float, scale: float) -> Sample[None]:
    """In plane stress, on a snug and smooth pin of its own material. `load` is force over width."""
    material, edges = replace(lug.material, plane="stress"), 2 * _PIN_EDGES / scale
    disc = Body(PlaneElasticity(mesh_round(pin.diameter / 2, 0, edges), material, 1), {"cut": "xy"})
    plate = Body(
        PlaneElasticity(_lug_section(pin, lug, edges), material, 1), {"cut": "x", "foot": "xy"}
    )
    parts = [Part(disc), Part(plate, freedoms=(Freedom("y", -load / 2),))]
    contact = solve_contact(parts, [Interface((1, "bore"), (0, "outside"))], pin.diameter)
    values = {"hole_stress": hoop_peak(contact.parts[1])}
    carried = {LINE_LOAD: 2 * _on_foot(contact.parts[1])}
    return Sample(values, disc.unknowns + plate.unknowns, None, carried)
