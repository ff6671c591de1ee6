"""Panels that are made when first wanted. Wide ones go under the map."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any, Generic, TypeVar

from qgis.gui import QgsDockWidget
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QAction, QDockWidget

from ..sidecar.process import Sidecar

_BOTTOM = Qt.DockWidgetArea.BottomDockWidgetArea
Panel = TypeVar("Panel", bound=QgsDockWidget)


class PanelTools(ABC, Generic[Panel]):
    """A menu item, and the panel that it opens."""

    title: str
    usual_height: int
    # Of the map's height. Lines are drawn in the rest.
    largest_share = 0.5

    def __init__(self, iface: Any, sidecar: Sidecar) -> None:
        self._iface = iface
        self._sidecar = sidecar
        self.panel: Panel | None = None
        self.action = QAction(self.title)
        self.action.triggered.connect(self.open)

    def open(self) -> Panel:
        if self.panel is None:
            self.panel = self._make()
            self._dock(self.panel)
        elif self.panel.isHidden():
            _join_neighbour(self._iface.mainWindow(), self.panel)
        self.panel.setUserVisible(True)
        return self.panel

    def remove(self) -> None:
        if self.panel is not None:
            self._iface.removeDockWidget(self.panel)
            self._shut_down(self.panel)
            # At once, or it would go on answering the project.
            sip.delete(self.panel)
            self.panel = None

    def _dock(self, panel: Panel) -> None:
        room = int(self.largest_share * self._iface.mapCanvas().height())
        dock_below(self._iface, panel, min(self.usual_height, room))

    @abstractmethod
    def _make(self) -> Panel:
        """The panel, not yet docked."""

    @abstractmethod
    def _shut_down(self, panel: Panel) -> None:
        """Stops its workers, and takes its marks off the map."""


def dock_below(iface: Any, panel: QDockWidget, height: int) -> None:
    window = iface.mainWindow()
    # QGIS shows it at once beside the others, which would widen the window for good.
    panel.widget().hide()
    iface.addDockWidget(_BOTTOM, panel)
    is_tab = _join_neighbour(window, panel)
    panel.widget().show()
    if not is_tab:
        window.resizeDocks([panel], [height], Qt.Orientation.Vertical)


def _join_neighbour(window: Any, panel: QDockWidget) -> bool:
    """As a tab on a panel that is there already: two would not fit a small screen."""

    def is_below(dock: QDockWidget) -> bool:
        return window.dockWidgetArea(dock) == _BOTTOM and not dock.isFloating()

    others = [each for each in window.findChildren(QDockWidget) if each is not panel]
    neighbours = [each for each in others if each.isVisible() and is_below(each)]
    if not (neighbours and is_below(panel)):
        return False
    window.tabifyDockWidget(neighbours[0], panel)
    return True
