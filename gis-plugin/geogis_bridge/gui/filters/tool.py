"""The button that opens the filter panel."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsRasterLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QAction

from ...processing.provider import GeoGisProvider
from ...sidecar.process import Sidecar
from .panel import FilterPanel


class FilterTool:
    """The panel is made on first use, so that it costs QGIS's start nothing."""

    def __init__(self, iface: Any, provider: GeoGisProvider, sidecar: Sidecar) -> None:
        self._iface, self._provider, self._sidecar = iface, provider, sidecar
        self.panel: FilterPanel | None = None
        self.action = QAction(provider.icon(), "Filter panel", iface.mainWindow())
        self.action.setEnabled(bool(provider.operations))
        self.action.triggered.connect(self._open)
        iface.addToolBarIcon(self.action)

    def remove(self) -> None:
        self._iface.removeToolBarIcon(self.action)
        self.action.deleteLater()
        if self.panel is not None:
            self.panel.shut_down()
            self._iface.removeDockWidget(self.panel)
            self.panel.deleteLater()

    def _open(self) -> None:
        if self.panel is None:
            canvas = self._iface.mapCanvas()
            self.panel = FilterPanel(canvas, self._provider, self._sidecar)
            self._iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self.panel)
        if isinstance(self._iface.activeLayer(), QgsRasterLayer):
            self.panel.layers.setLayer(self._iface.activeLayer())
        self.panel.setUserVisible(True)
