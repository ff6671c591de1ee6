"""Draws lines and points the paler, the more of them is guess."""

from __future__ import annotations

from qgis.core import QgsProperty, QgsRenderContext, QgsSymbol, QgsVectorLayer

_FIELD = "guess"
# Percent. A feature that is all guess stays in sight.
_OPACITY = f'100 - 85 * coalesce("{_FIELD}", 0)'


def fade_guesses(layer: QgsVectorLayer) -> None:
    if _FIELD not in layer.fields().names():
        return
    for symbol in layer.renderer().symbols(QgsRenderContext()):
        symbol.setDataDefinedProperty(
            QgsSymbol.Property.PropertyOpacity, QgsProperty.fromExpression(_OPACITY)
        )
