"""Colours depth points in graduated classes, from red for shallow to blue for deep."""

from __future__ import annotations

from qgis.core import (
    QgsClassificationQuantile,
    QgsGraduatedSymbolRenderer,
    QgsMapLayer,
    QgsMarkerSymbol,
    QgsRendererRange,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ..sidecar.messages import Ramp
from .fading import fade_guesses
from .ramps import colour_ramp

FIELD = "depth"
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
    """Each class holds as many points, since a few deep ones are usual."""
    if layer.featureCount() == 0:
        return
    method = QgsClassificationQuantile()
    classes = method.classes(layer, FIELD, min(_CLASSES, layer.featureCount()))
    # Depths that come in whole levels make some classes the same.
    tops = sorted({each.upperBound() for each in classes})
    bottoms = [classes[0].lowerBound(), *tops[:-1]]
    ranges = [
        QgsRendererRange(low, high, _symbol(index, len(tops)), _label(low, high))
        for index, (low, high) in enumerate(zip(bottoms, tops))
    ]
    renderer = QgsGraduatedSymbolRenderer(FIELD, ranges)
    renderer.setClassificationMethod(method)
    renderer.setSourceSymbol(_symbol(0, 1))
    layer.setRenderer(renderer)
    fade_guesses(layer)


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


def _label(low: float, high: float) -> str:
    ends = [f"{end:.0f}" if end >= 100 else f"{end:.3g}" for end in (low, high)]
    return " – ".join(dict.fromkeys(ends)) + " m"
