"""Runs the panel's job in the background, and adds its results."""

from __future__ import annotations

import os
from pathlib import Path

from qgis.core import QgsProject, QgsTask
from qgis.PyQt.QtCore import pyqtSignal

from ...errors import Cancelled, GeoGisError
from ...layers.results import STANDARD_MAPS, add_layer, add_map_set, grid_layer
from ...layers.running import run_on_layers
from ...layers.source import FileSource, LayerSource
from ...sidecar.job import Job
from ...sidecar.messages import OutputFile, Progress, Result, Sun
from ...sidecar.process import Sidecar
from ...sidecar.wording import Labels
from ...styles.shading import shading_job, shading_layer


def shading_path(result: str) -> str:
    return f"{os.path.splitext(result)[0]}-shading.tif"


class ApplyTask(QgsTask):
    # The sidecar's Result, or a GeoGisError.
    ended = pyqtSignal(object)

    def __init__(
        self,
        sidecar: Sidecar,
        job: Job,
        sources: dict[str, LayerSource],
        sun: Sun | None,
        labels: Labels,
    ) -> None:
        super().__init__(f"GeoGisBridge: {sources['input'].name}")
        self._sidecar, self._job, self._sources, self._sun = sidecar, job, sources, sun
        self._labels = labels
        self._outcome: Result | GeoGisError = Cancelled()
        self._shading = ""

    def run(self) -> bool:
        try:
            result = self._run(self._job, self._sources)
            if self._sun is not None:
                path = result.files[0].path or ""
                self._shading = shading_path(path)
                self._run(
                    shading_job(self._shading, self._sun),
                    {"input": FileSource.at(path)},
                )
            self._outcome = result
        except GeoGisError as error:
            self._outcome = error
        # A failure is shown in the panel, and needs no second notice from QGIS.
        return True

    def finished(self, _: bool) -> None:
        if self.isCanceled():
            # Its project may have been closed since.
            self._outcome = Cancelled()
        if isinstance(self._outcome, Result):
            self._add(QgsProject.instance(), self._outcome.files)
        self.ended.emit(self._outcome)

    def _run(self, job: Job, sources: dict[str, LayerSource]) -> Result:
        return run_on_layers(
            self._sidecar, job, sources, self._heartbeat, self._advance, self._labels
        )

    def _advance(self, progress: Progress) -> None:
        self.setProgress(100 * progress.fraction)

    def _heartbeat(self) -> None:
        if self.isCanceled():
            raise Cancelled()

    def _add(self, project: QgsProject, files: list[OutputFile]) -> None:
        """The result, then its sun shading and its veil above it."""
        if self._job.operation == STANDARD_MAPS:
            return add_map_set(project, self._sources["input"].name, files)
        result, *veils = files
        name = Path(result.path or "").stem
        parent = project.layerTreeRoot()
        if self._shading or veils:
            parent = parent.insertGroup(0, name)
        add_layer(project, parent, grid_layer(result, name))
        if self._shading:
            add_layer(project, parent, shading_layer(self._shading), is_open=False)
        for veil in veils:
            add_layer(project, parent, grid_layer(veil, veil.title))
