"""Opens Geosoft grids, which QGIS cannot, by converting them to GeoTIFFs that last."""

from __future__ import annotations

from html import escape
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsRasterLayer,
)
from qgis.gui import QgsCustomDropHandler
from qgis.PyQt.QtWidgets import QFileDialog

from ..errors import GeoGisError
from ..layers.keeping import results_folder, short_name, unused_path

_TOOL = "geogis:convert"


class GeosoftOpener(QgsCustomDropHandler):
    def __init__(self, iface: Any) -> None:
        super().__init__()
        self._iface = iface

    def handleFileDrop(self, path: str) -> bool:
        # Surfer's and GMT's grids share the ending, and QGIS opens those itself.
        if Path(path).suffix.lower() != ".grd" or QgsRasterLayer(path).isValid():
            return False
        self.open(path)
        return True

    def ask(self) -> None:
        paths, _ = QFileDialog.getOpenFileNames(
            self._iface.mainWindow(), "Open Geosoft grids", "", "Grids (*.grd *.GRD)"
        )
        for path in paths:
            self.open(path)

    def open(self, path: str) -> None:
        # QGIS's own plugin, which may be loaded after this one.
        from processing import runAndLoadResults

        bar = self._iface.messageBar()
        feedback = _Warnings()
        try:
            parameters = {"INPUT": path, "OUTPUT": _copy_of(Path(path))}
            runAndLoadResults(_TOOL, parameters, feedback=feedback)
        except (GeoGisError, QgsProcessingException) as error:
            bar.pushCritical("GeoGisBridge", escape(_with_directions(str(error))))
            return
        for warning in feedback.warnings:
            bar.pushWarning("GeoGisBridge", escape(_with_directions(warning)))


def _copy_of(grid: Path) -> QgsProcessingOutputLayerDefinition:
    folder = results_folder(QgsProject.instance(), str(grid.absolute()))
    copy = unused_path(folder, short_name(grid.stem), ".tif")
    definition = QgsProcessingOutputLayerDefinition(str(copy))
    definition.destinationName = grid.stem
    return definition


class _Warnings(QgsProcessingFeedback):
    def __init__(self) -> None:
        super().__init__()
        self.warnings: list[str] = []

    def pushWarning(self, warning: str) -> None:
        self.warnings.append(warning)


def _with_directions(message: str) -> str:
    """Opening a grid shows no dialog, so say where a setting that is named lies."""
    tool = QgsApplication.processingRegistry().algorithmById(_TOOL)
    settings = [] if tool is None else tool.parameterDefinitions()
    if any(f'"{setting.description()}"' in message for setting in settings):
        return f'{message} That setting is in the tool "{tool.displayName()}".'
    return message
