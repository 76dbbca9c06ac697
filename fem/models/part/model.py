"""Solve any part on a series of meshes. A first, coarse solve shows where to refine."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from verifem.analytic.arrays import Floats, Ints
from verifem.analytic.components.part.geometry import vector
from verifem.analytic.components.part.sections import Plane
from verifem.analytic.components.part.shapes import Shape
from verifem.fem.checks import SolveError
from verifem.fem.convergence import LEAST_REFINEMENT, Goal, Refined, Sample, refine
from verifem.fem.elements.plane import PlaneElasticity
from verifem.fem.elements.ring import RingElasticity
from verifem.fem.elements.solid import SolidElasticity
from verifem.fem.models.part.guidance import Guide
from verifem.fem.models.part.held import HeldPart
from verifem.fem.models.part.modes import buckling_factor, ring_buckling_guess
from verifem.fem.models.part.peaks import Found, Peaks
from verifem.fem.models.part.problem import (
    BUCKLING,
    CORNER,
    MOVEMENTS,
    PEAK,
    SIDEWAYS,
    STRESSES,
    WALL,
    Measure,
    Problem,
)
from verifem.fem.models.part.readings import Key, Readings, Step
from verifem.fem.models.part.region import Region
from verifem.fem.models.part.singular import find_singular
from verifem.fem.models.part.stresses import Solution
from verifem.meshes.plane import PlaneMesh
from verifem.meshes.shapes.part.meshing import mesh_part
from verifem.meshes.shapes.part.spots import Spot, Wishes
from verifem.meshes.shapes.part.survey import describe
from verifem.meshes.tetrahedral import TetrahedralMesh

# All of these are unknowns, and the tables are by dimension.
MOST_UNKNOWNS = 1_000_000
_ENOUGH = {2: 80_000, 3: 220_000}  # No later mesh is begun beyond them, while the bands are fair.
_LAST_BUT_ONE = {2: 0, 3: 400_000}
# From a first mesh this large, the next ones grow by the least ratio that still gives a band.
# From one of twice as many, they start a step coarser.
_LARGE = {2: 36_000, 3: 18_000}
# About what the first mesh may gain where the error lies, and each later one. A late leap in
# accuracy would widen the band.
_ADDED = 70_000, 25_000
_RUNGS = 190_000, 390_000  # A mesh gains less, to leave room for the next.
_RIVAL = 0.75  # A peak of this share of the highest may overtake it on a finer mesh.
_MOST_WALLS = 40
_TIE = 1.03

Mesh = PlaneMesh | TetrahedralMesh


@dataclass(frozen=True)
class Solved:
    """What is kept of the finest mesh."""

    mesh: Mesh
    movement: Floats
    stress: Floats
    held: Ints
    found: dict[Key, Found]
    cuts: dict[str, dict[str, float]]
    face_of_peak: int | None


def solve_on(
    mesh: Mesh, shape: Shape, problem: Problem, *, is_thin: bool | None = None
) -> Solution:
    if mesh.points.size > MOST_UNKNOWNS:
        raise SolveError(
            f"the part needs a mesh of {mesh.points.size:,} unknowns, and the limit is "
            f"{MOST_UNKNOWNS:,}. Leave out small details far from the peak, or model one half"
        )
    faces, elasticity = describe(shape).faces, _elasticity(mesh, problem)
    if isinstance(mesh, PlaneMesh):
        cells, facets = mesh.triangles, {x.number: mesh.boundaries[x.name] for x in faces}
        facets = {number: rows[:, [0, 2, 1]] for number, rows in facets.items()}
    else:
        cells, facets = mesh.tetrahedra, {x.number: mesh.faces(x.name) for x in faces}
    cylinders = {
        face.number: (np.array([*face.origin, 0][:3]), np.array(face.axis or (0.0, 0.0, 1.0)))
        for face in faces
        if face.origin and face.type in ("cylinder", "arc")
    }
    region = Region(problem, mesh.points, cells, facets)
    return Solution(HeldPart(region, elasticity, cylinders, is_thin=is_thin))


def _elasticity(mesh: Mesh, problem: Problem) -> PlaneElasticity | SolidElasticity:
    if not isinstance(mesh, PlaneMesh):
        return SolidElasticity(mesh, problem.material, tetrahedral=True)
    if problem.is_ring:
        return RingElasticity(mesh, problem.material)
    return PlaneElasticity(mesh, problem.material, problem.thickness)


def _unasked(problem: Problem) -> dict[str, Measure]:
    """The ways to buckle that the model can show, and that no measure asks for."""
    found = {}
    if not problem.is_ring and all(x.of != "buckling_factor" for x in problem.measures.values()):
        found[BUCKLING] = Measure("buckling_factor")
    if problem.model == "plane-stress":
        found[SIDEWAYS] = Measure("buckling_factor", sideways=True)
    return found


class PartModel:
    """`leading` holds, for each measure and each of the part's own peaks, the value that counts.

    A part whose first mesh buckles under the factor `screen` gains a measure of that.
    """

    def __init__(self, shape: Shape, problem: Problem, screen: float = 0.0) -> None:
        self.shape, self.problem = shape, problem
        self._cuts = [Plane(cut.axis, cut.place) for cut in problem.cuts]
        solution = solve_on(mesh_part(shape, cuts=self._cuts), shape, problem)
        singular = find_singular(solution.part)
        peaks = Peaks(solution, singular)
        scouted = Readings(peaks)
        worst = np.argsort(-peaks.wall_strength())[:_MOST_WALLS]
        self._singular = replace(singular, walls=singular.walls[worst])
        self.kept_clear, self.scouted = scouted.kept_clear, scouted.found
        self.ring_factor = ring_buckling_guess(solution) if problem.is_ring else math.inf
        for name, measure in _unasked(problem).items():
            if screen and (mode := buckling_factor(solution, screen, sideways=measure.sideways)):
                measures = {**problem.measures, name: measure}
                self.problem = problem = replace(problem, measures=measures)
                self.scouted[Key(name)] = Found(mode.value, np.zeros(3))
        self.leading = {key.name: leading(self.scouted, key.name) for key in self.scouted}
        self.scales = {name: scouted.scale(each.of) for name, each in problem.measures.items()}
        self._spots = [*dict.fromkeys(self._places(peaks))]
        self._faces = [*self._notches(peaks)]
        self._wishes: list[Wishes] = []
        self._factor = 1.0
        self._learn(scouted)

    def _learn(self, readings: Readings) -> None:
        """Where the next mesh must be finer. A plane one is cheap enough without that."""
        names = (name for name, each in self.problem.measures.items() if each.of in MOVEMENTS)
        moved = [readings.found[self.leading[name]].place for name in names]
        self._guide = Guide(readings, moved) if self.problem.dimension == 3 else None
        part = readings.solution.part
        self._unknowns, self._is_thin = part.unknowns, part.is_thin

    def _spot(self, place: Floats, finer: float) -> Spot:
        return Spot(vector(place[: self.problem.dimension]), finer)

    def _places(self, peaks: Peaks) -> Iterator[Spot]:
        is_solid = self.problem.dimension == 3
        for name, key in self.leading.items():
            found, measure = self.scouted[key], self.problem.measures.get(name)
            if measure.of in STRESSES if measure else self.matters(name):
                is_sharp = name == WALL or not found.is_real
                yield self._spot(found.place, (4 if is_solid else 6) if is_sharp else 3)
        if not is_solid:  # Where elements are cheap, every rival gets the same mesh.
            yield from (self._spot(place, 6) for place in self._singular.walls[:, 0])

    def matters(self, name: str) -> bool:
        highest = max(self.scouted[Key(x)].value for x in (PEAK, WALL) if Key(x) in self.scouted)
        return name in (PEAK, CORNER) or self.scouted[Key(name)].value > _RIVAL * highest

    def _notches(self, peaks: Peaks) -> Iterator[int]:
        """The hollow faces on which the peak may lie, or on which a stress is measured."""
        measures = self.problem.measures.values()
        measured = {face for each in measures if each.of in STRESSES for face in each.faces}
        stress = np.where(peaks.clearance >= 1, peaks.strength_field, 0)
        for face in self._singular.notches:
            if face in measured or stress[peaks.region.nodes_on([face])].max() > _RIVAL * max(
                stress.max(), 0
            ):
                yield face

    def mesh(self, factor: float) -> Mesh:
        """Each mesh keeps what the ones before it asked for, and so is finer throughout."""
        if self._guide:
            step = self._factor / factor
            plain = self._unknowns * max(step, 1) ** 3
            rung = next((each for each in _RUNGS if each > plain), plain)
            room = min(max(_ADDED[bool(self._wishes)] / plain, 0.2), 2)
            room = min(room, (rung / plain - 1) / 2)  # The guide underrates its cost.
            self._wishes.append(self._guide.wishes(factor, step, room))
        self._guide, self._factor = None, factor
        return mesh_part(
            self.shape,
            factor,
            spots=self._spots,
            faces=self._faces,
            cuts=self._cuts,
            wishes=self._wishes,
        )

    def refined(self, goal: Goal, progress: Callable[[str], None]) -> Refined[Solved]:
        size = self.problem.dimension
        spare = _LAST_BUT_ONE[size] // (2 if self._is_thin else 1)  # Thin walls solve slowly.
        goal = replace(goal, most_unknowns=_ENOUGH[size], minor=(label(Key(WALL)),))
        goal = goal.never_coarser()  # Each mesh is guided by the one before it.
        start = LEAST_REFINEMENT if self._unknowns > 2 * _LARGE[size] else 1.0
        first = self.mesh(start)
        if first.points.size > _LARGE[size]:
            goal = replace(goal, refinement=LEAST_REFINEMENT)
        goal = replace(goal, last_but_one=round(spare * (LEAST_REFINEMENT / goal.refinement) ** 3))

        def solve(factor: float) -> Sample[Solved]:
            mesh = first if factor == 1 else self.mesh(start * factor)
            progress(f"a mesh of {mesh.points.size:,} unknowns")
            return self.solve(mesh)

        corners = [label(key) for key, found in self.scouted.items() if found.is_singular]
        return refine(solve, goal, corners)

    def solve(self, mesh: Mesh) -> Sample[Solved]:
        solution = solve_on(mesh, self.shape, self.problem, is_thin=self._is_thin)
        readings = Readings(Peaks(solution, self._singular), self.kept_clear)
        self._learn(readings)
        region, peak = solution.region, readings.found.get(Key(PEAK))
        solved = Solved(
            mesh,
            solution.movement,
            solution.stress,
            region.skin.nodes[region.on([x for y in self.problem.supports for x in y.faces])],
            readings.found,
            {name: section.values() for name, section in readings.sections.items()},
            region.face_at(peak.place) if peak else None,
        )
        values = {label(key): readings.found[key].value for key in self.scouted}
        carried = solution.loading.carried(solution.movement)
        return Sample(values, solution.part.unknowns, solved, carried)


def label(key: Key) -> str:
    return f"{key.name} {key.sign:+d} {key.step.name}"


def leading(found: dict[Key, Found], name: str) -> Key:
    """The largest in size and, of two that are alike, the positive one."""
    high, low = Key(name), Key(name, -1, Step.REAL)
    return low if low in found and -found[low].value > _TIE * found[high].value else high
