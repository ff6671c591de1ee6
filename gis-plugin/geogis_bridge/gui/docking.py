"""Puts a wide panel under the map."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QDockWidget


def dock_below(iface: Any, panel: QDockWidget, usual_height: int) -> None:
    """As a tab on a panel that is there already: two would not fit a small screen."""
    window, bottom = iface.mainWindow(), Qt.DockWidgetArea.BottomDockWidgetArea
    # Lines are drawn on the map, so it keeps half of its height at least.
    height = min(usual_height, iface.mapCanvas().height() // 2)
    shown = [each for each in window.findChildren(QDockWidget) if each.isVisible()]
    below = [each for each in shown if window.dockWidgetArea(each) == bottom]
    iface.addDockWidget(bottom, panel)
    if below:
        window.tabifyDockWidget(below[0], panel)
    else:
        window.resizeDocks([panel], [height], Qt.Orientation.Vertical)
