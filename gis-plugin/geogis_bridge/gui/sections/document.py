"""A model file that is being edited: its undo history, and a draft of unsaved edits."""

from __future__ import annotations

import hashlib
import json
import os
from dataclasses import dataclass
from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QIODevice, QObject, QSaveFile, pyqtSignal

from ...errors import GeoGisError
from ..worker import Bench
from .curves import plain_model
from .model import Model, as_text


@dataclass(frozen=True)
class Stored:
    """What the disk holds of a section."""

    path: Path
    # None if the file has gone, and only its draft is left.
    content: bytes | None
    model: Model
    draft: Model | None = None
    # The digest of the file that the draft was made from, which may have changed since.
    draft_origin: bytes | None = None


def read_stored(bench: Bench, path: Path) -> Stored:
    """The sidecar judges the text, so the panel meets only sound models."""
    draft = None
    if (kept := _bytes_of(_draft_path(path))) is not None:
        draft = plain_model(bench, kept, str(_draft_path(path)))
    content = _bytes_of(path)
    if content is not None:
        model = plain_model(bench, content, path.name)
        origin = None if draft is None else _bytes_of(_origin_path(path))
        return Stored(path, content, model, draft, origin)
    if draft is None:
        raise GeoGisError(f"{path} cannot be read. Use Open to find the section.")
    return Stored(path, None, {}, draft)


class Document(QObject):
    """Every edit goes to a draft at once, to outlive a crash or a closed project."""

    changed = pyqtSignal()
    draft_failed = pyqtSignal(str)

    def __init__(self, stored: Stored) -> None:
        super().__init__()
        self.path = stored.path
        self._saved = stored.model
        self._history = [each for each in (stored.model, stored.draft) if each]
        self._now = len(self._history) - 1
        self._origin = _digest(stored.content or b"")
        if self.is_modified and stored.draft_origin:
            self._origin = stored.draft_origin

    @property
    def model(self) -> Model:
        return self._history[self._now]

    @property
    def is_modified(self) -> bool:
        return self.model != self._saved

    @property
    def can_undo(self) -> bool:
        return self._now > 0

    @property
    def can_redo(self) -> bool:
        return self._now < len(self._history) - 1

    @property
    def changed_on_disk(self) -> bool:
        content = _bytes_of(self.path)
        return content is not None and _digest(content) != self._origin

    def edit(self, model: Model) -> None:
        if model != self.model:
            self._history[self._now + 1 :] = [model]
            self._go(+1)

    def undo(self) -> None:
        if self.can_undo:
            self._go(-1)

    def redo(self) -> None:
        if self.can_redo:
            self._go(+1)

    def save(self, path: Path) -> None:
        self._origin = _digest(write_model(path, self.model))
        self.discard_draft()
        self.path = path
        self._saved = self.model
        # One that an earlier file of this name has left.
        self.discard_draft()

    def discard_draft(self) -> None:
        _draft_path(self.path).unlink(missing_ok=True)
        _origin_path(self.path).unlink(missing_ok=True)

    def _go(self, steps: int) -> None:
        self._now += steps
        self.changed.emit()
        try:
            if self.is_modified:
                _draft_path(self.path).parent.mkdir(parents=True, exist_ok=True)
                write_model(_draft_path(self.path), self.model)
                _origin_path(self.path).write_bytes(self._origin)
            else:
                self.discard_draft()
        except (GeoGisError, OSError) as error:
            self.draft_failed.emit(f"Save now, since no draft can be kept: {error}")


def write_model(path: Path, model: Model) -> bytes:
    """Returns what it wrote. A failure leaves an older file as it was."""
    content = as_text(model).encode("utf-8")
    file = QSaveFile(str(path))
    if file.open(QIODevice.OpenModeFlag.WriteOnly):
        file.write(content)
        if file.commit():
            return content
    raise GeoGisError(
        f"{path} cannot be written: {file.errorString()}. Choose another place."
    )


def read_result(path: Path) -> Model:
    return dict(json.loads(path.read_bytes()))


def _draft_path(path: Path) -> Path:
    """In the user's profile, which can be written even where the file cannot."""
    key = hashlib.sha256(os.fsencode(os.path.normcase(path.resolve()))).hexdigest()
    profile = Path(QgsApplication.qgisSettingsDirPath())
    return profile / "geogis_bridge" / "section_drafts" / f"{key[:32]}.json"


def _origin_path(path: Path) -> Path:
    return _draft_path(path).with_suffix(".sha256")


def _digest(content: bytes) -> bytes:
    return hashlib.sha256(content).hexdigest().encode("ascii")


def _bytes_of(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except OSError:
        return None
