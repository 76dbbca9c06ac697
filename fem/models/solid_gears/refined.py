"""A solid pair's values at each step towards the real one, on ever finer meshes."""

from dataclasses import dataclass, replace

from verifem.analytic.components.gear_pair.drive import GearDrive
from verifem.analytic.components.gear_pair.modifications import Modifications
from verifem.analytic.components.gear_pair.pair import NAMES
from verifem.fem.convergence import Goal, Refined, Sample, refine
from verifem.fem.models.gear_pair.refined import SOLID_RIM, TORQUE
from verifem.fem.models.solid_gears.gears import SolidGears
from verifem.fem.models.solid_gears.model import SolidPair
from verifem.fem.models.solid_gears.roll import Roll

# How far the teeth run on past each end of the face, to stand for endless ones. In modules.
OVERHANG = 4.0
MOST_UNKNOWNS = 4_000_000
AXIAL_FORCE = "the axial force, without friction"
# The steps. The last two are there only if the case has what they add.
ENDLESS, FREE_ENDS, MISALIGNED, MODIFIED = "endless", "free ends", "misaligned", "modified"
_RIM_REFINEMENT = 1.3
_ANY_BAND = 1e9
# The bands that will do, over the goal's precision. A pressure goes as the root of its severity.
_PRECISIONS = {"severity": 4.2, "line load": 5.5, "face load": 7, "error": 25, "stiffness": 7}
_PRECISIONS |= dict.fromkeys(NAMES, 7)


def steps_of(drive: GearDrive) -> dict[str, GearDrive]:
    plain, changes = replace(drive, modifications=Modifications()), drive.modifications
    steps = {ENDLESS: plain, FREE_ENDS: plain}
    if changes.misalignment:
        steps[MISALIGNED] = replace(drive, modifications=Modifications(changes.misalignment))
    if any(changes.crowning) or any(changes.tip_relief):
        steps[MODIFIED] = drive
    return steps


@dataclass(frozen=True)
class Rolls:
    """By step, with the friction and without it. The last step is the real pair."""

    steps: dict[str, Roll]
    smooth_steps: dict[str, Roll]

    @property
    def sliding(self) -> Roll:
        return list(self.steps.values())[-1]

    @property
    def smooth(self) -> Roll:
        return list(self.smooth_steps.values())[-1]


def _under_friction(roll: Roll) -> dict[str, float]:
    peaks = {name: roll.peak(measure) for name, measure in roll.peaks.items()}
    return peaks | {"face load": roll.face_load_factor}


def _spreading(real: Rolls) -> dict[str, float]:
    """By what share one more polynomial changes each value. No refinement shows that."""

    def values(sliding: Roll, smooth: Roll) -> dict[str, float]:
        return _under_friction(sliding) | {"error": smooth.transmission_error}

    model, orders = real.sliding.model, real.sliding.model.gears.orders + 1
    own = values(real.sliding, real.smooth)
    other = values(
        Roll(model, real.sliding.drive, orders, error=False),
        Roll(model, real.smooth.drive, orders, stresses=False),
    )
    return {name: abs(other[name] / value - 1) if value else 0.0 for name, value in own.items()}


def _solve(drive: GearDrive, scale: float) -> Sample[Rolls]:
    overhang, steps = OVERHANG * drive.pair.module, steps_of(drive)
    gears = SolidGears(drive, scale, overhang)
    values, torques = {}, []

    def rolled(model: SolidPair, step: GearDrive, *, stresses: bool, error: bool = False) -> Roll:
        roll = Roll(model, step, stresses=stresses, error=error)
        torques.extend(roll.torques)
        return roll

    def without_friction(roll: Roll) -> Roll:
        smooth = replace(roll.drive, friction=0.0)
        return rolled(roll.model, smooth, stresses=False, error=True) if drive.friction else roll

    def endless() -> None:
        model = SolidPair(gears, overhang)
        roll = rolled(model, steps.pop(ENDLESS), stresses=True)
        values.update({f"{x}, {ENDLESS}": value for x, value in _under_friction(roll).items()})
        uneven = rolled(model, drive, stresses=False) if drive != roll.drive else roll
        values["face load, endless with gaps"] = uneven.face_load_factor

    endless()
    model = SolidPair(gears)
    rolls = {
        name: rolled(model, step, stresses=True, error=not drive.friction)
        for name, step in steps.items()
    }
    smooth = {name: without_friction(roll) for name, roll in rolls.items()}
    for step, roll in rolls.items():
        values |= {f"{name}, {step}": value for name, value in _under_friction(roll).items()}
        values[f"error, {step}"] = smooth[step].transmission_error
    real, driver = Rolls(rolls, smooth), drive.pair.driver
    values[f"stiffness, {FREE_ENDS}"] = smooth[FREE_ENDS].stiffness
    values["efficiency"] = real.sliding.efficiency
    values["axial force"] = real.smooth.mean(lambda each: abs(each.holds[driver, 0, 2]))
    axial = [abs(each.holds[driver, 0, 2]) for x in smooth.values() for each in x.readings]
    return Sample(values, model.unknowns, real, {TORQUE: torques, AXIAL_FORCE: axial})


def refine_solid(drive: GearDrive, goal: Goal) -> tuple[Refined[Rolls], Roll]:
    """Values are named by their measure and their step. Only the last step's must settle.

    It also gives the real roll on the second mesh, whose whole fields are small enough to keep.
    """
    last, kept = list(steps_of(drive))[-1], list[Rolls]()

    wanted = {f"{name}, {last}": times * goal.precision for name, times in _PRECISIONS.items()}
    spreading: dict[str, float] = {}

    def solve(scale: float) -> Sample[Rolls]:
        sample = _solve(drive, scale)
        if scale < 1 and not kept:
            kept.append(sample.detail)
            spreading.update(_spreading(sample.detail))
            for name, share in spreading.items():  # It takes its part of the band.
                key = f"{name}, {last}"
                wanted[key] = max(wanted[key] - share, wanted[key] / 2)
        return sample

    goal = replace(goal, precision=_ANY_BAND, precisions=wanted, most_unknowns=MOST_UNKNOWNS)
    refined = refine(solve, goal.never_coarser())
    series, roll = dict(refined.series), refined.detail.sliding
    roll.model.teeth.clear()  # They are most of the memory, and their readings are all taken.
    missed = {name: roll.missed(measure) for name, measure in roll.peaks.items()}
    for name, share in spreading.items():
        key = f"{name}, {last}"
        series[key] = replace(series[key], allowance=share + missed.get(name, 0.0))
    return Refined(series, refined.detail), kept[0].sliding


def refine_rims(drive: GearDrive, goal: Goal) -> Refined[None]:
    """The mean mesh stiffness of exact teeth and their rims, without the discs beneath."""
    pinion, wheel = (
        replace(gear, bore_radius=max(gear.bore_radius, gear.root_radius - SOLID_RIM * gear.module))
        for gear in drive.pair.gears
    )
    pair = replace(drive.pair, gears=(pinion, wheel))
    on_rims = replace(drive, pair=pair, friction=0.0, modifications=Modifications())

    def solve(scale: float) -> Sample[None]:
        roll = Roll(
            SolidPair(SolidGears(on_rims, scale, looser=4)), on_rims, stresses=False, error=False
        )
        return Sample(
            {"stiffness": roll.stiffness}, roll.model.unknowns, None, {TORQUE: roll.torques}
        )

    loose = _PRECISIONS["stiffness"] * goal.precision
    return refine(solve, replace(goal, precision=loose, refinement=_RIM_REFINEMENT))
