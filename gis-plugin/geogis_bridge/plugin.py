"""What QGIS loads and unloads."""

from __future__ import annotations

from typing import Any

from qgis.core import Qgis, QgsApplication, QgsMessageLog

from .gui.depth.panel import DepthTools
from .gui.filters.tool import FilterTool
from .gui.menu import OperationsMenu
from .gui.temporary_layers import TemporaryLayers
from .processing.provider import GeoGisProvider
from .settings import load_preferences
from .sidecar.process import Sidecar


class GeoGisPlugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        # What initGui has added to QGIS, each with a remove().
        self._parts: list[Any] = []
        self.depth: DepthTools | None = None
        self.filter_tool: FilterTool | None = None
        self.provider: GeoGisProvider | None = None
        self.sidecar = Sidecar(_log, load_preferences)

    def initProcessing(self) -> None:
        """The only entry point that qgis_process calls."""
        if self.provider is None:
            self.provider = GeoGisProvider(self.sidecar)
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()
        assert self.provider is not None
        menu = OperationsMenu(self._iface, self.provider)
        self.filter_tool = FilterTool(self._iface, self.provider, self.sidecar)
        self.depth = DepthTools(self._iface, self.sidecar)
        menu.add_tools(
            self.filter_tool.action, self.filter_tool.map_set, self.depth.action
        )
        self._parts = [
            self.filter_tool,
            self.depth,
            menu,
            TemporaryLayers(self._iface.mainWindow()),
        ]

    def unload(self) -> None:
        for part in self._parts:
            part.remove()
        self._parts = []
        self.filter_tool = self.depth = None
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(GeoGisProvider.ID)
            self.provider = None
        self.sidecar.stop()


def _log(line: str) -> None:
    QgsMessageLog.logMessage(line, "GeoGisBridge", Qgis.MessageLevel.Info, False)
