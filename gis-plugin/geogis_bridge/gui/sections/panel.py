"""The dock of the section panel, made when it is first wanted."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProject, QgsRasterLayer
from qgis.gui import QgsDockWidget

from ...sidecar.process import Sidecar
from ..docking import PanelTools
from .memory import recall, remember
from .page import SectionPage


class SectionPanel(QgsDockWidget):
    """Ties the page to the project, which remembers its section."""

    def __init__(self, iface: Any, sidecar: Sidecar) -> None:
        super().__init__("Cross-section")
        self.setObjectName("GeoGisBridgeSectionPanel")
        self.page = SectionPage(iface, sidecar)
        self.setWidget(self.page)
        if isinstance(active := iface.activeLayer(), QgsRasterLayer):
            self.page.readings.source.setLayer(active)
        project = QgsProject.instance()
        project.readProject.connect(self._recall)
        project.writeProject.connect(self._save)
        project.cleared.connect(self._forget)
        self.page.session.moved.connect(self._remember_if_new)
        self._recall()

    def _recall(self) -> None:
        if (kept := recall()) is not None:
            path, backdrops = kept
            self.page.backdrops.restore(backdrops)
            self.page.session.open(path)

    def remember(self) -> None:
        if (document := self.page.session.document) is not None:
            remember(document.path, self.page.backdrops.state())

    def _remember_if_new(self, path: Path) -> None:
        """A project that was only opened must not count as changed."""
        if (kept := recall()) is None or kept[0] != path:
            self.remember()

    def _save(self) -> None:
        self.page.files.save_with_project()
        self.remember()

    def _forget(self) -> None:
        self.page.readings.line = None
        self.page.session.close()


class SectionTools(PanelTools[SectionPanel]):
    title = "Section panel"
    usual_height = 480
    largest_share = 0.65

    def _make(self) -> SectionPanel:
        return SectionPanel(self._iface, self._sidecar)

    def _shut_down(self, panel: SectionPanel) -> None:
        """Unsaved edits stay in their draft, and come back with the section."""
        panel.remember()
        panel.page.shut_down()
