"""The menu's entries that are no Processing tools."""

from __future__ import annotations

from typing import Any

from qgis.core import Qgis
from qgis.PyQt.QtWidgets import QMenu, QPushButton

from ..errors import GeoGisError
from ..manual import FRONT_PAGE, manual_url
from ..settings import load_preferences
from ..sidecar.executable import find_executable
from .geosoft import GeosoftOpener
from .help import open_help
from .sidecar_dialog import SidecarDialog


class SetupActions:
    def __init__(self, iface: Any, menu: QMenu) -> None:
        self._iface = iface
        self.geosoft = GeosoftOpener(iface)
        iface.registerCustomDropHandler(self.geosoft)
        menu.addSeparator()
        menu.addAction("Open Geosoft Grid…").triggered.connect(self.geosoft.ask)
        menu.addAction("Sidecar…").triggered.connect(self._choose_sidecar)
        menu.addAction("Manual").triggered.connect(
            lambda: open_help(manual_url(FRONT_PAGE))
        )
        self._ask_if_missing()

    def remove(self) -> None:
        self._iface.unregisterCustomDropHandler(self.geosoft)

    def _choose_sidecar(self) -> None:
        SidecarDialog(self._iface.mainWindow()).exec()

    def _ask_if_missing(self) -> None:
        preferences = load_preferences()
        try:
            if not preferences.remote_address:
                find_executable(preferences.executable)
        except GeoGisError:
            bar = self._iface.messageBar()
            message = bar.createMessage("GeoGisBridge", "Where is the geogis program?")
            button = QPushButton("Choose…")
            button.clicked.connect(self._choose_sidecar)
            message.layout().addWidget(button)
            bar.pushWidget(message, Qgis.MessageLevel.Warning, 0)
