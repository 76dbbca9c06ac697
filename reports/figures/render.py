"""Render scenes with PyVista. It runs in a child process: VTK aborts where there is no OpenGL."""

import math
from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from verifem.cases.figures import Floats
from verifem.meshes.processes.apart import Child
from verifem.reports.figures.scene import ASPECT, Scene

Bitmap = NDArray[np.uint8]
_HEIGHT = 660
_SECONDS = 60, 10  # To start, and for each scene.


class Renderer:
    """Its child serves every picture of a report, since it takes seconds to start."""

    def __init__(self) -> None:
        self._child, self._is_able = Child(), True

    def bitmaps(self, scenes: Sequence[Scene]) -> list[Bitmap] | None:
        """None where PyVista cannot draw."""
        if not self._is_able:
            return None
        wait = _SECONDS[0] + _SECONDS[1] * len(scenes)
        try:
            bitmaps = self._child.call(math.inf, wait, _render_all, scenes)
        except Exception:  # Whatever PyVista raises, Matplotlib can still paint.
            self._is_able = False
            return None
        return bitmaps if all(bitmap.min() < bitmap.max() for bitmap in bitmaps) else None

    def close(self) -> None:
        self._child.stop()


def _add_lines(plotter: Any, lines: Floats, lift: float, colour: str, width: float) -> None:
    import pyvista

    if len(lines):
        cells = np.c_[np.full(len(lines), 3), np.arange(3 * len(lines)).reshape(-1, 3)]
        mesh = pyvista.PolyData(lines.reshape(-1, 3) + np.array([0, 0, lift]), lines=cells.ravel())
        plotter.add_mesh(mesh, color=colour, line_width=width, lighting=False)


def _render(plotter: Any, scene: Scene) -> Bitmap:
    import pyvista
    from matplotlib.colors import ListedColormap

    from verifem.reports.figures.palette import INK, RED

    left, right, bottom, top = scene.window
    plotter.clear_actors()
    plotter.add_mesh(
        pyvista.PolyData.from_regular_faces(scene.points, scene.triangles),
        scalars=scene.shades,
        cmap=ListedColormap(scene.palette),
        n_colors=len(scene.palette),
        clim=(0, 1),
        show_scalar_bar=False,
        ambient=0.55,
        diffuse=0.5,
    )
    # Lifted towards the camera, lines do not sink into the faces that they lie on.
    _add_lines(plotter, scene.wires, (top - bottom) / 600, INK, 1)
    _add_lines(plotter, scene.supports, (top - bottom) / 150, RED, 4)
    middle, size = ((left + right) / 2, (bottom + top) / 2), np.abs(scene.points).max()
    plotter.camera_position = [(*middle, 4 * size), (*middle, 0), (0, 1, 0)]
    plotter.camera.parallel_projection = True
    plotter.camera.parallel_scale = (top - bottom) / 2
    plotter.reset_camera_clipping_range()
    plotter.render()
    return np.array(plotter.screenshot(return_img=True), dtype=np.uint8)


@cache
def _plotter() -> Any:
    import pyvista

    plotter = pyvista.Plotter(off_screen=True, window_size=[round(ASPECT * _HEIGHT), _HEIGHT])
    plotter.set_background("white")
    return plotter


def _render_all(scenes: Sequence[Scene]) -> list[Bitmap]:
    plotter = _plotter()
    return [_render(plotter, each) for each in scenes]
