"""Where a gear pair is examined, and the elements that each such place needs."""

from collections.abc import Iterable

from verifem.analytic.components.gear_pair.drive import GearDrive
from verifem.analytic.components.gear_pair.pair import mate
from verifem.analytic.mechanics import hertz
from verifem.fem.models.gear_pair.model import Spot
from verifem.fem.models.gear_pair.roll import Site, Survey, lead_in
from verifem.meshes.shapes.gear_pair import GearSizes

# How far through the handover an edge contact is examined. It still carries most of its load.
_INTO_HANDOVER = 0.35


def coarsest_sizes(drive: GearDrive, fillet_share: float) -> GearSizes:
    module = drive.pair.module
    fillet = fillet_share * min(gear.smallest_fillet_radius for gear in drive.pair.gears)
    return GearSizes(flank=module / 7, tooth=module / 2.5, fillet=min(fillet, module / 7))


def force_spots(
    drive: GearDrive, survey: Survey, positions: Iterable[float], size: float = 1.2
) -> list[Spot]:
    """Enough elements in every contact of these positions to give it the right stiffness.

    Their `size` is in half-widths of the contact.
    """
    pair = drive.pair
    start, end = survey.loaded_path
    margin = pair.base_pitch / 40
    spots = []
    for position in positions:
        for number in pair.working_pairs:
            at = position + number * pair.base_pitch
            if start - margin <= at <= end + margin:
                on_flanks = min(max(at, drive.flank_span[0]), drive.flank_span[1])
                width = drive.half_width(on_flanks, drive.normal_force)
                spots.append(Spot(position, number, size * width, width))
    return spots


def pressure_spot(drive: GearDrive, site: Site) -> Spot:
    at = site.position + site.number * drive.pair.base_pitch
    widest = drive.half_width(at, drive.normal_force)
    expected = drive.half_width(at, drive.normal_force * max(drive.share(at), 0.5))
    return Spot(site.position, site.number, 0.16 * expected, 1.3 * widest)


def edge_spot(drive: GearDrive, site: Site) -> Spot:
    pair = drive.pair
    at = site.position + site.number * pair.base_pitch
    owner, rounding = pair.edge_at(at)[0], pair.edge_rounding(at)
    radius = max(pair.roll(mate(owner), at), pair.module / 10)
    if rounding:
        radius = hertz.relative_radius(radius, rounding)
    width = hertz.half_width(
        drive.normal_force / drive.face_width / 2, radius, drive.contact_modulus
    )
    size, reach = (width / 9, 1.3 * width) if rounding else (width / 5, width / 2)
    return Spot(site.position, site.number, size, reach)


def edge_sites(drive: GearDrive, survey: Survey) -> list[Site]:
    return [
        Site(*drive.pair.in_cycle(end + _INTO_HANDOVER * (loaded - end)))
        for end, loaded in zip(drive.pair.path, survey.loaded_path, strict=True)
    ]


def pitch_site(drive: GearDrive, survey: Survey) -> Site | None:
    if not drive.meets_at_pitch_point:
        return None
    position, number = drive.pair.in_cycle(0.0)
    reading = min(survey.readings, key=lambda each: abs(each.position - position))
    return Site(position, number, lead_in=lead_in(drive, survey.readings, reading))
