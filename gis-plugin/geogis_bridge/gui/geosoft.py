"""Opens Geosoft grids, which QGIS cannot, by converting them to temporary layers."""

from __future__ import annotations

import json
from html import escape
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessing, QgsProcessingException, QgsRasterLayer
from qgis.gui import QgsCustomDropHandler
from qgis.PyQt.QtWidgets import QFileDialog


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
        try:
            results = runAndLoadResults("geogis:convert", parameters)
        except QgsProcessingException as error:
            bar.pushCritical("GeoGisBridge", escape(str(error)))
            return
        for warning in json.loads(results["RESULT_JSON"])["warnings"]:
            bar.pushWarning("GeoGisBridge", escape(warning))
