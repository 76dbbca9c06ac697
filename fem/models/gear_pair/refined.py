"""A gear pair's values at its critical positions, on meshes refined there until they settle."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial

from verifem.analytic.arrays import Floats
from verifem.analytic.components.gear_pair.drive import GearDrive, gauss_points
from verifem.analytic.components.gear_pair.pair import MEMBERS, NAMES, PINION, WHEEL, Member
from verifem.fem.convergence import Goal, Refined, Sample, refine
from verifem.fem.models.gear_pair import measures
from verifem.fem.models.gear_pair.model import GearModel, Stance, Touch, Turning
from verifem.fem.models.gear_pair.roll import POSITIONS, Site, Survey, roll
from verifem.fem.models.gear_pair.sites import (
    coarsest_sizes,
    edge_sites,
    edge_spot,
    force_spots,
    pitch_site,
    pressure_spot,
)

# The rim, in modules, from which ISO 6336 counts a gear as a solid disc.
SOLID_RIM = 3.5
# What the samples carry, on the driver's bore. A lone pair takes the formula's share.
TORQUE = "the torque"
WORST_SHARE = "one pair's share of the torque"
PITCH_SHARE = "one pair's share of the torque at the pitch point"


def arrive(model: GearModel, site: Site) -> Stance:
    friction, before = model.drive.friction, None
    for stance in roll(model, site.lead_in, friction):
        before = stance.contact.positions
    return model.solve(site.position, friction, before, only=site.loaded)


def slide_either_side(drive: GearDrive, survey: Survey) -> list[Touch]:
    """The contact after one roll step, a little before the pitch point and a little after it."""
    pair, (start, end) = drive.pair, drive.flank_span
    positions = (min(max(way * pair.base_pitch / 8, start), end) for way in (-1, 1))
    sites = [Site(*pair.in_cycle(position)) for position in positions]
    step = pair.base_pitch / (POSITIONS - 1)
    spots = [
        *(pressure_spot(drive, site) for site in sites),
        *force_spots(drive, survey, [s.position - back for s in sites for back in (0, step)]),
    ]
    model = GearModel(drive, coarsest_sizes(drive, 0.5), spots, scale=0.75)
    stepped = (replace(site, lead_in=(site.position - step,)) for site in sites)
    return [arrive(model, site).reading.touches[site.number] for site in stepped]


def _contact_values(touches: list[Touch], step: str) -> dict[str, float]:
    return {
        f"pressure, {step}": max(touch.patch.peak_pressure for touch in touches),
        f"von Mises, {step}": max(touch.von_mises for touch in touches),
        f"shear, {step}": max(touch.patch.peak_shear for touch in touches),
    }


@dataclass(frozen=True)
class Contacts:
    """The solve with the peak pressure, and each with a rounded tip in contact, by its pair."""

    worst: Stance
    rounded: list[tuple[Stance, int]]


def refine_contact(
    drive: GearDrive, survey: Survey, formula_position: float, goal: Goal
) -> Refined[Contacts]:
    """Contact stresses: at the pitch point, where the formula looks, and where the roll peaks."""
    pitch, edges = pitch_site(drive, survey), edge_sites(drive, survey)
    formula = Site(*drive.pair.in_cycle(formula_position))
    peaks = [survey.pressure, *survey.shear.values()]
    sites = [formula, *peaks, *([pitch] if pitch else [])]
    spots = [
        *(pressure_spot(drive, site) for site in sites),
        *(edge_spot(drive, site) for site in edges),
        # A peak at a handover hangs on the share that the other pair takes.
        *force_spots(drive, survey, {site.position for site in [*sites, *edges]}, size=0.6),
    ]

    def solve(scale: float) -> Sample[Contacts]:
        model = GearModel(drive, coarsest_sizes(drive, 0.5), list(dict.fromkeys(spots)), scale)
        arrivals = cache(partial(arrive, model))
        carried: dict[str, list[float]] = {TORQUE: [], WORST_SHARE: [], PITCH_SHARE: []}

        def stance(site: Site) -> Stance:
            arrived = arrivals(replace(site, number=0, allowance=0.0))
            carried[TORQUE].append(arrived.reading.input_torque)
            return arrived

        def touch(site: Site) -> Touch:
            return stance(site).reading.touches[site.number]

        def alone(site: Site, friction: float, load: str = WORST_SHARE) -> Touch:
            share = drive.share(site.position + site.number * drive.pair.base_pitch)
            solved = model.solve(site.position, friction, only=[site.number], share=share)
            carried[load].append(solved.reading.input_torque)
            return solved.reading.touches[site.number]

        values = _contact_values([alone(formula, 0.0)], "one pair")
        values |= _contact_values([touch(site) for site in peaks], "worst")
        if drive.friction:
            values |= _contact_values([alone(formula, drive.friction)], "one pair sliding")
            for sign, site in survey.shear.items():
                values[f"shear, {sign:+}"] = touch(site).patch.peak_shear
        if pitch:
            rolling = model.solve(pitch.position, 0.0)
            carried[TORQUE].append(rolling.reading.input_torque)
            values["pitch, all pairs"] = rolling.reading.touches[pitch.number].patch.peak_pressure
            if drive.share(0.0) < 1:
                values["pitch, one pair"] = alone(pitch, 0.0, PITCH_SHARE).patch.peak_pressure
            values["pitch, approach"] = rolling.reading.approach
            values["pitch, arriving"] = touch(pitch).patch.peak_pressure
        at_edges = (stance(site).reading.touches.get(site.number) for site in edges)
        values["edge"] = max((each.von_mises for each in at_edges if each), default=0.0)
        rounded = [
            (stance(site), site.number)
            for site, end in zip(edges, drive.pair.path, strict=True)
            if drive.pair.edge_rounding(end)
        ]
        return Sample(values, model.unknowns, Contacts(stance(survey.pressure), rounded), carried)

    return refine(solve, goal, corners=["edge"] if drive.pair.has_sharp_edge else [])


def _cycle_quadrature(drive: GearDrive, survey: Survey) -> list[tuple[float, float]]:
    """Positions and weights for a mean over the cycle, between the points where it has kinks."""
    pair = drive.pair
    kinks = [pair.in_cycle(at)[0] for at in (0.0, *pair.path, *survey.loaded_path)]
    points = gauss_points([*kinks, min(kinks) + pair.base_pitch], 2)
    return [(pair.in_cycle(at)[0], weight / pair.base_pitch) for at, weight in points]


def _stiffness(
    drive: GearDrive, read: Callable[[float], Turning], quadrature: list[tuple[float, float]]
) -> float:
    return sum(weight * drive.normal_force / read(at).approach for at, weight in quadrature)


def refine_stiffness(drive: GearDrive, survey: Survey, goal: Goal) -> Refined[None]:
    """The mean mesh stiffness of the teeth and their rims, without the discs beneath."""
    pair = drive.pair
    pinion, wheel = (
        replace(gear, bore_radius=max(gear.bore_radius, gear.root_radius - SOLID_RIM * gear.module))
        for gear in pair.gears
    )
    on_rims = replace(drive, pair=replace(pair, gears=(pinion, wheel)))
    quadrature = _cycle_quadrature(drive, survey)
    # Without the discs, the contacts make more of the compliance, and so take smaller elements.
    spots = force_spots(drive, survey, [at for at, _ in quadrature], size=0.84)

    def solve(scale: float) -> Sample[None]:
        model = GearModel(on_rims, coarsest_sizes(drive, 0.5), spots, scale)
        readings = {at: model.solve(at, 0.0).turning for at, _ in quadrature}
        stiffness = _stiffness(drive, readings.__getitem__, quadrature)
        carried = {TORQUE: [each.input_torque for each in readings.values()]}
        return Sample({"stiffness, rims": stiffness}, model.unknowns, None, carried)

    return refine(solve, goal)


def refine_cycle(drive: GearDrive, survey: Survey, goal: Goal) -> Refined[None]:
    """Means over the cycle: the mesh stiffness, the efficiency, and its complement, the loss."""
    pair = drive.pair
    quadrature = _cycle_quadrature(drive, survey)
    spots = force_spots(drive, survey, [at for at, _ in quadrature])
    ideal = drive.normal_force * pair.gears[pair.driven].base_radius

    def solve(scale: float) -> Sample[None]:
        model = GearModel(drive, coarsest_sizes(drive, 0.5), spots, scale)
        torques: list[float] = []

        @cache
        def read(position: float, friction: float, only: int | None) -> Turning:
            reading = model.solve(position, friction, only=None if only is None else [only]).turning
            torques.append(reading.input_torque)
            return reading

        def efficiency(position: float, only: int | None = None) -> float:
            # Small-strain contact misplaces the normal a little, with or without friction.
            # That would rival a light friction's loss, and cancels in this ratio.
            lossless = read(position, 0.0, only).output_torque if drive.friction else ideal
            return read(position, drive.friction, only).output_torque / lossless

        values = {
            "stiffness": _stiffness(drive, lambda at: read(at, 0.0, None), quadrature),
            "efficiency": sum(weight * efficiency(at) for at, weight in quadrature),
        }
        if drive.friction:
            alone = sum(
                weight * efficiency(*pair.in_cycle(at)) for at, weight in drive.share_quadrature
            )
            values["efficiency, one pair"] = alone
            values |= {"loss": 1 - values["efficiency"], "loss, one pair": 1 - alone}
        return Sample(values, model.unknowns, None, {TORQUE: torques})

    return refine(solve, goal)


# For each gear, the solve in which its root stress peaks, and where.
RootStances = list[tuple[Stance, Floats]]
# Room for a fifth mesh: a root stress that peaks at a handover settles late.
_MOST_ROOT_UNKNOWNS = 450_000


def refine_roots(drive: GearDrive, survey: Survey, goal: Goal) -> Refined[RootStances]:
    """Root stresses: with the load where method B puts it, and where the roll peaks."""
    pair = drive.pair

    def highest(member: Member) -> tuple[float, int]:
        start, end = drive.flank_span
        return pair.in_cycle(min(max(pair.highest_single_contact(member), start), end))

    positions = [*(site.position for site in survey.root), *(highest(m)[0] for m in MEMBERS)]
    spots = force_spots(drive, survey, positions)

    def solve(scale: float) -> Sample[RootStances]:
        model = GearModel(drive, coarsest_sizes(drive, 0.08), spots, scale)
        stances = arrive(model, survey.root[PINION]), arrive(model, survey.root[WHEEL])
        values, torques = {}, [each.reading.input_torque for each in stances]
        for member in MEMBERS:
            position, number = highest(member)
            name, smooth = NAMES[member], model.solve(position, 0.0, only=[number])
            tooth = pair.gears[member], pair.tooth(member, number)
            whole = smooth.contact.parts[member]
            bent = measures.without_radial_force(whole, *tooth)
            kept = measures.held_torque(bent) / measures.held_torque(whole)
            torques += [smooth.reading.input_torque, kept * smooth.reading.input_torque]
            values[f"{name}, bending"] = measures.stress_at_tangent(bent, *tooth)
            values[f"{name}, at the tangent"] = measures.stress_at_tangent(whole, *tooth)
            values[f"{name}, one pair"] = smooth.reading.root_stress[member]
            if drive.friction:
                sliding = model.solve(position, drive.friction, only=[number]).reading
                values[f"{name}, one pair sliding"] = sliding.root_stress[member]
                torques.append(sliding.input_torque)
            values[f"{name}, worst"] = stances[member].reading.root_stress[member]
        peaks = [
            (stances[m], measures.root_peak(stances[m].contact.parts[m], pair.module)[1])
            for m in MEMBERS
        ]
        return Sample(values, model.unknowns, peaks, {TORQUE: torques})

    goal = goal.ignoring(*(f"{name}, at the tangent" for name in NAMES))
    return refine(solve, replace(goal, most_unknowns=_MOST_ROOT_UNKNOWNS))
