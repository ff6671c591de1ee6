"""Apply: runs the previewed job in the background, and adds its result."""

from __future__ import annotations

import os

from qgis.core import QgsProject, QgsRasterLayer, QgsTask
from qgis.PyQt.QtCore import pyqtSignal

from ...errors import Cancelled, GeoGisError
from ...layers.running import run_on_layers
from ...layers.source import FileSource, LayerSource
from ...sidecar.job import Job
from ...sidecar.messages import OutputFile, Progress, Result, Sun
from ...sidecar.process import Sidecar
from ...sidecar.wording import Labels
from ...styles import apply_style
from ...styles.shading import shading_job, shading_layer


def shading_path(result: str) -> str:
    return f"{os.path.splitext(result)[0]}-shading.tif"


class ApplyTask(QgsTask):
    # The sidecar's Result, or a GeoGisError.
    ended = pyqtSignal(object)

    def __init__(
        self,
        title: str,
        sidecar: Sidecar,
        job: Job,
        source: LayerSource,
        sun: Sun | None,
        labels: Labels,
    ) -> None:
        super().__init__(title)
        self._sidecar, self._job, self._source, self._sun = sidecar, job, source, sun
        self._labels = labels
        self._outcome: Result | GeoGisError = Cancelled()
        self._shading = ""

    def run(self) -> bool:
        try:
            result = self._run(self._job, self._source)
            if self._sun is not None:
                path = result.files[0].path or ""
                self._shading = shading_path(path)
                self._run(shading_job(self._shading, self._sun), FileSource.at(path))
            self._outcome = result
        except GeoGisError as error:
            self._outcome = error
        # A failure is shown in the panel, and needs no second notice from QGIS.
        return True

    def finished(self, _: bool) -> None:
        if isinstance(self._outcome, Result):
            self._add(self._outcome.files)
        self.ended.emit(self._outcome)

    def _run(self, job: Job, source: LayerSource) -> Result:
        return run_on_layers(
            self._sidecar,
            job,
            {"input": source},
            self._heartbeat,
            self._advance,
            self._labels,
        )

    def _advance(self, progress: Progress) -> None:
        self.setProgress(100 * progress.fraction)

    def _heartbeat(self) -> None:
        if self.isCanceled():
            raise Cancelled()

    def _add(self, files: list[OutputFile]) -> None:
        """The result, then its sun shading and its veil above it."""
        result, *veils = files
        name = " – ".join(dict.fromkeys([result.title, self._source.name]))
        project = QgsProject.instance()
        parent = project.layerTreeRoot()
        if self._shading or veils:
            parent = parent.insertGroup(0, name)
        parent.insertLayer(0, project.addMapLayer(_styled(result, name), False))
        if self._shading:
            shading = project.addMapLayer(shading_layer(self._shading), False)
            parent.insertLayer(0, shading).setExpanded(False)
        for veil in veils:
            parent.insertLayer(0, project.addMapLayer(_styled(veil, veil.title), False))


def _styled(file: OutputFile, name: str) -> QgsRasterLayer:
    layer = QgsRasterLayer(file.path, name, "gdal")
    apply_style(layer, file)
    return layer
