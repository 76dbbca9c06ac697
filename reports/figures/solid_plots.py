"""Pictures of solids. PyVista renders them; without OpenGL, Matplotlib paints them."""

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import ListedColormap, Normalize, to_rgba, to_rgba_array
from matplotlib.figure import Figure

from verifem.cases.figures import SolidPlot, SolidView
from verifem.reports.figures.canvas import BANDS, data_uri, stress_bar
from verifem.reports.figures.palette import BODY_FILLS, INK, RED
from verifem.reports.figures.render import Bitmap, Renderer
from verifem.reports.figures.scene import Scene, scene, shown
from verifem.reports.prose import in_shown_units


def _top(plot: SolidPlot, view: SolidView) -> float | None:
    if plot.stress is None:
        return None
    largest = max(float(body.data[plot.stress].max()) for body in shown(plot, view).values())
    return min(view.top or largest, largest)


def _paint(axes: Axes, scene: Scene) -> None:
    """From back to front. A line is a triangle that has collapsed."""
    faces = scene.points[scene.triangles]
    normals = np.cross(faces[:, 1] - faces[:, 0], faces[:, 2] - faces[:, 0])
    colours = ListedColormap(scene.palette)(scene.shades[scene.triangles].mean(axis=1))
    sizes = np.linalg.norm(normals, axis=1, keepdims=True)
    colours[:, :3] *= 0.6 + 0.4 * np.abs(normals[:, 2:]) / np.where(sizes > 0, sizes, 1)
    shapes, paints, depths = [faces], [colours], [faces[..., 2].mean(axis=1)]
    for lines, colour in ((scene.wires, INK), (scene.supports, RED)):
        for half in (lines[:, [0, 1, 1]], lines[:, [2, 1, 1]]):
            shapes.append(half)
            paints.append(np.tile(to_rgba(colour), (len(half), 1)))
            depths.append(half[..., 2].max(axis=1) + (scene.window[3] - scene.window[2]) / 100)
    order = np.concatenate(depths).argsort()
    paint = np.concatenate(paints)[order]
    outlines = list(np.concatenate(shapes)[order, :, :2])
    axes.add_collection(
        PolyCollection(outlines, facecolors=paint, edgecolors=paint, linewidths=0.3)
    )


def _image(scene: Scene, bitmap: Bitmap | None, title: str, top: float | None) -> str:
    figure = Figure(figsize=(5.6 if top else 4.8, 3.9))
    axes = figure.add_axes((0.02, 0.02, 0.81 if top else 0.96, 0.9))
    if bitmap is None:
        _paint(axes, scene)
    else:
        axes.imshow(bitmap, extent=scene.window)
    axes.set(xlim=scene.window[:2], ylim=scene.window[2:], xticks=[], yticks=[], aspect="equal")
    axes.set_title(in_shown_units(title))
    if top:
        stress_bar(axes, ScalarMappable(Normalize(0, top), ListedColormap(scene.palette)), top)
    return data_uri(figure, "png")


def solid_images(plot: SolidPlot, renderer: Renderer) -> list[str]:
    bands = colormaps["turbo"]((np.arange(BANDS) + 0.5) / BANDS)
    fills = to_rgba_array(BODY_FILLS)
    views = [(view, _top(plot, view)) for view in plot.views]
    scenes = [scene(plot, view, bands if top else fills, top) for view, top in views]
    bitmaps = renderer.bitmaps(scenes)
    return [
        _image(scenes[number], bitmaps[number] if bitmaps else None, view.title, top)
        for number, (view, top) in enumerate(views)
    ]
