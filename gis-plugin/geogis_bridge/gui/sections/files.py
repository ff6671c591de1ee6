"""The panel's questions about files: open, save, export, and unsaved edits."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtWidgets import QFileDialog, QMessageBox, QWidget

from ...errors import GeoGisError
from ...layers.keeping import results_folder, unused_path
from ...layers.results import add_layer
from .session import Session

_TITLE = "Section"
_MODELS = {"Model file (*.json)": ".json"}
_VECTORS = {"GeoPackage (*.gpkg)": ".gpkg", "Shapefile (*.shp)": ".shp"}
_TABLES = {"CSV (*.csv)": ".csv"}
_Button = QMessageBox.StandardButton


class Files:
    def __init__(self, parent: QWidget, session: Session) -> None:
        self._parent = parent
        self._session = session

    def may_leave(self) -> bool:
        """Asks what is to become of unsaved edits."""
        document = self._session.document
        if document is None or not document.is_modified:
            return True
        question = f"Save the changes to {document.path.name}?"
        answer = self._ask(question, _Button.Save | _Button.Discard | _Button.Cancel)
        if answer == _Button.Discard:
            document.discard_draft()
            self._session.close()
            return True
        return bool(answer == _Button.Save) and self.save()

    def open(self) -> None:
        path, _ = QFileDialog.getOpenFileName(
            self._parent, "Open section", str(self._beside("")), ";;".join(_MODELS)
        )
        if path and self.may_leave():
            self._session.open(Path(path))

    def save(self) -> bool:
        if (document := self._session.document) is None:
            return False
        question = f"Another program has changed {document.path.name}. Replace it?"
        if document.changed_on_disk and not self._agrees(question):
            return self.save_as()
        return self._session.save(document.path)

    def save_as(self) -> bool:
        path = self._ask_path("Save section", _MODELS, "")
        return path is not None and self._session.save(path)

    def save_with_project(self) -> None:
        """It asks nothing. Edits that cannot be saved stay in their draft."""
        document = self._session.document
        if document is None or not document.is_modified:
            return
        if document.changed_on_disk:
            note = f"Another program has changed {document.path.name}. Press Save."
            self._session.told.emit([note])
        else:
            self._session.save(document.path)

    def export_bodies(self) -> None:
        if path := self._ask_path("Export bodies in 3-D", _VECTORS, "_bodies"):
            self._session.export("output", path, lambda: None)

    def export_curves(self) -> None:
        if path := self._ask_path("Export curves", _TABLES, "_curves"):
            self._session.export("curves", path, lambda: None)

    def add_line(self) -> None:
        """As a layer, along which other tools can make their sections."""
        project = QgsProject.instance()
        section = self._beside("")
        try:
            folder = results_folder(project, str(section))
        except GeoGisError as error:
            self._session.told.emit([str(error)])
            return
        path = unused_path(folder, f"{section.name}_line", ".gpkg")

        def add() -> None:
            layer = QgsVectorLayer(str(path), f"Line – {section.name}", "ogr")
            add_layer(project, project.layerTreeRoot(), layer)

        self._session.export("line", path, add)

    def _beside(self, suffix: str) -> Path:
        """The section's path, with a suffix in place of its ending."""
        if (document := self._session.document) is None:
            return Path(QgsProject.instance().homePath())
        return document.path.with_name(document.path.stem + suffix)

    def _ask_path(self, title: str, kinds: dict[str, str], suffix: str) -> Path | None:
        usual = next(iter(kinds.values()))
        typed, kind = QFileDialog.getSaveFileName(
            self._parent, title, f"{self._beside(suffix)}{usual}", ";;".join(kinds)
        )
        if not typed:
            return None
        if Path(typed).suffix.lower() in kinds.values():
            return Path(typed)
        path = Path(typed + kinds.get(kind, usual))
        is_free = not path.exists() or self._agrees(f"{path} exists. Replace it?")
        return path if is_free else None

    def _agrees(self, question: str) -> bool:
        return bool(self._ask(question, _Button.Yes | _Button.No) == _Button.Yes)

    def _ask(self, question: str, buttons: Any) -> Any:
        return QMessageBox.question(self._parent, _TITLE, question, buttons)
