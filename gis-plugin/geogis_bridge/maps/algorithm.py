"""Lineaments over geology as a Processing algorithm, so that scripts can run it too."""

from __future__ import annotations

import json
import os
from itertools import count
from pathlib import Path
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
from ..layers.open_files import Reloader
from ..layers.running import run_on_layers
from ..layers.source import LayerSource, file_behind
from ..manual import manual_url
from ..processing.algorithm import RESULT_JSON
from ..processing.feedback import RunFeedback
from ..processing.inputs import input_source
from ..processing.naming import escaped, parameter_name
from ..processing.options import option_text
from ..processing.values import is_blank
from ..processing.warnings import repeat_in_dialog
from ..sidecar.job import Job
from ..sidecar.messages import Operation, Option, Result
from ..sidecar.process import Sidecar
from .folder import prepare_folder, usual_folder
from .group import add_group, map_layers
from .interpretation import LINEAMENTS, MOST_JOBS, Interpretation, interpret
from .layout import Wording, build_layout
from .overlap import misses, refuse_unplaced
from .parameters import (
    BEST,
    FAULT_DISTANCE,
    HELP,
    LINES,
    OWN_OPTIONS,
    best_of,
    map_labels,
    map_parameters,
    options_for,
)
from .projection import is_on_earth
from .saving import check_target, save_layout


class MapAlgorithm(QgsProcessingAlgorithm):
    """The jobs run in the background; layers and layout wait for the main thread."""

    NAME = "lineaments-over-geology"

    def __init__(
        self, operations: list[Operation], sidecar: Sidecar, reloader: Reloader
    ) -> None:
        super().__init__()
        self._methods = {o.id: o for o in operations if o.id in LINES.choices}
        self._lineaments = self._methods[LINEAMENTS]
        self._sidecar, self._reloader = sidecar, reloader
        self.options = [*OWN_OPTIONS, *self._lineaments.options]
        self._best = 0
        self._parameters: dict[str, Any] = {}
        self._refusal: GeoGisError | None = None
        self._grid: LayerSource | None = None
        self._faults: LayerSource | None = None
        self._found: Interpretation | None = None
        self._folder = self._map = ""
        self._warnings: list[str] = []
        self._placed: list[str] = []

    def createInstance(self) -> MapAlgorithm:
        return MapAlgorithm([*self._methods.values()], self._sidecar, self._reloader)

    def name(self) -> str:
        return self.NAME

    def displayName(self) -> str:
        return "Lineaments over geology"

    def group(self) -> str:
        return self._lineaments.group

    def groupId(self) -> str:
        return self._lineaments.group.lower()

    def tags(self) -> list[str]:
        return ["map", "print layout", "PDF", "interpretation", "faults", "structures"]

    def shortHelpString(self) -> str:
        return escaped(HELP)

    def helpUrl(self) -> str:
        return manual_url("walkthrough")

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
        for warning in self._warnings:
            feedback.pushWarning(warning)

        def run(job: Job, sources: dict[str, LayerSource]) -> Result:
            steps.setCurrentStep(next(numbers))
            log = RunFeedback(steps)
            result = run_on_layers(
                self._sidecar, job, sources, log.heartbeat, log.progress, labels
            )
            log.report(result)
            self._warnings += [w for w in result.warnings if w not in self._warnings]
            return result

        try:
            if self._refusal is not None or self._grid is None:
                raise self._refusal or GeoGisError("Choose a grid.")
            method = self._method(context)
            texts = [(o, self._text(o, context)) for o in self._lineaments.options]
            given = [(option, text) for option, text in texts if text is not None]
            options = options_for(method, given)
            self._best = best_of(method.id, self._text(BEST, context))
            distance = self._text(FAULT_DISTANCE, context)
            distance = None if distance == "auto" else distance
            self._found = interpret(
                run,
                self._grid,
                self._faults,
                method.id,
                options,
                distance,
                self._folder,
            )
            refuse_unplaced(self._grid.name, self._found.field.path or "", self._placed)
        except GeoGisError as error:
            raise QgsProcessingException(str(error)) from None
        return {"FOLDER": self._folder}

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        feedback = feedback or QgsProcessingFeedback()
        repeat_in_dialog(self._warnings, self.id(), feedback)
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
        geology = self._layer("GEOLOGY", context)
        faults = self._layer("FAULTS", context)
        layers = map_layers(found, geology, unit_field, faults, self._best)
        # Of faults that miss the grid, the sidecar has warned.
        if geology is not None and misses(geology, layers.field, project):
            feedback.pushWarning(
                f'Nothing of "{geology.name()}" lies on the grid, so the map shows no '
                "geology. Check the layer, and the CRS of both."
            )
        words = Wording(title or self._grid.name, self._grid.name, credits)
        name = _unused_name(
            project, title or f"{layers.lines.name()} – {self._grid.name}"
        )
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
        geology = self._layer("GEOLOGY", context)
        faults = self._layer("FAULTS", context)
        field = self.parameterAsString(given, "UNIT_FIELD", context)
        if field and not (
            hasattr(geology, "fields") and field in geology.fields().names()
        ):
            raise GeoGisError(f'The geology has no field "{field}". Choose another.')
        others = [each for each in (geology, faults) if each is not None]
        self._placed = [each.name() for each in others if is_on_earth(each.crs())]
        if faults is not None:
            self._faults = feature_source(
                faults, QgsVectorLayerFeatureSource(faults), True
            )
        grid = self.parameterAsRasterLayer(given, "INPUT", context)
        self._map = self._path("OUTPUT", context)
        if self._map:
            check_target(self._map)
        files = [file_behind(each) for each in (grid, *others) if each is not None]
        grid_file = str(given["INPUT"]) if grid is None else files[0]
        name = self._grid.name if self._grid else ""
        project = context.project()
        wanted = self._path("FOLDER", context) or usual_folder(project, name, grid_file)
        self._folder = prepare_folder(wanted, self._map, files, project)
        if self._folder != str(Path(wanted)):
            self._warnings.append(
                "The folder holds the layers of an earlier map, which are left alone. "
                f"The new ones are in {Path(self._folder).name}, inside it."
            )

    def _method(self, context: QgsProcessingContext) -> Operation:
        name = self._text(LINES, context) or LINEAMENTS
        if name not in self._methods:
            choices = " or ".join(LINES.choices)
            raise GeoGisError(f'"{LINES.title}" must be {choices}, not "{name}".')
        return self._methods[name]

    def _path(self, name: str, context: QgsProcessingContext) -> str:
        if is_blank(self._parameters.get(name)):
            return ""
        return os.path.abspath(
            str(self.parameterAsFileOutput(self._parameters, name, context))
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


def _unused_name(project: QgsProject, wanted: str) -> str:
    names = (wanted if n == 1 else f"{wanted} ({n})" for n in count(1))
    return next(n for n in names if project.layoutManager().layoutByName(n) is None)
