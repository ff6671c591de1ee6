"""Offers to keep our temporary layers when a project is saved."""

from __future__ import annotations

import shutil
from pathlib import Path
from typing import Any

from qgis.core import QgsDataProvider, QgsMapLayer, QgsProject
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMessageBox

from ..errors import GeoGisError
from ..layers.keeping import is_temporary, results_folder, short_name, unused_path
from ..layers.source import file_behind
from ..styles.marking import is_result

_MOST_LISTED = 8
_BUTTONS = QMessageBox.StandardButton


class TemporaryLayers:
    def __init__(self, window: Any) -> None:
        self._window = window
        self._declined: set[str] = set()
        # It comes before the layers are written, so their new sources are saved.
        QgsProject.instance().writeProject.connect(self._offer)

    def remove(self) -> None:
        QgsProject.instance().writeProject.disconnect(self._offer)

    def _offer(self) -> None:
        project = QgsProject.instance()
        layers = [
            layer
            for layer in project.mapLayers().values()
            if is_result(layer) and layer.isValid() and is_temporary(file_behind(layer))
        ]
        if self._declined >= {layer.id() for layer in layers}:
            return
        if self._ask(_question(layers), _BUTTONS.Yes | _BUTTONS.No) != _BUTTONS.Yes:
            self._declined |= {layer.id() for layer in layers}
            return
        try:
            keep(layers, results_folder(project, ""))
        except GeoGisError as error:
            self._ask(str(error), _BUTTONS.Ok)

    def _ask(self, text: str, buttons: Any) -> int:
        box = QMessageBox(
            QMessageBox.Icon.Warning, "GeoGisBridge", text, buttons, self._window
        )
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setDefaultButton(_BUTTONS.Yes)
        return int(box.exec())


def keep(layers: list[QgsMapLayer], folder: Path) -> None:
    """Copies their files, and has the layers show the copies in the same styles."""
    copies: dict[str, Path] = {}
    editing = [layer.name() for layer in layers if layer.isEditable()]
    for layer in (each for each in layers if not each.isEditable()):
        original = file_behind(layer)
        if original not in copies:
            copies[original] = _copy(Path(original), folder, short_name(layer.name()))
        source = layer.source().replace(original, copies[original].as_posix(), 1)
        options = QgsDataProvider.ProviderOptions()
        layer.setDataSource(source, layer.name(), layer.providerType(), options)
    if editing:
        raise GeoGisError(
            f"Being edited, and so still temporary: {', '.join(editing)}. "
            "Stop editing, and save the project again."
        )


def _copy(file: Path, folder: Path, name: str) -> Path:
    target = unused_path(folder, name)
    try:
        # A Shapefile or a PNG is several files of one stem.
        for part in file.parent.iterdir():
            if part.name.startswith(f"{file.stem}."):
                shutil.copyfile(part, f"{target}{part.name[len(file.stem):]}")
    except OSError as error:
        raise GeoGisError(
            f"{folder} cannot take the layers ({error.strerror}), so some are still "
            "temporary. Make room there, and save the project again."
        ) from error
    return Path(f"{target}{file.suffix}")


def _question(layers: list[QgsMapLayer]) -> str:
    names = sorted(layer.name() for layer in layers)
    if len(names) > _MOST_LISTED:
        names[_MOST_LISTED:] = [f"and {len(names) - _MOST_LISTED} more"]
    listed = "\n".join(names)
    return (
        f"These temporary results will be lost when QGIS closes:\n\n{listed}\n\n"
        "Keep them in a folder beside the project?"
    )
