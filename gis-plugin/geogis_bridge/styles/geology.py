"""Colours for a geology layer that has none of its own."""

from __future__ import annotations

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsRendererCategory,
    QgsSymbol,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

# Steps round the colour wheel by the golden angle, so that no two units are alike.
_HUE_STEP = 0.381966


def colour_units(layer: QgsVectorLayer, field: str) -> None:
    """Pale, so that shading and lines show on them."""
    values = sorted(layer.uniqueValues(layer.fields().indexOf(field)), key=str)
    categories = []
    for index, value in enumerate(values):
        symbol = QgsSymbol.defaultSymbol(layer.geometryType())
        symbol.setColor(QColor.fromHsvF((0.13 + index * _HUE_STEP) % 1, 0.33, 0.96))
        if layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry:
            symbol.symbolLayer(0).setStrokeColor(QColor("#6b6b6b"))
            symbol.symbolLayer(0).setStrokeWidth(0.1)
        categories.append(QgsRendererCategory(value, symbol, str(value)))
    layer.setRenderer(QgsCategorizedSymbolRenderer(field, categories))
