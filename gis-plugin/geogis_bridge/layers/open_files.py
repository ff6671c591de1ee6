"""Keeps the project true when a job replaces a file that it already shows."""

from __future__ import annotations

import os

from qgis.core import QgsDataProvider, QgsProject
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot

from ..errors import GeoGisError
from ..sidecar.job import same_file
from ..sidecar.messages import OutputFile
from ..styles import apply_style
from ..styles.raster import arrange_legend
from .source import file_behind

_OPEN_FILES_ARE_LOCKED = os.name == "nt"


class Reloader(QObject):
    """Emit `replaced` from any thread. Without it QGIS goes on drawing the old file."""

    replaced = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.replaced.connect(self._reload)

    @pyqtSlot(object)
    def _reload(self, file: OutputFile) -> None:
        for layer in QgsProject.instance().mapLayers().values():
            if not (layer.isValid() and same_file(file_behind(layer), file.path or "")):
                continue
            layer.dataProvider().reloadData()
            # Unlike a reload, this also takes up a new size, extent and CRS.
            options = QgsDataProvider.ProviderOptions()
            layer.setDataSource(
                layer.source(), layer.name(), layer.providerType(), options
            )
            apply_style(layer, file)
            if node := QgsProject.instance().layerTreeRoot().findLayer(layer.id()):
                arrange_legend(node)


class LockedFiles:
    """Windows cannot replace an open file. Better to say so before the work."""

    def __init__(self, project: QgsProject | None) -> None:
        layers = (
            project.mapLayers().values() if project and _OPEN_FILES_ARE_LOCKED else []
        )
        self._names = {
            file_behind(each): each.name() for each in layers if each.isValid()
        }

    def refuse(self, output: str) -> None:
        for path, name in self._names.items():
            if same_file(path, output):
                raise GeoGisError(
                    f'{output} is open as the layer "{name}", so it cannot be '
                    "replaced. Remove that layer, or give the output another name."
                )
