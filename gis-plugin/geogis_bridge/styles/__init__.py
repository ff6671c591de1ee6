"""How results are drawn."""

from qgis.core import QgsMapLayer, QgsRasterLayer, QgsVectorLayer

from ..sidecar.messages import OutputFile, Ramp
from .bodies import holds_bodies, style_bodies
from .depth import holds_depths, style_depths
from .lines import style_lines
from .marking import mark_as_result
from .raster import style_grid
from .veil import style_veil
from .voxels import slices_of, style_voxels


def apply_style(layer: QgsMapLayer, file: OutputFile) -> None:
    """A result without a display hint keeps the style that QGIS gave it."""
    mark_as_result(layer)
    if slices_of(layer):
        style_voxels(layer)
    elif isinstance(layer, QgsRasterLayer) and file.display and file.display.stops:
        if file.display.ramp == Ramp.VEIL:
            style_veil(layer, file.display)
        else:
            style_grid(layer, file.display, file.unit)
    elif holds_depths(layer):
        style_depths(layer)
    elif holds_bodies(layer):
        style_bodies(layer)
    elif isinstance(layer, QgsVectorLayer):
        style_lines(layer)
    layer.triggerRepaint()
