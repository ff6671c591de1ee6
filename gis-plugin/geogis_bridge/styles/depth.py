"""Colours depth points in graduated classes, from red for shallow to blue for deep."""

from __future__ import annotations

from qgis.core import (
    QgsClassificationQuantile,
    QgsFeatureRequest,
    QgsGraduatedSymbolRenderer,
    QgsMapLayer,
    QgsMarkerSymbol,
    QgsRendererRange,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ..sidecar.messages import Ramp
from .fading import fade_guesses
from .ramps import colour_ramp

FIELD = "depth"
_BELOW_GROUND = "depth_bgl"
# Stands in for an empty depth, which no class would draw.
_NO_GROUND = 10**9
_CLASSES = 6
# The ramp's magenta end would not read as a step beyond red.
_SHALLOWEST_COLOUR = 0.78


def holds_depths(layer: QgsMapLayer) -> bool:
    if not isinstance(layer, QgsVectorLayer):
        return False
    names = set(layer.fields().names())
    return (
        layer.geometryType() == QgsWkbTypes.GeometryType.PointGeometry
        and FIELD in names
        and bool(names & {"depth_err", "harmonics"})
    )


def style_depths(layer: QgsVectorLayer) -> None:
    """By depth below ground where the layer has it, and else below the survey."""
    if layer.featureCount() == 0:
        return
    if _BELOW_GROUND in layer.fields().names():
        renderer = _by_depth_below_ground(layer)
    else:
        ranges = _classes(_values(layer, FIELD), "m")
        renderer = QgsGraduatedSymbolRenderer(FIELD, ranges)
    renderer.setClassificationMethod(QgsClassificationQuantile())
    renderer.setSourceSymbol(_symbol(0, 1))
    layer.setRenderer(renderer)
    fade_guesses(layer)


def _by_depth_below_ground(layer: QgsVectorLayer) -> QgsGraduatedSymbolRenderer:
    depths = _values(layer, _BELOW_GROUND)
    ranges = _classes([depth for depth in depths if depth >= 0], "m below ground")
    above = [depth for depth in depths if depth < 0]
    if above:
        ranges.insert(
            0, QgsRendererRange(min(above), max(above), _cross(), "Above ground")
        )
    if len(depths) == layer.featureCount():
        return QgsGraduatedSymbolRenderer(_BELOW_GROUND, ranges)
    grey = _symbol(0, 1)
    grey.setColor(QColor("grey"))
    ranges.append(QgsRendererRange(_NO_GROUND, _NO_GROUND, grey, "Ground unknown"))
    return QgsGraduatedSymbolRenderer(
        f'coalesce("{_BELOW_GROUND}", {_NO_GROUND})', ranges
    )


def _values(layer: QgsVectorLayer, field: str) -> list[float]:
    request = QgsFeatureRequest().setSubsetOfAttributes([field], layer.fields())
    values = (point[field] for point in layer.getFeatures(request))
    return [value for value in values if isinstance(value, (int, float))]


def _classes(depths: list[float], unit: str) -> list[QgsRendererRange]:
    """Each holds as many points, since a few deep ones are usual."""
    if not depths:
        return []
    classes = QgsClassificationQuantile().classes(depths, min(_CLASSES, len(depths)))
    # Depths that come in whole levels make some classes the same.
    tops = sorted({each.upperBound() for each in classes})
    bottoms = [min(depths), *tops[:-1]]
    return [
        QgsRendererRange(low, high, _symbol(index, len(tops)), _label(low, high, unit))
        for index, (low, high) in enumerate(zip(bottoms, tops))
    ]


def _cross() -> QgsMarkerSymbol:
    """Black with a white edge, so that it shows on any grid."""
    edge = {"outline_color": "white", "outline_width": "0.3"}
    shape = {"name": "cross_fill", "angle": "45", "size": "4", "color": "black"}
    return QgsMarkerSymbol.createSimple({**shape, **edge})


def _symbol(index: int, count: int) -> QgsMarkerSymbol:
    """A white ring in a black one, so that it shows on the same colour of a grid."""
    place = _SHALLOWEST_COLOUR * (1 - index / max(count - 1, 1))
    ring = {"size": "3.2", "color": "transparent", "outline_color": "black"}
    symbol = QgsMarkerSymbol.createSimple({**ring, "outline_width": "0.25"})
    symbol.symbolLayer(0).setLocked(True)
    core = {"size": "2.5", "outline_color": "white", "outline_width": "0.45"}
    spot = QgsMarkerSymbol.createSimple(core)
    symbol.appendSymbolLayer(spot.symbolLayer(0).clone())
    symbol.setColor(colour_ramp(Ramp.FIELD).color(place))
    return symbol


def _label(low: float, high: float, unit: str) -> str:
    ends = [f"{end:.0f}" if end >= 100 else f"{end:.3g}" for end in (low, high)]
    return " – ".join(dict.fromkeys(ends)) + f" {unit}"
