"""A hub on a shaft as two bodies of revolution, whose surfaces overlap by the interference."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from verifem.analytic.arrays import Floats
from verifem.analytic.components.shrink_fit.design import PARTS, REST, Seat, Service
from verifem.fem.body import Body, side_by_side
from verifem.fem.contact.parts import Contact, Deformed, Interface, Part
from verifem.fem.contact.solver import solve_contact
from verifem.fem.convergence import Sample
from verifem.fem.elements.ring import RingElasticity
from verifem.fem.elements.solid_loads import edge_shares
from verifem.fem.reuse import reusable
from verifem.meshes.shapes.shrink_fit import mesh_hub, mesh_shaft

TONNES_A_CUBIC_MM = 1e-12  # In a kg/m³.


@dataclass(frozen=True)
class Warmed(Deformed):
    """Its even thermal strain moves it, and stresses nothing. `forces` are the contact's alone."""

    thermal_strain: float

    @cached_property
    def movement(self) -> Floats:
        return self.displacement + self.thermal_strain * self.part.points


@dataclass(frozen=True)
class Fitted(Contact):
    """At the "least" or the "greatest" end of the tolerance, in one state."""

    end: str
    state: Service


@reusable
def _body(seat: Seat, interference: float, scale: float, is_hub: bool) -> Body:
    mesh = (mesh_hub if is_hub else mesh_shaft)(seat, interference, scale)
    on_axis: dict[str | int, str] = {} if is_hub or seat.bore else {"far": "x"}
    elasticity = RingElasticity(mesh, seat.hub if is_hub else seat.shaft)
    return Body(elasticity, {"middle": "y", **on_axis})


def _parts(seat: Seat, interference: float, scale: float) -> list[Part]:
    """The shaft, then the hub."""
    make = partial(_body, replace(seat, friction=0), interference, scale)
    return [Part(body) for body in side_by_side(make, (False, True))]


def _spin_forces(part: Part) -> Floats:
    assert isinstance(part.body.elasticity, RingElasticity)
    return part.body.elasticity.spin_forces


def _apart(parts: Sequence[Part], state: Service) -> list[Warmed]:
    """How each part would lie if the other were not there."""
    free = []
    for number, part in enumerate(parts):
        spun = nothing = np.zeros_like(part.points)
        if state.speed:
            load = TONNES_A_CUBIC_MM * state.densities[number] * state.angular_speed**2
            spun = part.body.displacement(load * _spin_forces(part))
        strain = state.expansions[number] * state.rises[number]
        free.append(Warmed(part, nothing, spun, np.zeros(0), strain))
    return free


def _opening(parts: Sequence[Deformed], boundary: str, heights: Floats) -> Floats:
    """How much further out the hub has moved than the shaft."""
    outward = []
    for each in parts:
        nodes = each.part.body.mesh.nodes(boundary)
        nodes = nodes[each.part.points[nodes, 1].argsort()]
        outward.append(np.interp(heights, each.part.points[nodes, 1], each.movement[nodes, 0]))
    return np.asarray(outward[1] - outward[0])


def _shrink(
    seat: Seat, free: Sequence[Warmed], interference: float, earlier: Contact | None
) -> Contact:
    """The parts are linear, so their free movement only changes the gap and the slip."""

    def gap(points: Floats) -> Floats:
        return _opening(free, "seat", points[:, 1]) - interference / 2

    parts = [each.part for each in free]
    starts = earlier.positions if earlier else [part.points for part in parts]
    before = [start - each.movement for start, each in zip(starts, free, strict=True)]
    # The shaft is the slave: its normals stay true however far a rounded edge slides along it.
    overlap = Interface((0, "seat"), (1, "seat"), seat.friction, gap)
    contact = solve_contact(parts, [overlap], abs(interference) / 100, before)
    together = (
        Warmed(x.part, x.forces, x.displacement + own.displacement, x.motions, own.thermal_strain)
        for x, own in zip(contact.parts, free, strict=True)
    )
    return Contact(tuple(together), contact.patches)


def _mean_pressure(seat: Seat, contact: Contact) -> float:
    return 2 * contact.patches[0].normal_force / (math.pi * seat.diameter * seat.length)


def _grip(contact: Contact) -> float:
    """The moment of the pressure on both halves. Friction times this turns the hub."""
    (patch,) = contact.patches
    return 2 * float((patch.pressure * patch.areas) @ patch.points[:, 0])


def mean_on_seat(deformed: Deformed, stress: Floats) -> float:
    """The mean over the middle half. In the very middle, friction reverses and leaves a cusp."""
    shares = edge_shares(deformed.part.body.mesh.section, "gauge")
    return float(shares @ stress / shares.sum())


def nominal_stress(seat: Seat, deformed: Deformed, stress: Floats) -> float:
    """The highest of three places, none of which feels the edge's singularity.

    A thin wall bends where the hub ends, and a narrow hub presses hardest beneath the surface.
    """
    mesh = deformed.part.body.mesh
    middle = mesh.nodes("middle")
    depths = np.abs(mesh.points[middle, 0] - seat.diameter / 2)
    beneath = np.geomspace(min(depths.max(), seat.length) / 5, depths.max(), 60)
    inside = np.interp(beneath, np.sort(depths), stress[middle[depths.argsort()]])
    return float(max(mean_on_seat(deformed, stress), stress[mesh.nodes("far")].max(), inside.max()))


def nominal_von_mises(seat: Seat, deformed: Deformed) -> float:
    return nominal_stress(seat, deformed, deformed.stress.von_mises)


def _values(seat: Seat, fits: Sequence[Fitted]) -> dict[str, float]:
    shaft, hub = fits[0].parts
    values = {
        "contact_pressure": _mean_pressure(seat, fits[0]),
        "hub_hoop_stress": mean_on_seat(hub, hub.stress.zz),
        "hub_von_mises": nominal_von_mises(seat, hub),
        "shaft_von_mises": nominal_von_mises(seat, shaft),
    }
    if seat.overhang or seat.edge_radius:
        values["edge_pressure"] = fits[0].patches[0].peak_pressure
    for each in fits:
        if each.end == "least" and each.state == REST:
            values |= {"least_contact_pressure": _mean_pressure(seat, each), "grip": _grip(each)}
    tight, loose = (
        [each for each in fits if each.end == end and each.state != REST]
        for end in ("greatest", "least")
    )
    if tight:
        hubs = [each.parts[1] for each in tight]
        values |= {
            "service_pressure": _mean_pressure(seat, loose[0]),
            "service_grip": min(map(_grip, loose)),
            "greatest_service_pressure": max(_mean_pressure(seat, each) for each in tight),
            "service_hoop_stress": max(mean_on_seat(each, each.stress.zz) for each in hubs),
        }
    return values


def _thermal_strain(deformed: Deformed) -> float:
    """What the seat's girth has gained, beyond what its stresses account for."""
    stress, material = deformed.stress, deformed.part.body.elasticity.material
    elastic = stress.zz - material.poissons_ratio * (stress.xx + stress.yy)
    radius = mean_on_seat(deformed, deformed.part.points[:, 0])
    total = mean_on_seat(deformed, deformed.movement[:, 0]) / radius
    return total - mean_on_seat(deformed, elastic) / material.youngs_modulus


def _centrifugal_load(seat: Seat, deformed: Deformed) -> float:
    """Density times the seat's speed squared, from what holds the field beside the contact."""
    part, displacement = deformed.part, deformed.displacement
    internal = (part.body.elasticity.stiffness @ displacement.ravel()).reshape(displacement.shape)
    radii = part.points[:, 0]
    share = (internal - deformed.forces)[:, 0] @ radii / (_spin_forces(part)[:, 0] @ radii)
    return float(share) * (seat.diameter / 2) ** 2


def _carried(seat: Seat, fits: Sequence[Fitted]) -> dict[str, list[float]]:
    """An interference shows only where the surfaces touch."""
    carried = defaultdict(list)
    for each in fits:
        (patch,) = each.patches
        heights = patch.points[:, 1]
        closed = (patch.pressure > 0) & (heights < (seat.length / 2 - seat.edge_radius) / 2)
        if closed.any():
            overlap = np.median(_opening(each.parts, "gauge", heights[closed]))
            carried[f"the {each.end} interference"].append(2 * float(overlap))
        for part, deformed in zip(PARTS, each.parts, strict=True):
            if each.state.is_warm:
                carried[f"the {part}'s thermal strain"].append(_thermal_strain(deformed))
            if each.state.speed:
                carried[f"the {part}'s centrifugal load"].append(_centrifugal_load(seat, deformed))
    return carried


def solve_fit(
    seat: Seat, least: float, greatest: float, scale: float, service: Service = REST
) -> Sample[tuple[Fitted, ...]]:
    """At each effective interference, the greatest first: at rest if it grips, then in service."""
    parts = _parts(seat, greatest, scale)
    free = {state: _apart(parts, state) for state in (REST, *service.states)}

    solved: dict[tuple[float, Service], Contact] = {}
    fits = []
    for end, interference in (("greatest", greatest), ("least", least)):
        for state in [REST] * (interference > 0) + service.states:
            if (interference, state) not in solved:
                assembled = solved.get((interference, REST))
                solved[interference, state] = _shrink(seat, free[state], interference, assembled)
            contact = solved[interference, state]
            fits.append(Fitted(contact.parts, contact.patches, end, state))
    unknowns = sum(part.body.unknowns for part in parts)
    return Sample(_values(seat, fits), unknowns, tuple(fits), _carried(seat, fits))
