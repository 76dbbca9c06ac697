"""The round cantilever: where its stresses are read, and what each model of it gives."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from verifem.analytic.arrays import Floats, Mask
from verifem.analytic.components.tube import Cantilever, PointLoad
from verifem.analytic.mechanics.elastic import SolidStress
from verifem.fem.bars import (
    SLENDER,
    Band,
    Bar,
    BentBar,
    bend,
    bend_stretched,
    bend_under,
    mesh_bar,
    twist,
)
from verifem.fem.convergence import Sample
from verifem.meshes.solid import SolidMesh

# Diameters from the clamp or a load, beyond which its local stresses have died away.
CLEAR = 0.75
# A section tells of the peak only if it carries this share of it.
LEAST_SHARE = 0.25
LONGEST = 200  # Diameters. Round-off grows with the fourth power of this.
MOMENT, TORQUE = "the largest bending moment", "the torque"
# Of the six polar stresses: those that go with the shear force, and the one of torsion.
_ACROSS, _HOOP_SHEAR = np.arange(6) >= 4, np.arange(6) == 4


@dataclass(frozen=True)
class Gauge:
    """The section at which a nominal stress is read, and whether it is fit for that."""

    at: float
    is_clear: bool


def collar(beam: Cantilever, load: PointLoad) -> Band:
    """As wide as the tube has room for. A load at the very end acts on the end face."""
    width = min(load.width, 2 * load.at, 2 * (beam.length - load.at))
    if width < beam.outer_diameter / 50:
        return Band(load.at, 0, load.force, "section")
    return Band(load.at, width, load.force, "collar")


def _free_stretches(beam: Cantilever) -> list[tuple[float, float]]:
    """Between the collars. One that ends before it starts is covered by them."""
    taken = sorted(collar(beam, load).ends for load in beam.loads)
    reached = np.maximum.accumulate([0.0, *(end for _, end in taken)])
    return [(float(low), high) for low, (high, _) in zip(reached, taken, strict=False)]


def _gauge(beam: Cantilever, diagram: Callable[[float], float], clear: list[float]) -> Gauge:
    """The clear place where a diagram is largest or, failing that, a well loaded one."""

    def size(z: float) -> float:
        return abs(diagram(z))

    if clear and max(map(size, clear)) >= LEAST_SHARE * max(map(size, beam.stations)):
        return Gauge(max(clear, key=size), is_clear=True)
    between = [
        low + (high - low) * part for low, high in pairwise(beam.stations) for part in (0.4, 0.6)
    ]
    return Gauge(max(between, key=size), is_clear=False)


def gauges(beam: Cantilever) -> tuple[Gauge, Gauge]:
    """For bending, and for shear."""
    margin = CLEAR * beam.outer_diameter
    roomy = [
        (low + margin, high - margin)
        for low, high in _free_stretches(beam)
        if high - low >= 2 * margin
    ]
    return (
        _gauge(beam, beam.moment, [end for stretch in roomy for end in stretch]),
        _gauge(beam, beam.shear, [sum(stretch) / 2 for stretch in roomy]),
    )


def is_clear(beam: Cantilever, points: Floats) -> Mask:
    """Of the rigid clamp, whose rim is singular and which bends the wall beside it."""
    radius = beam.outer_diameter / 2
    decay = math.sqrt(radius * (radius - beam.inner_diameter / 2))
    reach = min(3 * decay, CLEAR * beam.outer_diameter, 0.9 * beam.length)
    return np.asarray(points[:, 2] >= reach * bool(beam.loads))


def _turning_points(beam: Cantilever, bands: list[Band]) -> list[float]:
    """Where the shear force changes sign under a collar, and so the moment peaks."""
    ends = np.unique([end for band in bands if band.width for end in band.ends])

    def shear(z: float) -> float:
        return sum(x.force * np.clip(0.5 + (x.at - z) / max(x.width, 1e-9), 0, 1) for x in bands)

    return [
        float(low + (high - low) * shear(low) / (shear(low) - shear(high)))
        for low, high in pairwise(ends)
        if shear(low) * shear(high) < 0
    ]


def _bar(beam: Cantilever, *, real: bool) -> Bar:
    bands = [collar(beam, each) if real else Band(each.at, 0, each.force) for each in beam.loads]
    cuts = [*(gauge.at for gauge in gauges(beam)), *beam.stations] if bands else []
    cuts += _turning_points(beam, bands)
    sizes = beam.outer_diameter, beam.inner_diameter, beam.length
    return Bar(*sizes, beam.material, tuple(bands), "clamped" if real else "mean", tuple(cuts))


def stretch(beam: Cantilever) -> float:
    """The factor that makes the loaded part slender, as far as round-off allows."""
    reach = min(beam.stations[1:]) * beam.length
    slender = SLENDER * beam.outer_diameter / math.sqrt(reach)
    return max(min(slender, LONGEST * beam.outer_diameter / beam.length), 1.0)


def _bending(beam: Cantilever, bent: BentBar, factor: float) -> dict[str, float]:
    """Of a model that is `factor` times as long, brought back to the real length."""
    gauge, levels = factor * gauges(beam)[0].at, bent.mesh.levels
    # Under a collar, the peak moves off the load's own place.
    near = np.abs(levels[:-1:2] - factor * beam.worst_moment_at) <= max(
        each.width for each in beam.loads
    )
    peak = max(abs(bent.moment(z)) for z in (*levels[:-1:2][near], factor * beam.worst_moment_at))
    level = bent.mesh.level_at(bent.mesh.corner_level(gauge))
    fibre = max(abs(float(bent.on_fibre(side)[level])) for side in (1, -1))
    return {
        "bending_moment": peak,
        "bending_stress": fibre * peak / abs(bent.moment(gauge)),
        "deflection": abs(bent.deflection(levels[-1])) / factor**2,
    }


def _shear(beam: Cantilever, bent: BentBar) -> dict[str, float]:
    gauge = gauges(beam)[1].at
    to_peak = abs(beam.shear(beam.worst_shear_at) / beam.shear(gauge))
    mean, peak = bent.neutral_shear(gauge)
    return {"mean_shear": to_peak * mean, "shear_stress": to_peak * peak}


def _carried(beam: Cantilever, bent: BentBar, factor: float = 1, *, collars: bool) -> float:
    """The moment on the cut nearest to the worst section, brought there as a ratio of levers."""
    level = bent.mesh.corner_level(factor * beam.worst_moment_at)

    def lever(load: PointLoad) -> float:
        beyond, width = load.at - level / factor, collar(beam, load).width * collars
        return (
            (beyond + width / 2) ** 2 / (2 * width) if abs(beyond) < width / 2 else max(beyond, 0)
        )

    on_cut = sum(load.force * lever(load) for load in beam.loads)
    return bent.moment(level) * beam.moment(beam.worst_moment_at) / on_cut


def solve_slender(beam: Cantilever, scale: float) -> Sample[None]:
    factor = stretch(beam)
    bent = bend_stretched(_bar(beam, real=False), factor, scale)
    carried = {MOMENT: _carried(beam, bent, factor, collars=False)}
    return Sample(_bending(beam, bent, factor), bent.unknowns, None, carried)


def solve_unclamped(beam: Cantilever, scale: float) -> Sample[None]:
    """At its real length, but held as a beam is. Two steps share the mesh and its factor.

    Values are named "beam NAME" under a beam's own loads, and "wall NAME" under the real ones.
    """
    ideal, bar = _bar(beam, real=False), replace(_bar(beam, real=True), root="mean")
    solved = bend_under(bar, mesh_bar(bar, scale), [ideal.bands, bar.bands])
    steps = dict(zip(("beam", "wall"), solved, strict=True))
    values = {
        f"{step} {name}": value
        for step, bent in steps.items()
        for name, value in (_bending(beam, bent, 1) | _shear(beam, bent)).items()
    }
    moments = [_carried(beam, bent, collars=step == "wall") for step, bent in steps.items()]
    return Sample(values, solved[0].unknowns, None, {MOMENT: moments})


def _rims(bent: BentBar, z: float, waves: Callable[[Floats], Floats]) -> Floats:
    """The polar stresses all round the outside and any bore: by rim, angle and component.

    `waves` gives how each goes with the angle. Their amplitudes are fitted to a section of the
    field, which evens out its ripple and completes the half.
    """
    points, nodes = bent.mesh.section.points, bent.mesh.plane(z)
    xx, yy, zz, xy, yz, zx = (each[nodes] for each in vars(bent.stress).values())
    radii, angles = np.hypot(*points.T), np.arctan2(points[:, 1], points[:, 0])
    cos, sin = np.cos(angles), np.sin(angles)
    radial = xx * cos**2 + yy * sin**2 + 2 * xy * cos * sin
    in_plane = (yy - xx) * cos * sin + xy * (cos**2 - sin**2)
    polar = np.c_[radial, xx + yy - radial, zz, in_plane, yz * cos - zx * sin, zx * cos + yz * sin]
    rims = [np.isclose(radii, each) for each in (radii.max(), radii.min()) if each]
    shapes, around = waves(angles), waves(np.radians(np.arange(0, 360, 2)))
    fits = [(shapes * polar)[rim].sum(axis=0) / (shapes[rim] ** 2).sum(axis=0) for rim in rims]
    return np.array([fit * around for fit in fits])


def _in_bending(angles: Floats) -> Floats:
    sin, cos = np.sin(angles), np.cos(angles)
    return np.column_stack([sin, sin, sin, cos, cos, sin])


def _on_worst_sections(
    beam: Cantilever, bent: BentBar | None, twisted: BentBar | None, peak_moment: float
) -> dict[str, float]:
    """The field's stresses at the gauges, carried to both sides of every station and combined."""
    rims = np.zeros((1, 1, 1, 6))
    if twisted:
        rims = (
            rims + _rims(twisted, beam.length / 2, lambda at: np.ones((len(at), 6))) * _HOOP_SHEAR
        )
    if bent:
        for_moment, for_shear = (bent.mesh.corner_level(each.at) for each in gauges(beam))
        relief = peak_moment / abs(beam.moment(beam.worst_moment_at))
        by_moment = _rims(bent, for_moment, _in_bending) * relief / bent.moment(for_moment)
        by_shear = _rims(bent, for_shear, _in_bending) / beam.shear(gauges(beam)[1].at)
        rims = rims + np.array(
            [
                np.where(_ACROSS, by_shear * beam.shear(low), by_moment * beam.moment(z))
                for low, high in pairwise(beam.stations)
                for z in (low, high)
            ]
        )
    stress = SolidStress(*rims.reshape(-1, 6).T)
    # A solid bar has no inner rim, and its shear peaks on the axis.
    shear = _shear(beam, bent)["shear_stress"] if bent and not beam.inner_diameter else 0
    return {
        "von_mises": max(float(stress.von_mises.max()), math.sqrt(3) * shear),
        "principal_stress": max(float(stress.largest_principal.max()), shear),
    }


def _torsion(beam: Cantilever, bar: Bar, mesh: SolidMesh) -> tuple[BentBar, dict[str, float]]:
    twisted, turn = twist(bar, mesh, beam.torque)
    middle = mesh.plane(beam.length / 2)
    shear = np.hypot(twisted.stress.yz[middle], twisted.stress.zx[middle])
    return twisted, {"twist": math.degrees(turn), "torsion_stress": float(shear.max())}


def solve_real(beam: Cantilever, scale: float) -> Sample[BentBar]:
    """The detail holds bending and torsion together, on the side where their shears add."""
    bar = _bar(beam, real=True)
    mesh = mesh_bar(bar, scale)
    twisted, values = _torsion(beam, bar, mesh) if beam.torque else (None, {})
    carried = {TORQUE: twisted.torque(0)} if twisted else {}
    bent = bend(bar, mesh) if beam.loads else None
    if bent:
        values |= _bending(beam, bent, 1) | _shear(beam, bent)
        values["clamp_stress"] = float(bent.stress.von_mises[mesh.plane(0)].max())
        carried[MOMENT] = _carried(beam, bent, collars=True)
    values |= _on_worst_sections(beam, bent, twisted, values.get("bending_moment", 0))
    if bent and twisted:
        way = math.copysign(1, beam.shear(beam.worst_shear_at))
        bent = replace(bent, displacement=bent.displacement + way * twisted.displacement)
    whole = bent or twisted
    assert whole
    clear = is_clear(beam, mesh.points)
    values["clear von_mises"] = float(whole.stress.von_mises[clear].max())
    values["clear principal_stress"] = float(whole.stress.largest_principal[clear].max())
    return Sample(values, whole.unknowns, whole, carried)
