"""What QGIS loads and unloads."""

from __future__ import annotations

from typing import Any

from qgis.core import Qgis, QgsApplication, QgsMessageLog

from .gui.depth.panel import DepthTools
from .gui.filters.tool import FilterTool
from .gui.menu import OperationsMenu
from .processing.provider import GeoGisProvider
from .settings import load_preferences
from .sidecar.process import Sidecar


class GeoGisPlugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._menu: OperationsMenu | None = None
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
        self._menu = OperationsMenu(self._iface, self.provider)
        self.filter_tool = FilterTool(self._iface, self.provider, self.sidecar)
        self._menu.add_tool(self.filter_tool.action)
        self.depth = DepthTools(self._iface, self.sidecar)
        self._menu.add_tool(self.depth.action)

    def unload(self) -> None:
        if self.filter_tool is not None:
            self.filter_tool.remove()
            self.filter_tool = None
        if self.depth is not None:
            self.depth.remove()
            self.depth = None
        if self._menu is not None:
            self._menu.remove()
            self._menu = None
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(GeoGisProvider.ID)
            self.provider = None
        self.sidecar.stop()


def _log(line: str) -> None:
    QgsMessageLog.logMessage(line, "GeoGisBridge", Qgis.MessageLevel.Info, False)
