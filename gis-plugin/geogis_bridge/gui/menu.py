"""Raster > GeoGisBridge, for those who have not met the Processing Toolbox."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtWidgets import QAction, QMenu

from ..maps.algorithm import MapAlgorithm
from ..processing.provider import GeoGisProvider
from .filters.choices import familiar_title
from .setup_actions import SetupActions


class OperationsMenu:
    def __init__(self, iface: Any, provider: GeoGisProvider) -> None:
        self._iface = iface
        self._menu = QMenu(provider.name(), iface.rasterMenu())
        self._menu.setIcon(provider.icon())
        self._after_tools = self._menu.addSeparator()
        groups: dict[str, QMenu] = {}
        for operation in provider.operations:
            if operation.group not in groups:
                groups[operation.group] = self._menu.addMenu(_label(operation.group))
            action = groups[operation.group].addAction(
                _label(familiar_title(operation)) + "…"
            )
            action.setData(f"{provider.id()}:{operation.id}")
        for group in groups.values():
            group.triggered.connect(self._open_dialog)
        self._setup = SetupActions(iface, self._menu)
        if algorithm := provider.algorithm(MapAlgorithm.NAME):
            to_map = QAction(f"{algorithm.displayName()}…", self._menu)
            to_map.setData(algorithm.id())
            to_map.triggered.connect(lambda: self._open_dialog(to_map))
            self.add_tools(to_map)
        iface.rasterMenu().addMenu(self._menu)
        if provider.warningMessage():
            iface.messageBar().pushWarning(provider.name(), provider.warningMessage())

    def add_tools(self, *actions: QAction) -> None:
        """Puts them above the groups of operations."""
        self._menu.insertActions(self._after_tools, list(actions))

    def remove(self) -> None:
        self._setup.remove()
        self._iface.rasterMenu().removeAction(self._menu.menuAction())
        self._menu.deleteLater()

    def _open_dialog(self, action: Any) -> None:
        # QGIS's own plugin, which may be loaded after this one.
        from processing import execAlgorithmDialog

        try:
            execAlgorithmDialog(action.data())
        except RuntimeError as error:
            # On a busy machine the closed dialog may be gone before QGIS asks it for
            # its results, which we do not use.
            if "AlgorithmDialog has been deleted" not in str(error):
                raise


def _label(text: str) -> str:
    """A lone ampersand would mark a shortcut key."""
    return text.replace("&", "&&")
