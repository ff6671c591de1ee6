"""The legends of a layout: one for the lines, and one for the geology."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLegendRenderer,
    QgsLegendStyle,
    QgsMapHitTest,
    QgsMapLayer,
    QgsMapLayerLegendUtils,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QPointF, QRectF

from ..styles.lines import KINDS, confidence_levels
from ..styles.strokes import INK, line
from ..styles.structures import holds_structures
from .group import MapLayers
from .sheet import font, place, plain

_STYLES = QgsLegendStyle.Style


def add_line_legend(
    frame: QgsLayoutItemMap, layers: MapLayers, at: QPointF
) -> QgsLayoutItemLegend:
    legend = _new_legend(frame)
    if layers.faults is not None:
        _add_in_view(legend, layers.faults, "Mapped faults", frame)
    if holds_structures(layers.lines):
        # Room for the arrows beside a fault.
        legend.setSymbolHeight(3.6)
        _add_in_view(legend, layers.lines, "Structures", frame)
    else:
        _add_lineaments(legend, layers)
    return _place(legend, "Legend", at)


def add_geology_legend(
    frame: QgsLayoutItemMap, geology: QgsMapLayer, at: QPointF, width: float
) -> QgsLayoutItemLegend | None:
    """None for a scanned or tiled map, whose key QGIS does not know."""
    if not isinstance(geology, QgsVectorLayer):
        return None
    legend = _new_legend(frame)
    _add_in_view(legend, geology, "Geology", frame)
    legend.setSplitLayer(True)
    legend.setColumnCount(2)
    legend.setColumnSpace(5)
    if _size(legend).width() > width:
        legend.setColumnCount(1)
    return _place(legend, "Geology legend", at)


def fit_height(legend: QgsLayoutItemLegend, height: float) -> None:
    """Adds columns until the legend is no higher."""
    for columns in range(1, 9):
        legend.setColumnCount(columns)
        if _size(legend).height() <= height:
            break
    legend.attemptSetSceneRect(QRectF(legend.pos(), _size(legend)))


def _add_lineaments(legend: QgsLayoutItemLegend, layers: MapLayers) -> None:
    """Colour and dash are told apart, so that nine rules need only six rows."""
    levels = confidence_levels(layers.lines)
    if layers.faults is not None:
        kinds = _add_layer(legend, layers.lines, "Lineaments")
        rows = range(0, len(KINDS) * len(levels), len(levels))
        _keep_rows(legend, kinds, {r: kind.label for r, kind in zip(rows, KINDS)})
    title = "Lineament confidence" if layers.faults is None else "Confidence"
    node = _add_layer(legend, layers.lines, title)
    for row, level in enumerate(levels):
        symbol = line(INK, level.width, level.dashes)
        QgsMapLayerLegendUtils.setLegendNodeCustomSymbol(node, row, symbol)
    _keep_rows(
        legend, node, {row: each.label or "Unrated" for row, each in enumerate(levels)}
    )


def _new_legend(frame: QgsLayoutItemMap) -> QgsLayoutItemLegend:
    legend = QgsLayoutItemLegend(frame.layout())
    legend.setLinkedMap(frame)
    legend.setAutoUpdateModel(False)
    legend.model().rootGroup().clear()
    legend.setBackgroundEnabled(False)
    legend.setBoxSpace(0)
    legend.setSymbolWidth(7)
    legend.setSymbolHeight(2.6)
    legend.setStyleFont(_STYLES.Subgroup, font(7.5, bold=True))
    legend.setStyleFont(_STYLES.SymbolLabel, font(7))
    legend.setStyleMargin(_STYLES.Subgroup, QgsLegendStyle.Side.Top, 2.4)
    legend.setStyleMargin(_STYLES.Symbol, QgsLegendStyle.Side.Top, 1.1)
    legend.setStyleMargin(_STYLES.SymbolLabel, QgsLegendStyle.Side.Left, 1.5)
    return legend


def _add_layer(legend: QgsLayoutItemLegend, layer: QgsMapLayer, title: str) -> Any:
    node = legend.model().rootGroup().addLayer(layer)
    node.setCustomProperty("legend/title-label", title)
    return node


def _keep_rows(legend: QgsLayoutItemLegend, node: Any, labels: dict[int, str]) -> None:
    QgsMapLayerLegendUtils.setLegendNodeOrder(node, list(labels))
    for row, label in labels.items():
        QgsMapLayerLegendUtils.setLegendNodeUserLabel(node, row, plain(label))
    legend.model().refreshLayerLegend(node)


def _add_in_view(
    legend: QgsLayoutItemLegend,
    layer: QgsVectorLayer,
    title: str,
    frame: QgsLayoutItemMap,
) -> None:
    """A national map has hundreds of units, and a survey meets a few."""
    node = _add_layer(legend, layer, title)
    rows = layer.renderer().legendSymbolItems() if layer.renderer() else []
    if len(rows) < 2:
        # A lone symbol stands beside the title, which a refresh brings up to date.
        legend.model().refreshLayerLegend(node)
        return
    settings = frame.mapSettings(frame.extent(), frame.rect().size() * 4, 100, False)
    settings.setLayers([layer])
    seen = QgsMapHitTest(settings)
    seen.run()
    labels = {
        index: row.label()
        for index, row in enumerate(rows)
        if seen.legendKeyVisible(row.ruleKey(), layer)
    }
    _keep_rows(legend, node, labels)


def _size(legend: QgsLayoutItemLegend) -> Any:
    return QgsLegendRenderer(legend.model(), legend.legendSettings()).minimumSize()


def _place(legend: QgsLayoutItemLegend, name: str, at: QPointF) -> QgsLayoutItemLegend:
    return place(legend.layout(), legend, name, QRectF(at, _size(legend)))
