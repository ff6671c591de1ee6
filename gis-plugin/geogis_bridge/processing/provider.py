"""The `geogis` provider: one algorithm for each operation in the catalogue."""

from __future__ import annotations

from qgis.core import QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from ..errors import GeoGisError
from ..layers.open_files import Reloader
from ..maps.algorithm import MapAlgorithm
from ..sidecar.catalogue import load_catalogue
from ..sidecar.executable import PLUGIN_FOLDER
from ..sidecar.messages import DataKind, ListOperationsResponse
from ..sidecar.process import Sidecar
from .algorithm import OperationAlgorithm
from .outputs import with_formats


class GeoGisProvider(QgsProcessingProvider):
    ID = "geogis"

    def __init__(self, sidecar: Sidecar) -> None:
        super().__init__()
        self.sidecar = sidecar
        self.reloader = Reloader()
        self._problem = ""
        try:
            catalogue = load_catalogue()
        except GeoGisError as error:
            catalogue = ListOperationsResponse()
            self._problem = str(error)
        self._version = catalogue.version
        self.operations = catalogue.operations

    def id(self) -> str:
        return self.ID

    def name(self) -> str:
        return "GeoGisBridge"

    def versionInfo(self) -> str:
        return self._version

    def warningMessage(self) -> str:
        return self._problem

    def svgIconPath(self) -> str:
        return str(PLUGIN_FOLDER / "icon.svg")

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def loadAlgorithms(self) -> None:
        for operation in self.operations:
            self.addAlgorithm(
                OperationAlgorithm(operation, self.sidecar, self.reloader)
            )
            if operation.id == "lineaments":
                self.addAlgorithm(
                    MapAlgorithm(self.operations, self.sidecar, self.reloader)
                )

    def supportsNonFileBasedOutput(self) -> bool:
        return False

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return self._extensions("tif", DataKind.RASTER)

    def supportedOutputRasterLayerFormatAndExtensions(self) -> list[tuple[str, str]]:
        return with_formats(self.supportedOutputRasterLayerExtensions())

    def supportedOutputVectorLayerExtensions(self) -> list[str]:
        return self._extensions("gpkg", DataKind.VECTOR, DataKind.TABLE)

    def supportedOutputTableExtensions(self) -> list[str]:
        return self._extensions("csv", DataKind.TABLE)

    def _extensions(self, usual: str, *kinds: DataKind) -> list[str]:
        ports = [p for o in self.operations for p in o.outputs if p.kind in kinds]
        return list(dict.fromkeys([usual, *(e for p in ports for e in p.extensions)]))
