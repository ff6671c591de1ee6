"""The folder that a map's layers are written to."""

from __future__ import annotations

import os
from pathlib import Path

from qgis.core import QgsApplication, QgsProject

from ..errors import GeoGisError
from ..layers.keeping import results_folder, short_name, unused_path
from ..layers.open_files import LockedFiles
from ..layers.running import new_folder
from ..layers.source import file_behind
from ..sidecar.job import same_file
from .interpretation import FILE_NAMES


def usual_folder(project: QgsProject | None, grid_name: str, grid_file: str) -> str:
    if QgsApplication.platform() == "qgis_process":
        # No project outlives it that could show the layers.
        return str(new_folder())
    results = results_folder(project, grid_file)
    return str(unused_path(results, f"{short_name(grid_name)}_map"))


def prepare_folder(
    wanted: str, map_file: str, read: list[str], project: QgsProject | None
) -> str:
    """Returns a new folder inside `wanted` if an earlier map needs the files there."""
    _refuse_clashes(read, [*_files_in(wanted), map_file])
    folder = Path(wanted)
    if _is_in_use(wanted, project):
        folder = unused_path(folder, "next_map")
    if map_file:
        LockedFiles(project).refuse(map_file)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise GeoGisError(
            f"{folder} cannot be made ({error.strerror}). Choose another."
        ) from error
    return str(folder)


def _is_in_use(folder: str, project: QgsProject | None) -> bool:
    earlier = [file for file in _files_in(folder) if os.path.exists(file)]
    if QgsApplication.platform() == "desktop":
        # A project that is not open may show them. A script expects them replaced.
        return bool(earlier)
    layers = project.mapLayers().values() if project is not None else []
    return any(
        same_file(file_behind(each), file) for each in layers for file in earlier
    )


def _files_in(folder: str) -> list[str]:
    return [os.path.join(folder, name) for name in FILE_NAMES]


def _refuse_clashes(read: list[str], written: list[str]) -> None:
    """Each job guards only its own inputs."""
    for index, path in enumerate(written):
        if path and any(same_file(other, path) for other in read + written[:index]):
            raise GeoGisError(
                f"{path} would replace a layer of this map. "
                "Choose another folder or name."
            )
