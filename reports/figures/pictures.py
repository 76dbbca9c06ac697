"""Turn figures into images. Drawing is slow, so each image is kept by what it shows.

Matplotlib loads slowly, and only for a figure that needs it.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import fields, is_dataclass, replace
from hashlib import sha256
from typing import Any, Protocol

import numpy as np

from verifem.cases.figures import Animation, Chart, FieldPlot, Figure, Sketch, SolidPlot
from verifem.cases.outcome import Series
from verifem.reports.compare.result import Comparison, Result
from verifem.reports.figures.drawn import charts
from verifem.reports.figures.drawn.sketches import sketch_image, stills
from verifem.reports.figures.inches import in_inches
from verifem.reports.figures.render import Renderer
from verifem.reports.numbers import UNITS
from verifem.reports.prose import speaking_of


class Store(Protocol):
    def get(self, key: str) -> Any: ...

    def put(self, key: str, value: object) -> None: ...


def _contents(value: object) -> Iterator[bytes]:
    yield type(value).__name__.encode()
    if isinstance(value, np.ndarray):
        yield from (repr((value.shape, value.dtype)).encode(), value.tobytes())
        return
    if is_dataclass(value):
        value = [getattr(value, each.name) for each in fields(value)]
    elif isinstance(value, Mapping):
        value = list(value.items())
    if isinstance(value, list | tuple):
        yield b"%d" % len(value)
        yield from (part for each in value for part in _contents(each))
    else:
        yield repr(value).encode()


def _key(*shown: object) -> str:
    digest = sha256()
    for part in _contents((UNITS.get(), shown)):
        digest.update(part)
    return f"picture {digest.hexdigest()}"


class Pictures:
    """Close it, to end the process that renders solids."""

    def __init__(self, store: Store | None = None) -> None:
        self._store, self._renderer = store, Renderer()
        # Each figure is kept with its images, so that no other can take its identity.
        self._known: dict[tuple[int, str], tuple[Figure, list[str]]] = {}

    def close(self) -> None:
        self._renderer.close()

    def prepare(self, result: Result) -> None:
        """Draw a case's fields ahead of its report, while other cases are still being solved."""
        if analysis := result.workings and result.workings.analysis:
            with speaking_of(result.workings):
                for figure in (*analysis.model_figures, *analysis.result_figures):
                    self.of(figure)

    def _kept(self, draw: Callable[[], list[str]], *shown: object) -> list[str]:
        """Empty where drawing fails: one picture must not cost the whole report."""
        key = _key(*shown) if self._store else ""
        images: list[str] | None = self._store.get(key) if self._store else None
        if not images:
            with suppress(ArithmeticError, KeyError, RuntimeError, ValueError):
                images = draw()
                if self._store:
                    self._store.put(key, images)
        return images or []

    def _draw(self, figure: Figure) -> list[str]:
        figure = in_inches(figure) if UNITS.get() == "inch" else figure
        match figure:
            case Chart():
                return [charts.chart_image(figure)]
            case Sketch():
                return [sketch_image(panel) for panel in figure.panels]
            case Animation():
                return self._draw(stills(figure))
        from verifem.reports.figures.painted import painted

        return painted(figure, self._renderer)

    def of(self, figure: Figure) -> list[str]:
        identity = id(figure), UNITS.get()
        if identity not in self._known:
            self._known[identity] = figure, self._kept(lambda: self._draw(figure), figure)
        return self._known[identity][1]

    def small(self, figures: Sequence[Figure]) -> str:
        """Of the first one's first panel."""
        image = next(iter(self.of(figures[0])), "") if figures else ""
        if not image.startswith("data:image/png"):
            return image
        from verifem.reports.figures.canvas import thumbnail

        return thumbnail(image, isinstance(figures[0], FieldPlot | SolidPlot))

    def of_ladder(self, comparison: Comparison, series: Series) -> list[str]:
        """The ladder, if there is a hand value, and then the convergence."""

        def draw() -> list[str]:
            ladder = [] if comparison.hand is None else [charts.ladder_image(comparison)]
            return [*ladder, charts.convergence_image(comparison, series)]

        return self._kept(draw, replace(comparison, claim=None, other_claims=()), series)
