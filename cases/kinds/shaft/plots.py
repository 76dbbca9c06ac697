"""The kind `shaft`: pictures of its FE model and of its worst load case."""

import math
from dataclasses import replace

import numpy as np

from verifem.analytic.components.shaft.beam import ByLoad
from verifem.analytic.components.shaft.cuts import cut_at, nominal
from verifem.analytic.components.shaft.strength import Duty
from verifem.analytic.mechanics.elastic import SolidStress
from verifem.cases.figures import (
    Chart,
    Field,
    FieldPlot,
    Figure,
    Line,
    SolidPlot,
    SolidView,
    SolvedBody,
    SolvedSolid,
    View,
)
from verifem.cases.kinds.shaft.figures import ALONG, places_along
from verifem.cases.toolkit.solved_field import solved_solid
from verifem.fem.models.shaft.model import Loaded, ShaftModel
from verifem.fem.models.shaft.readings import AROUND_IN_STEPS, read
from verifem.meshes.revolved import RevolvedMesh

_TENSOR = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2]])


def _revolved(loaded: Loaded) -> SolvedSolid:
    """On the coarsest mesh, since it is repeated all the way round."""
    model = ShaftModel(loaded.model.shaft, 1)
    coarse, mesh = model.solve(loaded.case), RevolvedMesh(model.mesh, np.linspace(0, math.tau, 25))
    frames = mesh.frames.repeat(len(model.mesh.points), axis=0)
    own = np.array(
        list(vars(coarse.stress(np.arange(len(model.mesh.points)), mesh.levels)).values())
    )
    turned = (frames.transpose(0, 2, 1) @ own.T[:, _TENSOR] @ frames).T
    stress = SolidStress(*turned[[0, 1, 2, 0, 1, 2], [0, 1, 2, 1, 2, 0]])
    moved = np.einsum("na,nai->ni", coarse.movement(mesh.levels).reshape(-1, 3), frames)
    return solved_solid(mesh, moved, stress, "start" if model.shaft.is_clamped else None)


def ring_peaks(loaded: Loaded, *, principal: bool = False) -> SolvedBody:
    """The half-section, with the largest von Mises stress around each ring, or principal one."""
    mesh = loaded.model.mesh
    nodes = np.arange(len(mesh.points))
    if principal:
        rings = [loaded.stress(nodes, at).largest_principal for at in AROUND_IN_STEPS[::5, None]]
        peaks = {"largest_principal": np.max(rings, axis=0)}
    else:
        peaks = {"von_mises": loaded.von_mises(AROUND_IN_STEPS[::2]).max(axis=0)}
    held = mesh.points[mesh.boundaries["start"]][: None if loaded.model.shaft.is_clamped else 0]
    return SolvedBody(mesh.points, mesh.triangles, held, peaks)


def _close_up(loaded: Loaded, section: SolvedBody, plain: float) -> View:
    """Of the worst fillet or, without one, of the worst section."""
    model, stress = loaded.model, section.data["von_mises"]
    shaft = model.shaft
    peaks = [stress[model.mesh.nodes(f"fillet {n}")].max() for n in range(len(shaft.shoulders))]
    if not peaks:
        radius, at = section.points[stress.argmax()]
        diameter = shaft.diameter_at(float(np.clip(at, 0, shaft.length)))
        return View(
            f"At {at:.4g} mm; the axis is upright", (radius / 2, at), 0.75 * diameter, 1.2 * plain
        )
    near = shaft.segments[int(np.argmax(peaks))]
    radius = shaft.diameter_at(near.end) / 2
    title = f"The fillet at {near.end:g} mm; the axis is upright"
    return View(title, (radius, near.end), min(2.5 * near.fillet, 2 * radius), float(max(peaks)))


def _charts(loaded: Loaded, number: int, which: str) -> list[Chart]:
    model = loaded.model
    shaft, heights = model.shaft, model.mesh.points[model.skin, 1]
    beam = shaft.beams[number]
    places = np.array(sorted({*places_along(beam), *heights.clip(0, shaft.length).tolist()}))
    if not any(beam.moment(z) for z in places):
        return []
    fibre = loaded.stress(model.skin, AROUND_IN_STEPS, ByLoad(1, 0, 1)).yy.reshape(-1, len(heights))
    cuts = (cut_at(shaft, number, z, before=z == shaft.length) for z in places)
    hand = [x.bending + x.tension for x in (nominal(c.loads, c.diameter, shaft.bore) for c in cuts)]
    stresses = [
        Line("By hand, nominal", places, hand, "hand"),
        Line("By FE", heights, np.abs(fibre).max(axis=0), "fem", 1),
    ]
    sags = [
        Line("By hand", places, np.abs(beam.deflection(places)), "hand"),
        Line("By FE", heights, np.abs(loaded.centre_line), "fem", 1),
    ]
    return [
        Chart(
            f"The largest axial stress around the surface{which}.", ALONG, "Stress, MPa", stresses
        ),
        Chart(f"The size of the deflection{which}.", ALONG, "Deflection, mm", sags),
    ]


def pictures(
    solved: list[Loaded], duty: Duty
) -> tuple[list[Figure], list[Figure], dict[str, Field]]:
    """Those of the model, those of its results, and the field, in the case of the highest peak."""
    readings = [read(loaded, replace(duty, shock=ByLoad(1, 1, 1))) for loaded in solved]
    peaks = [max(each["equivalent_stress"], each.get("fillet_stress", 0)) for each in readings]
    number = int(np.argmax(peaks))
    loaded = solved[number]
    which = f", in “{loaded.case.name}”" * (len(solved) > 1)
    solid, section = [_revolved(loaded)], ring_peaks(loaded)
    close = _close_up(loaded, section, readings[number]["equivalent_stress"])
    whole = [SolidView("The whole shaft", top=1.1 * peaks[number])]
    model: list[Figure] = [
        SolidPlot("The coarsest mesh, turned about the axis.", solid, whole),
        FieldPlot("The finest mesh, of the half-section.", [section], [close]),
    ]
    results: list[Figure] = [
        SolidPlot(f"Von Mises stress{which}, on the coarsest mesh.", solid, whole, "von_mises"),
        FieldPlot(
            f"The largest von Mises stress around each ring{which}.",
            [section],
            [close],
            "von_mises",
        ),
        *_charts(loaded, number, which),
    ]
    return model, results, {"shaft": solid}
