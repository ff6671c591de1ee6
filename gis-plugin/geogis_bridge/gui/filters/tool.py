"""The button that opens the filter panel."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsRasterLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QAction

from ...processing.provider import GeoGisProvider
from ...sidecar.process import Sidecar
from .panel import FilterPanel

_WIDTH_IN_DIGITS = 42


class FilterTool:
    """The panel is made on first use, so that it costs QGIS's start nothing."""

    def __init__(self, iface: Any, provider: GeoGisProvider, sidecar: Sidecar) -> None:
        self._iface, self._provider, self._sidecar = iface, provider, sidecar
        self.panel: FilterPanel | None = None
        self.action = QAction(provider.icon(), "Filter panel", iface.mainWindow())
        self.action.setEnabled(bool(provider.operations))
        self.action.triggered.connect(self._open)
        self.map_set = QAction("Standard maps of the grid", iface.mainWindow())
        self.map_set.setEnabled(bool(provider.operations))
        self.map_set.triggered.connect(lambda: self._open().map_set.click())
        iface.addToolBarIcon(self.action)

    def remove(self) -> None:
        self._iface.removeToolBarIcon(self.action)
        self.action.deleteLater()
        self.map_set.deleteLater()
        if self.panel is not None:
            self.panel.shut_down()
            self._iface.removeDockWidget(self.panel)
            self.panel.deleteLater()

    def _open(self) -> FilterPanel:
        if self.panel is None:
            canvas = self._iface.mapCanvas()
            self.panel = FilterPanel(canvas, self._provider, self._sidecar)
            self._iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.panel)
            width = _WIDTH_IN_DIGITS * self.panel.fontMetrics().horizontalAdvance("0")
            window = self._iface.mainWindow()
            window.resizeDocks([self.panel], [width], Qt.Orientation.Horizontal)
        if isinstance(self._iface.activeLayer(), QgsRasterLayer):
            self.panel.layers.setLayer(self._iface.activeLayer())
        self.panel.setUserVisible(True)
        return self.panel
