"""Saves the panel's steps as a recipe, and loads one."""

from __future__ import annotations

from pathlib import Path
from typing import Callable, Mapping

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QIODevice, QSaveFile, pyqtSignal
from qgis.PyQt.QtWidgets import QFileDialog, QMenu, QToolButton

from ...layers.source import FileSource
from ...sidecar.messages import Operation
from ...sidecar.process import Sidecar
from ..worker import Bench, Worker
from . import settings
from .chain import Link, links_of, recipe_text, steps_of


class RecipeButton(QToolButton):
    # The links, and a note for the user.
    loaded = pyqtSignal(object)
    saved = pyqtSignal(str)
    failed = pyqtSignal(str)

    def __init__(
        self,
        operations: Mapping[str, Operation],
        links: Callable[[], list[Link]],
        sidecar: Sidecar,
    ) -> None:
        super().__init__()
        self._operations, self._links = operations, links
        self.worker = Worker(sidecar, {})
        self.worker.done.connect(self.loaded)
        self.worker.failed.connect(self.failed)
        self.setText("Recipe")
        self.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.setMenu(QMenu(self))
        self.menu().addAction("Load…").triggered.connect(self._ask_and_load)
        self.menu().addAction("Save…").triggered.connect(self._ask_and_save)

    def load(self, path: str) -> None:
        self.worker.submit(lambda bench: self._read(bench, path))

    def save(self, path: str) -> None:
        """Without this grid's facts, which would make a wrong map of another."""
        steps = steps_of(self._links(), facts={})
        file = QSaveFile(path)
        if file.open(QIODevice.OpenModeFlag.WriteOnly):
            file.write(recipe_text(steps).encode("utf-8"))
            if file.commit():
                self.saved.emit(f"Saved the steps as {Path(path).name}.")
                return
        self.failed.emit(
            f"{path} cannot be written: {file.errorString()}. Choose another place."
        )

    def _read(self, bench: Bench, path: str) -> tuple[list[Link], str]:
        """The sidecar reads it, and so takes comments and a result's history too."""
        found = bench.ask("run", {"recipe": FileSource.at(path)}, {"check": "true"})
        links, left_out = links_of(found["steps"], self._operations)
        notes = [f"Loaded {Path(path).name}."]
        if any(settings.is_of_the_survey(key) for link in links for key in link.values):
            notes.append("Check that its inclination and declination suit this grid.")
        if left_out:
            notes.append(
                f"What it states of its own grid is left out: {', '.join(left_out)}."
            )
        return links, " ".join(notes)

    def _ask_and_load(self) -> None:
        kinds = "Recipes, and results with their history (*.json *.tif *.tiff)"
        path, _ = QFileDialog.getOpenFileName(self, "Load a recipe", _start(), kinds)
        if path:
            self.load(path)

    def _ask_and_save(self) -> None:
        dialog = QFileDialog(self, "Save the recipe", _start(), "Recipes (*.json)")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("json")
        if dialog.exec():
            self.save(dialog.selectedFiles()[0])


def _start() -> str:
    return str(QgsProject.instance().homePath())
