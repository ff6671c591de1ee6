"""Lineaments over geology as a Processing algorithm, so that scripts can run it too."""

from __future__ import annotations

import json
import os
from itertools import count
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingMultiStepFeedback,
    QgsProcessingOutputString,
    QgsProject,
    QgsVectorLayerFeatureSource,
)

from ..errors import GeoGisError
from ..layers.features import feature_source
from ..layers.open_files import LockedFiles, Reloader
from ..layers.running import run_on_layers
from ..layers.source import LayerSource, file_behind
from ..processing.algorithm import RESULT_JSON
from ..processing.feedback import RunFeedback
from ..processing.inputs import input_source
from ..processing.naming import escaped, parameter_name
from ..processing.options import option_text
from ..processing.values import is_blank
from ..sidecar.job import Job, same_file
from ..sidecar.messages import Operation, Option, Result
from ..sidecar.process import Sidecar
from .group import add_group, map_layers
from .interpretation import FILE_NAMES, MOST_JOBS, Interpretation, interpret
from .layout import Wording, build_layout
from .overlap import misses
from .parameters import FAULT_DISTANCE, HELP, map_labels, map_parameters
from .saving import check_target, save_layout


class MapAlgorithm(QgsProcessingAlgorithm):
    """The jobs run in the background; layers and layout wait for the main thread."""

    NAME = "lineaments-over-geology"

    def __init__(
        self, lineaments: Operation, sidecar: Sidecar, reloader: Reloader
    ) -> None:
        super().__init__()
        self._lineaments, self._sidecar, self._reloader = lineaments, sidecar, reloader
        self._parameters: dict[str, Any] = {}
        self._refusal: GeoGisError | None = None
        self._grid: LayerSource | None = None
        self._faults: LayerSource | None = None
        self._found: Interpretation | None = None
        self._folder = self._map = ""

    def createInstance(self) -> MapAlgorithm:
        return MapAlgorithm(self._lineaments, self._sidecar, self._reloader)

    def name(self) -> str:
        return self.NAME

    def displayName(self) -> str:
        return "Lineaments over geology"

    def group(self) -> str:
        return self._lineaments.group

    def groupId(self) -> str:
        return self._lineaments.group.lower()

    def tags(self) -> list[str]:
        return ["map", "print layout", "PDF", "interpretation", "faults"]

    def shortHelpString(self) -> str:
        return escaped(HELP)

    def icon(self) -> Any:
        return self.provider().icon()

    def initAlgorithm(self, configuration: Any = None) -> None:
        for parameter in map_parameters(self._lineaments):
            self.addParameter(parameter)
        self.addOutput(QgsProcessingOutputString("LAYOUT", "Name of the layout"))
        self.addOutput(QgsProcessingOutputString(RESULT_JSON, "Results as JSON"))

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str]:
        """Only blanks: the sidecar explains a bad value, and QGIS does not."""
        if is_blank(parameters.get("INPUT")):
            return False, "Grid (INPUT) is empty. Give it a value."
        return True, ""

    def prepareAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> bool:
        self._parameters = dict(parameters)
        if is_blank(parameters.get("FOLDER")):
            self._parameters["FOLDER"] = "TEMPORARY_OUTPUT"
        try:
            self._prepare(context)
        except GeoGisError as error:
            # Raised here, it would reach a script only as "There were errors".
            self._refusal = error
        return True

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback | None,
    ) -> dict[str, Any]:
        feedback = feedback or QgsProcessingFeedback()
        steps, numbers = QgsProcessingMultiStepFeedback(MOST_JOBS, feedback), count()
        labels = map_labels(self._lineaments)

        def run(job: Job, sources: dict[str, LayerSource]) -> Result:
            steps.setCurrentStep(next(numbers))
            log = RunFeedback(steps)
            result = run_on_layers(
                self._sidecar, job, sources, log.heartbeat, log.progress, labels
            )
            log.report(result)
            return result

        try:
            if self._refusal is not None or self._grid is None:
                raise self._refusal or GeoGisError("Choose a grid.")
            texts = {o.id: self._text(o, context) for o in self._lineaments.options}
            options = {key: text for key, text in texts.items() if text is not None}
            distance = self._text(FAULT_DISTANCE, context)
            distance = None if distance == "auto" else distance
            self._found = interpret(
                run, self._grid, self._faults, options, distance, self._folder
            )
        except GeoGisError as error:
            raise QgsProcessingException(str(error)) from None
        return {"FOLDER": self._folder}

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        if (
            context.project() is not None
            and QgsApplication.platform() != "qgis_process"
        ):
            return self._draw(context.project(), context, feedback)
        # Layers that outlive GDAL crash qgis_process as it ends.
        scratch = QgsProject()
        scratch.setTransformContext(context.transformContext())
        try:
            return self._draw(scratch, context, feedback)
        finally:
            scratch.clear()

    def _draw(
        self,
        project: QgsProject,
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> dict[str, Any]:
        found, given = self._found, self._parameters
        if found is None or self._grid is None:
            return {}
        for file in found.files:
            self._reloader.replaced.emit(file)
        unit_field, title, credits = (
            self.parameterAsString(given, name, context)
            for name in ("UNIT_FIELD", "TITLE", "CREDITS")
        )
        geology, faults = self._layer("GEOLOGY", context), self._layer(
            "FAULTS", context
        )
        layers = map_layers(found, geology, unit_field, faults)
        # Of faults that miss the grid, the sidecar has warned.
        if geology is not None and misses(geology, layers.field, project):
            feedback.pushWarning(
                f'Nothing of "{geology.name()}" lies on the grid, so the map shows no '
                "geology. Check the layer, and the CRS of both."
            )
        words = Wording(title or self._grid.name, self._grid.name, credits)
        name = _unused_name(project, title or f"Lineaments – {self._grid.name}")
        add_group(project, name, layers)
        layout = build_layout(project, layers, found, words)
        layout.setName(name)
        project.layoutManager().addLayout(layout)
        feedback.pushInfo(f"The map is under Project > Layouts > {name}.")
        try:
            if self._map:
                save_layout(layout, self._map)
        except GeoGisError as error:
            raise QgsProcessingException(str(error)) from None
        results = {"FOLDER": self._folder, "OUTPUT": self._map, "LAYOUT": name}
        return {**results, RESULT_JSON: json.dumps(found.reports)}

    def _prepare(self, context: QgsProcessingContext) -> None:
        given, port = self._parameters, self._lineaments.inputs[0]
        self._grid = input_source(
            port, self.parameterDefinition("INPUT"), given, context
        )
        geology, faults = self._layer("GEOLOGY", context), self._layer(
            "FAULTS", context
        )
        field = self.parameterAsString(given, "UNIT_FIELD", context)
        if field and not (
            hasattr(geology, "fields") and field in geology.fields().names()
        ):
            raise GeoGisError(f'The geology has no field "{field}". Choose another.')
        if faults is not None:
            self._faults = feature_source(
                faults, QgsVectorLayerFeatureSource(faults), True
            )
        self._folder = os.path.abspath(
            self.parameterAsFileOutput(given, "FOLDER", context)
        )
        try:
            os.makedirs(self._folder, exist_ok=True)
        except OSError as error:
            raise GeoGisError(
                f"{self._folder} cannot be made ({error.strerror}). Choose another."
            ) from error
        written = [os.path.join(self._folder, name) for name in FILE_NAMES]
        if not is_blank(given.get("OUTPUT")):
            self._map = os.path.abspath(
                self.parameterAsFileOutput(given, "OUTPUT", context)
            )
            check_target(self._map)
        grid = self.parameterAsRasterLayer(given, "INPUT", context)
        read = [
            file_behind(each) for each in (grid, geology, faults) if each is not None
        ]
        _refuse_clashes(
            read, written + [self._map] * bool(self._map), context.project()
        )

    def _layer(self, name: str, context: QgsProcessingContext) -> Any:
        if is_blank(self._parameters.get(name)):
            return None
        find = (
            self.parameterAsVectorLayer if name == "FAULTS" else self.parameterAsLayer
        )
        layer = find(self._parameters, name, context)
        if layer is None or not layer.isValid():
            title = self.parameterDefinition(name).description()
            raise GeoGisError(
                f"{title} ({name}) cannot be opened. Choose another layer."
            )
        return layer

    def _text(self, option: Option, context: QgsProcessingContext) -> str | None:
        definition = self.parameterDefinition(parameter_name(option))
        return option_text(option, definition, self._parameters, context)


def _refuse_clashes(read: list[str], written: list[str], project: QgsProject) -> None:
    """Each job guards only its own inputs."""
    for index, path in enumerate(written):
        if any(same_file(other, path) for other in read + written[:index]):
            raise GeoGisError(
                f"{path} would replace a layer of this map. "
                "Choose another folder or name."
            )
        LockedFiles(project).refuse(path)


def _unused_name(project: QgsProject, wanted: str) -> str:
    names = (wanted if n == 1 else f"{wanted} ({n})" for n in count(1))
    return next(n for n in names if project.layoutManager().layoutByName(n) is None)
