"""Opens Geosoft grids, which QGIS cannot, by converting them to temporary layers."""

from __future__ import annotations

from html import escape
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsProcessing,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsRasterLayer,
)
from qgis.gui import QgsCustomDropHandler
from qgis.PyQt.QtWidgets import QFileDialog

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

        parameters = {"INPUT": path, "OUTPUT": QgsProcessing.TEMPORARY_OUTPUT}
        bar = self._iface.messageBar()
        feedback = _Warnings()
        try:
            runAndLoadResults(_TOOL, parameters, feedback=feedback)
        except QgsProcessingException as error:
            bar.pushCritical("GeoGisBridge", escape(_with_directions(str(error))))
            return
        for warning in feedback.warnings:
            bar.pushWarning("GeoGisBridge", escape(_with_directions(warning)))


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
