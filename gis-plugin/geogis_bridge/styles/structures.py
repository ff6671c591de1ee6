"""Structures in the symbols of a geological map, and the user's decisions on them."""

from __future__ import annotations

import base64

from qgis.core import (
    QgsExpressionContextUtils,
    QgsLineSymbol,
    QgsMapLayer,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsSvgMarkerSymbolLayer,
    QgsVectorLayer,
)

from .fading import fade_guesses
from .strokes import INK, line, set_rules

ACCEPTED, REJECTED = "accepted", "rejected"

# A variable of the layer, so that it is saved with the project and hides no data.
_BEST = "geogis_best"
_IS_SHOWN = f'"rank" <= coalesce(to_int(@{_BEST}), "rank")'

_DIKE, _BAND, _CONTACT, _ARTEFACT = "#007a3d", "#1f4e9c", "#6b3d12", "#8a8a8a"


def holds_structures(layer: QgsMapLayer | None) -> bool:
    return _has_fields(layer, "rank") and not holds_decisions(layer)


def holds_decisions(layer: QgsMapLayer | None) -> bool:
    return _has_fields(layer, "decision")


def style_structures(layer: QgsVectorLayer) -> None:
    set_rules(layer, _rules(_IS_SHOWN, weight=1))
    fade_guesses(layer)


def style_decisions(layer: QgsVectorLayer) -> None:
    """Accepted lines are bold, and rejected ones struck out."""
    rules = _rules(f"\"decision\" = '{ACCEPTED}'", weight=1.8)
    struck = line("#ffffff", 0.6)
    struck.appendSymbolLayer(_marks(_shape("cross2", "#d0021b", 1.6), 4))
    set_rules(layer, [*rules, (f"\"decision\" = '{REJECTED}'", "Rejected", struck)])


def best_shown(layer: QgsMapLayer) -> int:
    """0 stands for all."""
    value = QgsExpressionContextUtils.layerScope(layer).variable(_BEST)
    return int(value) if str(value).isdigit() else 0


def show_best(layer: QgsMapLayer, number: int) -> None:
    QgsExpressionContextUtils.setLayerVariable(layer, _BEST, number or None)
    layer.triggerRepaint()


def _has_fields(layer: QgsMapLayer | None, name: str) -> bool:
    wanted = {"kind", "evidence", "sense", name}
    return isinstance(layer, QgsVectorLayer) and wanted <= set(layer.fields().names())


def _rules(condition: str, weight: float) -> list[tuple[str, str, QgsLineSymbol]]:
    def fault(forwards: int) -> QgsLineSymbol:
        symbol = line(INK, 0.7 * weight)
        symbol.appendSymbolLayer(_marks(_half_arrows(forwards), 45))
        return symbol

    def ticked(colour: str, shape: str) -> QgsLineSymbol:
        symbol = line(colour, 0.45 * weight)
        symbol.appendSymbolLayer(_marks(_shape(shape, colour, 1.5), 6))
        return symbol

    kinds = [
        ("fault", "\"sense\" = 'dextral'", "Fault, dextral offset", fault(1)),
        ("fault", "\"sense\" = 'sinistral'", "Fault, sinistral offset", fault(-1)),
        (
            "fault",
            '"sense" IS NULL',
            "Fault, offset unknown",
            line(INK, 0.7 * weight, (3, 1)),
        ),
        ("dike", 'coalesce("sign", 1) > 0', "Dike", ticked(_DIKE, "line")),
        ("dike", '"sign" < 0', "Dike, negative", ticked(_DIKE, "circle")),
        ("band", 'coalesce("sign", 1) > 0', "Band", line(_BAND, 0.26 * weight)),
        (
            "band",
            '"sign" < 0',
            "Band, negative",
            line(_BAND, 0.26 * weight, (1.2, 0.7)),
        ),
        ("contact", "TRUE", "Contact", line(_CONTACT, 0.36 * weight)),
        ("artefact", "TRUE", "Artefact", line(_ARTEFACT, 0.3 * weight, (0.4, 0.7))),
    ]
    return [
        (f"\"kind\" = '{kind}' AND {which} AND {condition}", label, symbol)
        for kind, which, label, symbol in kinds
    ]


def _shape(name: str, colour: str, size: float) -> QgsMarkerSymbol:
    look = {"name": name, "color": "white", "outline_color": colour}
    return QgsMarkerSymbol.createSimple(
        {**look, "size": str(size), "outline_width": "0.3"}
    )


def _half_arrows(forwards: int) -> QgsMarkerSymbol:
    """One on each side. The left one points forwards (1) or backwards (-1).

    Drawn as a path, since no font is sure to have them.
    """
    tail, tip, barb = 50 - 40 * forwards, 50 + 40 * forwards, 50 + 15 * forwards
    left = f"M{tail} 33H{tip}L{barb} 20"
    right = f"M{100 - tail} 67H{100 - tip}L{100 - barb} 80"
    picture = (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">'
        f'<path d="{left}{right}" fill="none" stroke="{INK}" stroke-width="5"/></svg>'
    )
    embedded = "base64:" + base64.b64encode(picture.encode("ascii")).decode("ascii")
    symbol = QgsMarkerSymbol()
    symbol.changeSymbolLayer(0, QgsSvgMarkerSymbolLayer(embedded, 6))
    return symbol


def _marks(marker: QgsMarkerSymbol, interval: float) -> QgsMarkerLineSymbolLayer:
    """Millimetres apart, and turned with the line."""
    marks = QgsMarkerLineSymbolLayer(True, interval)
    marks.setOffsetAlongLine(min(interval / 2, 4))
    marks.setSubSymbol(marker)
    marks.setRenderingPass(2)
    return marks
