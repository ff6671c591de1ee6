"""What QGIS loads and unloads."""

from __future__ import annotations

from typing import Any

from qgis.core import Qgis, QgsApplication, QgsMessageLog

from .gui.depth.panel import DepthTools
from .gui.filters.tool import FilterTool
from .gui.menu import OperationsMenu
from .gui.review.panel import ReviewTool
from .gui.sections.panel import SectionTools
from .gui.temporary_layers import TemporaryLayers
from .gui.voxels.panel import VoxelTools
from .processing.provider import GeoGisProvider
from .settings import load_preferences
from .sidecar.process import Sidecar


class GeoGisPlugin:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        # What initGui has added to QGIS, each with a remove().
        self._parts: list[Any] = []
        self.depth: DepthTools | None = None
        self.review: ReviewTool | None = None
        self.sections: SectionTools | None = None
        self.voxels: VoxelTools | None = None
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
        self.review = ReviewTool(self._iface, self.sidecar)
        self.sections = SectionTools(self._iface, self.sidecar)
        self.voxels = VoxelTools(self._iface, self.sidecar)
        panels: list[Any] = [self.review, self.depth, self.sections, self.voxels]
        menu.add_tools(self.filter_tool.action, self.filter_tool.map_set)
        menu.add_tools(*(panel.action for panel in panels))
        self._parts = [
            self.filter_tool,
            *panels,
            menu,
            TemporaryLayers(self._iface.mainWindow()),
        ]

    def unload(self) -> None:
        for part in self._parts:
            part.remove()
        self._parts = []
        self.filter_tool = self.depth = self.review = self.sections = self.voxels = None
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(GeoGisProvider.ID)
            self.provider = None
        self.sidecar.stop()


def _log(line: str) -> None:
    QgsMessageLog.logMessage(line, "GeoGisBridge", Qgis.MessageLevel.Info, False)
