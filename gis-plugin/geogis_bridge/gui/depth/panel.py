"""The dock that holds both pages, made when it is first wanted."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsMapLayer, QgsProject, QgsRasterLayer
from qgis.gui import QgsDockWidget
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QAction, QTabWidget

from ...manual import manual_url
from ...sidecar.process import Sidecar
from ..help import help_button
from .section_page import SectionPage
from .spectrum_page import SpectrumPage, is_spectrum

# Saved with the project, so that opening it does not open the panel.
_PLOTTED = "geogis_bridge/spectrum_plotted"
_USUAL_HEIGHT = 380


class DepthPanel(QgsDockWidget):
    def __init__(self, iface: Any, sidecar: Sidecar) -> None:
        super().__init__("Depth to source")
        self.setObjectName("GeoGisBridgeDepthPanel")
        self.section, self.spectrum = SectionPage(iface, sidecar), SpectrumPage(sidecar)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.section, "Section (NFG)")
        self.tabs.addTab(self.spectrum, "Spectrum")
        self.tabs.setCornerWidget(help_button(lambda: manual_url("depth")))
        self.setWidget(self.tabs)
        # The list may start with any layer of points, such as earlier depths.
        active = iface.activeLayer()
        if isinstance(active, QgsRasterLayer):
            self.spectrum.grid.setLayer(active)
        if grid := self.spectrum.grid.currentLayer():
            self.section.form.source.setLayer(grid)


class DepthTools:
    def __init__(self, iface: Any, sidecar: Sidecar) -> None:
        self._iface, self._sidecar = iface, sidecar
        self.panel: DepthPanel | None = None
        self.action = QAction("Depth panel")
        self.action.triggered.connect(self.open)
        QgsProject.instance().layerWasAdded.connect(self._plot_if_spectrum)

    def open(self) -> DepthPanel:
        if self.panel is None:
            self.panel = DepthPanel(self._iface, self._sidecar)
            self._iface.addDockWidget(
                Qt.DockWidgetArea.BottomDockWidgetArea, self.panel
            )
            self._leave_room_for_the_map()
        self.panel.setUserVisible(True)
        return self.panel

    def remove(self) -> None:
        QgsProject.instance().layerWasAdded.disconnect(self._plot_if_spectrum)
        if self.panel is not None:
            self._iface.removeDockWidget(self.panel)
            self.panel.section.shut_down()
            self.panel.spectrum.worker.stop()
            # At once, or its layer lists would go on answering the project.
            sip.delete(self.panel)
            self.panel = None

    def _leave_room_for_the_map(self) -> None:
        """Lines are drawn on the map, so it keeps half of its height at least."""
        height = min(_USUAL_HEIGHT, self._iface.mapCanvas().height() // 2)
        window = self._iface.mainWindow()
        window.resizeDocks([self.panel], [height], Qt.Orientation.Vertical)

    def _plot_if_spectrum(self, layer: QgsMapLayer) -> None:
        if is_spectrum(layer) and not layer.customProperty(_PLOTTED):
            layer.setCustomProperty(_PLOTTED, True)
            panel = self.open()
            panel.tabs.setCurrentWidget(panel.spectrum)
            panel.spectrum.show_table(layer)
