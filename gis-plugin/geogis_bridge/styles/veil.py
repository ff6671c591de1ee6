"""A pale wash over the ground where a result is mostly guess."""

from __future__ import annotations

from qgis.core import QgsColorRampShader, QgsRasterLayer
from qgis.PyQt.QtGui import QColor

from ..sidecar.messages import Display
from .raster import set_colours

# The sidecar paints the preview with the same, and a test compares the two.
_GREY = 217
_ALPHA = 204


def style_veil(layer: QgsRasterLayer, display: Display) -> None:
    clear, full = display.stops[0], display.stops[-1]
    colours = QgsColorRampShader(clear, full)
    colours.setColorRampItemList(
        [
            _item(clear, 0, "Mostly measured"),
            _item(full, _ALPHA, "Mostly guess: error exceeds signal"),
        ]
    )
    set_colours(layer, colours)


def _item(share: float, alpha: int, label: str) -> QgsColorRampShader.ColorRampItem:
    colour = QColor(_GREY, _GREY, _GREY, alpha)
    return QgsColorRampShader.ColorRampItem(share, colour, label)
