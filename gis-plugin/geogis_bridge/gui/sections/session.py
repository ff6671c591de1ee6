"""The open section, and the jobs that make, fit and export it. It has no widgets."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any, Callable, Mapping

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...errors import GeoGisError
from ...layers.keeping import results_folder, short_name, unused_path
from ...layers.source import LayerSource
from ...sidecar.process import Sidecar
from ..worker import Task, Worker
from . import jobs
from .document import Document, Stored, read_stored, write_model
from .model import Model
from .readings_form import LABELS


class Session(QObject):
    # Another document, or none.
    opened = pyqtSignal()
    edited = pyqtSignal()
    # The section has got a file, or another one.
    moved = pyqtSignal(object)
    # A job has begun or ended, or the file was saved.
    state_changed = pyqtSignal()
    told = pyqtSignal(list)
    fitted = pyqtSignal(list)

    def __init__(self, sidecar: Sidecar) -> None:
        super().__init__()
        self.document: Document | None = None
        self.worker = Worker(sidecar, LABELS)
        self._then: Callable[[Any], None] | None = None
        self._is_about_model = False
        self.worker.done.connect(self._finish)
        self.worker.failed.connect(self._fail)

    @property
    def is_working(self) -> bool:
        return self._then is not None

    @property
    def model(self) -> Model:
        return {} if self.document is None else self.document.model

    def edit(self, model: Model) -> None:
        if self.document is not None:
            self.document.edit(model)

    def undo(self) -> None:
        if self.document is not None:
            self.document.undo()

    def redo(self) -> None:
        if self.document is not None:
            self.document.redo()

    def open(self, path: Path) -> None:
        self._run(partial(read_stored, path=path), self._adopt, f"Opening {path.name}…")

    def close(self) -> None:
        """Unsaved edits stay in their draft."""
        self.document = None
        self.opened.emit()
        self.stop()

    def start(
        self, sources: Mapping[str, LayerSource], options: Mapping[str, str], near: str
    ) -> None:
        """The new section gets a file at once, beside the project or else `near`."""
        name = short_name(f"{next(iter(sources.values())).name} section")

        def keep(made: jobs.Outcome) -> None:
            folder = results_folder(QgsProject.instance(), near)
            path = unused_path(folder, name, ".json")
            self._adopt(Stored(path, write_model(path, made.model), made.model))
            self.told.emit([*made.warnings, "Now press Draw body."])

        task = partial(jobs.read_survey, sources=sources, options=options, earlier=None)
        self._run(task, keep, "Reading…")

    def add(
        self, sources: Mapping[str, LayerSource], options: Mapping[str, str]
    ) -> None:
        task = partial(
            jobs.read_survey, sources=sources, options=options, earlier=self.model
        )
        self._run(task, self._take, "Reading…", is_about_model=True)

    def fit(self, field: str) -> None:
        def take(made: jobs.Outcome) -> None:
            self._take(made)
            self.fitted.emit(made.results["values"])

        task = partial(jobs.fit, model=self.model, which=field)
        self._run(task, take, "Fitting…", is_about_model=True)

    def export(self, port: str, path: Path, then: Callable[[], None]) -> None:
        def tell(result: Any) -> None:
            self.told.emit([f"Wrote {path}.", *result.warnings])
            then()

        task = partial(jobs.export, model=self.model, port=port, path=str(path))
        self._run(task, tell, "Exporting…")

    def save(self, path: Path) -> bool:
        assert self.document is not None
        try:
            self.document.save(path)
        except (GeoGisError, OSError) as error:
            self.told.emit([str(error)])
            return False
        self.moved.emit(path)
        self.state_changed.emit()
        self.told.emit([f"Saved {path}."])
        return True

    def stop(self) -> None:
        self.worker.cancel()
        self._then = None
        self.state_changed.emit()
        self.told.emit([])

    def _run(
        self,
        task: Task,
        then: Callable[[Any], None],
        doing: str,
        is_about_model: bool = False,
    ) -> None:
        self.worker.cancel()
        self._then = then
        self._is_about_model = is_about_model
        self.worker.submit(task)
        self.state_changed.emit()
        self.told.emit([doing])

    def _finish(self, outcome: Any) -> None:
        then = self._then
        self.stop()
        try:
            if then is not None:
                then(outcome)
        except GeoGisError as error:
            self.told.emit([str(error)])

    def _fail(self, message: str) -> None:
        self.stop()
        self.told.emit([message])

    def _take(self, made: jobs.Outcome) -> None:
        self.edit(made.model)
        self.told.emit(made.warnings)

    def _adopt(self, stored: Stored) -> None:
        self.document = Document(stored)
        self.document.changed.connect(self._follow_edit)
        self.document.draft_failed.connect(lambda message: self.told.emit([message]))
        self.moved.emit(stored.path)
        self.opened.emit()
        if self.document.is_modified:
            notes = ["Your unsaved edits are back. Undo shows the file as saved."]
            if self.document.changed_on_disk:
                notes.append("Another program has changed the file since those edits.")
            self.told.emit(notes)

    def _follow_edit(self) -> None:
        # The result of a job on the earlier model would undo this edit.
        if self.is_working and self._is_about_model:
            self.stop()
        self.told.emit([])
        self.edited.emit()
        # So that QGIS asks before it closes. Saving the project saves the section.
        QgsProject.instance().setDirty(True)
