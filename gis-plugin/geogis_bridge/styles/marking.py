"""Tells our results from the user's other layers, also in a saved project."""

from __future__ import annotations

from qgis.core import QgsMapLayer

_PROPERTY = "geogis_bridge/result"


def mark_as_result(layer: QgsMapLayer) -> None:
    layer.setCustomProperty(_PROPERTY, True)


def is_result(layer: QgsMapLayer) -> bool:
    return bool(layer.customProperty(_PROPERTY))
