"""What the styles of lines are made of."""

from __future__ import annotations

from qgis.core import (
    QgsLineSymbol,
    QgsRuleBasedRenderer,
    QgsSimpleLineSymbolLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

INK = "#16181d"


def line(colour: str, width: float, dashes: tuple[float, ...] = ()) -> QgsLineSymbol:
    """With a pale rim, so that it shows on any colour."""
    rim = QgsSimpleLineSymbolLayer(QColor(255, 255, 255, 130), width + 0.26)
    core = QgsSimpleLineSymbolLayer(QColor(colour), width)
    core.setRenderingPass(1)
    if dashes:
        core.setUseCustomDashPattern(True)
        core.setCustomDashVector(list(dashes))
    for stroke in rim, core:
        stroke.setPenJoinStyle(Qt.PenJoinStyle.RoundJoin)
        stroke.setPenCapStyle(Qt.PenCapStyle.FlatCap)
    # The constructor would not take the strokes over, and Python would free them.
    symbol = QgsLineSymbol()
    symbol.changeSymbolLayer(0, rim)
    symbol.appendSymbolLayer(core)
    return symbol


def set_rules(
    layer: QgsVectorLayer, rules: list[tuple[str, str, QgsLineSymbol]]
) -> None:
    root = QgsRuleBasedRenderer.Rule(None)
    for condition, label, symbol in rules:
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, label))
    layer.setRenderer(QgsRuleBasedRenderer(root))
