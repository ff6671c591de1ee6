"""The dock for voxel models, made when it is first wanted."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsMapLayer, QgsProject
from qgis.gui import QgsDockWidget
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QAction

from ...sidecar.process import Sidecar
from ...styles.voxels import is_coloured, slices_of, style_voxels
from ..docking import dock_below
from .page import VoxelPage

# Saved with the project, so that opening it does not open the panel.
_SEEN = "geogis_bridge/model_seen"
_USUAL_HEIGHT = 340


class VoxelPanel(QgsDockWidget):
    def __init__(self, iface: Any, sidecar: Sidecar) -> None:
        super().__init__("3-D model")
        self.setObjectName("GeoGisBridgeVoxelPanel")
        self.page = VoxelPage(iface, sidecar)
        self.setWidget(self.page)
        if slices_of(iface.activeLayer()):
            self.page.form.model.choose(iface.activeLayer())


class VoxelTools:
    def __init__(self, iface: Any, sidecar: Sidecar) -> None:
        self._iface, self._sidecar = iface, sidecar
        self.panel: VoxelPanel | None = None
        self.action = QAction("3-D model panel")
        self.action.triggered.connect(self.open)
        QgsProject.instance().layerWasAdded.connect(self._welcome)

    def open(self) -> VoxelPanel:
        if self.panel is None:
            self.panel = VoxelPanel(self._iface, self._sidecar)
            dock_below(self._iface, self.panel, _USUAL_HEIGHT)
        self.panel.setUserVisible(True)
        return self.panel

    def remove(self) -> None:
        QgsProject.instance().layerWasAdded.disconnect(self._welcome)
        if self.panel is not None:
            self._iface.removeDockWidget(self.panel)
            self.panel.page.shut_down()
            # At once, or its layer lists would go on answering the project.
            sip.delete(self.panel)
            self.panel = None

    def _welcome(self, layer: QgsMapLayer) -> None:
        if slices_of(layer) and not layer.customProperty(_SEEN):
            layer.setCustomProperty(_SEEN, True)
            # QGIS would show the first three layers as red, green and blue.
            if not is_coloured(layer):
                style_voxels(layer)
            self.open().page.form.model.choose(layer)
