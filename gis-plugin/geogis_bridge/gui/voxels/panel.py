"""The dock for voxel models, made when it is first wanted."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsMapLayer, QgsProject
from qgis.gui import QgsDockWidget

from ...sidecar.process import Sidecar
from ...styles.voxels import is_coloured, slices_of, style_voxels
from ..docking import PanelTools
from .page import VoxelPage

# Saved with the project, so that opening it does not open the panel.
_SEEN = "geogis_bridge/model_seen"


class VoxelPanel(QgsDockWidget):
    def __init__(self, iface: Any, sidecar: Sidecar) -> None:
        super().__init__("3-D model")
        self.setObjectName("GeoGisBridgeVoxelPanel")
        self.page = VoxelPage(iface, sidecar)
        self.setWidget(self.page)
        if slices_of(iface.activeLayer()):
            self.page.form.model.choose(iface.activeLayer())


class VoxelTools(PanelTools[VoxelPanel]):
    title = "3-D model panel"
    usual_height = 340

    def __init__(self, iface: Any, sidecar: Sidecar) -> None:
        super().__init__(iface, sidecar)
        QgsProject.instance().layerWasAdded.connect(self._welcome)

    def remove(self) -> None:
        QgsProject.instance().layerWasAdded.disconnect(self._welcome)
        super().remove()

    def _make(self) -> VoxelPanel:
        return VoxelPanel(self._iface, self._sidecar)

    def _shut_down(self, panel: VoxelPanel) -> None:
        panel.page.shut_down()

    def _welcome(self, layer: QgsMapLayer) -> None:
        if slices_of(layer) and not layer.customProperty(_SEEN):
            layer.setCustomProperty(_SEEN, True)
            # QGIS would show the first three layers as red, green and blue.
            if not is_coloured(layer):
                style_voxels(layer)
            self.open().page.form.model.choose(layer)
