"""The dock that holds both pages, made when it is first wanted."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsMapLayer, QgsProject, QgsRasterLayer
from qgis.gui import QgsDockWidget
from qgis.PyQt.QtWidgets import QTabWidget

from ...manual import manual_url
from ...sidecar.process import Sidecar
from ..docking import PanelTools
from ..help import help_button
from .section_page import SectionPage
from .spectrum_page import SpectrumPage, is_spectrum

# Saved with the project, so that opening it does not open the panel.
_PLOTTED = "geogis_bridge/spectrum_plotted"


class DepthPanel(QgsDockWidget):
    def __init__(self, iface: Any, sidecar: Sidecar) -> None:
        super().__init__("Depth to source")
        self.setObjectName("GeoGisBridgeDepthPanel")
        self.section, self.spectrum = SectionPage(iface, sidecar), SpectrumPage(sidecar)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.section, "Section (NFG)")
        self.tabs.addTab(self.spectrum, "Spectrum")
        self.tabs.setCornerWidget(help_button(lambda: manual_url("nfg")))
        self.setWidget(self.tabs)
        # The list may start with any layer of points, such as earlier depths.
        active = iface.activeLayer()
        if isinstance(active, QgsRasterLayer):
            self.spectrum.grid.setLayer(active)
        if grid := self.spectrum.grid.currentLayer():
            self.section.form.source.setLayer(grid)


class DepthTools(PanelTools[DepthPanel]):
    title = "Depth panel"
    usual_height = 380

    def __init__(self, iface: Any, sidecar: Sidecar) -> None:
        super().__init__(iface, sidecar)
        QgsProject.instance().layerWasAdded.connect(self._plot_if_spectrum)

    def remove(self) -> None:
        QgsProject.instance().layerWasAdded.disconnect(self._plot_if_spectrum)
        super().remove()

    def _make(self) -> DepthPanel:
        return DepthPanel(self._iface, self._sidecar)

    def _shut_down(self, panel: DepthPanel) -> None:
        panel.section.shut_down()
        panel.spectrum.worker.stop()

    def _plot_if_spectrum(self, layer: QgsMapLayer) -> None:
        if is_spectrum(layer) and not layer.customProperty(_PLOTTED):
            layer.setCustomProperty(_PLOTTED, True)
            panel = self.open()
            panel.tabs.setCurrentWidget(panel.spectrum)
            panel.spectrum.show_table(layer)
