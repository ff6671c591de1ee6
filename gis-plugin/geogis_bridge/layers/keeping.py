"""Where results go so that they last, and what they are called."""

from __future__ import annotations

import os
import re
from itertools import count
from pathlib import Path

from qgis.core import QgsProcessingUtils, QgsProject
from qgis.PyQt.QtCore import QStandardPaths

from ..errors import GeoGisError

FOLDER_NAME = "geogis_results"
_LONGEST_NAME = 60


def is_temporary(path: str) -> bool:
    """Whether QGIS deletes it when it closes."""
    temporary = Path(QgsProcessingUtils.tempFolder()).resolve()
    return bool(path) and temporary in Path(path).resolve().parents


def results_folder(project: QgsProject | None, input_file: str) -> Path:
    """Made beside the project, or else the input, or else in the user's documents."""
    project_file = project.absoluteFilePath() if project is not None else ""
    places = [
        Path(file).resolve().parent
        for file in (project_file, input_file)
        if os.path.isabs(file) and not is_temporary(file)
    ]
    documents = QStandardPaths.StandardLocation.DocumentsLocation
    places += [Path(QStandardPaths.writableLocation(documents)), Path.home()]
    for place in places:
        folder = _folder_in(place)
        if _can_hold_files(folder):
            return folder
    raise GeoGisError(
        "No folder for the results can be made. "
        "Save the project in a folder that you may write to."
    )


def short_name(text: str) -> str:
    """Safe as a file's name on every system: "Total Field" gives total_field."""
    words = re.findall(r"[^\W_]+", text.lower())
    # The end tells a long name's results apart.
    return "_".join(words)[-_LONGEST_NAME:].lstrip("_") or "grid"


def unused_path(folder: Path, name: str, ending: str = "") -> Path:
    """Numbered if need be, so that it, its shading and its veil replace no file."""
    present = [each.name.lower() for each in folder.iterdir()]

    def is_free(stem: str) -> bool:
        own = re.compile(rf"{re.escape(stem)}(_veil|-shading)?(\..*)?")
        return not any(map(own.fullmatch, present))

    names = (name if number == 1 else f"{name}_{number}" for number in count(1))
    return folder / (next(filter(is_free, names)) + ending)


def _folder_in(place: Path) -> Path:
    # A result's own results go beside it, and no deeper.
    for each in place, place.parent:
        if each.name == FOLDER_NAME:
            return each
    return place / FOLDER_NAME


def _can_hold_files(folder: Path) -> bool:
    try:
        folder.mkdir(exist_ok=True)
        # Only trying tells: Windows reports read-only shares as writable.
        probe = folder / f".geogis-probe-{os.getpid()}"
        probe.touch()
        probe.unlink()
    except OSError:
        return False
    return True
