"""The colours of a model's layer on the map, so that its sections get the same."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy
from qgis.core import QgsRasterLayer
from qgis.PyQt.QtGui import QColor, QImage, qRgba

from ...styles.voxels import unit_of
from ..depth.axes import Span

# Odd, so that zero has a shade of its own. The next index is for gaps.
_SHADES = 255
_NOTHING = QColor("#d9d9d9")


@dataclass(frozen=True)
class Colours:
    span: Span
    unit: str
    table: list[int]

    @staticmethod
    def of(layer: QgsRasterLayer) -> Colours:
        shader = layer.renderer().shader()
        stops = shader.rasterShaderFunction().colorRampItemList()
        # The last of a user's discrete classes ends at infinity.
        values = [stop.value for stop in stops if numpy.isfinite(stop.value)] or [0]
        low = min(values)
        high = max(values) if max(values) > low else low + 1
        table = []
        for value in numpy.linspace(low, high, _SHADES):
            is_shown, *colour = shader.shade(float(value))
            table.append(qRgba(*colour) if is_shown else 0)
        return Colours((low, high), unit_of(layer), [*table, _NOTHING.rgba()])

    def picture(self, values: Any) -> QImage:
        shades = numpy.interp(values, self.span, (0, _SHADES - 1)).round()
        cells = numpy.nan_to_num(shades, nan=_SHADES).astype(numpy.uint8).tobytes()
        rows, columns = values.shape
        image = QImage(cells, columns, rows, columns, QImage.Format.Format_Indexed8)
        image.setColorTable(self.table)
        return image.convertToFormat(QImage.Format.Format_ARGB32)

    def bar(self) -> QImage:
        """Upright, with the highest value at the top."""
        low, high = self.span
        return self.picture(numpy.linspace(high, low, _SHADES).reshape(-1, 1))
