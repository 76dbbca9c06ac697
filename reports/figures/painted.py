"""The figures that need Matplotlib: fields, solids and marked parts."""

from verifem.cases.figures import Contours, FieldPlot, Figure, MarkedPart, SolidPlot
from verifem.reports.figures.canvas import house_style
from verifem.reports.figures.contours import contours_image
from verifem.reports.figures.field_plots import field_image
from verifem.reports.figures.marked import marked_images
from verifem.reports.figures.render import Renderer
from verifem.reports.figures.solid_plots import solid_images


def painted(figure: Figure, renderer: Renderer) -> list[str]:
    with house_style():
        match figure:
            case MarkedPart():
                return marked_images(figure)
            case Contours():
                return [contours_image(figure)]
            case FieldPlot():
                return [field_image(figure, view) for view in figure.views]
            case SolidPlot():
                return solid_images(figure, renderer)
    return []
