"""The one Processing algorithm, shaped by an operation of the catalogue."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputRasterLayer,
    QgsProcessingOutputString,
)
from qgis.PyQt.QtGui import QIcon

from ..errors import GeoGisError
from ..layers.open_files import LockedFiles, Reloader
from ..layers.results import STANDARD_MAPS, add_map_set
from ..layers.running import run_on_layers
from ..layers.source import LayerSource
from ..manual import operation_url
from ..sidecar.executable import PLUGIN_FOLDER
from ..sidecar.job import Job
from ..sidecar.messages import Operation, Option, OutputFile, Port
from ..sidecar.process import Sidecar
from ..sidecar.veil import VEIL, veil_path
from .feedback import RunFeedback, is_main_thread
from .inputs import input_parameter, input_sources
from .loading import cancel_loading, load_on_completion, load_with
from .naming import escaped, help_text, parameter_name
from .options import option_parameter, option_text
from .outputs import job_output, output_parameter, output_reference, tick_parameter
from .values import is_blank
from .warnings import repeat_in_dialog

# The object that the command line prints with --json.
RESULT_JSON = "RESULT_JSON"


class OperationAlgorithm(QgsProcessingAlgorithm):
    """QGIS makes an instance per run. Only `prepareAlgorithm` may touch layers."""

    def __init__(
        self, operation: Operation, sidecar: Sidecar, reloader: Reloader
    ) -> None:
        super().__init__()
        self._operation = operation
        self.options = operation.options
        self._sidecar = sidecar
        self._reloader = reloader
        self._sources: dict[str, LayerSource] = {}
        self._refusal: GeoGisError | None = None
        self._locked = LockedFiles(None)
        self._makes_group = False
        self._map_set: list[OutputFile] = []
        self._warnings: list[str] = []

    def createInstance(self) -> OperationAlgorithm:
        return OperationAlgorithm(self._operation, self._sidecar, self._reloader)

    def name(self) -> str:
        return self._operation.id

    def displayName(self) -> str:
        return self._operation.title

    def group(self) -> str:
        return self._operation.group

    def groupId(self) -> str:
        return "-".join(self._operation.group.lower().split())

    def tags(self) -> list[str]:
        return [self._operation.id, *self._operation.aliases]

    def shortDescription(self) -> str:
        return escaped(self._operation.summary)

    def shortHelpString(self) -> str:
        return help_text(self._operation)

    def helpUrl(self) -> str:
        return operation_url(self._operation.id)

    def svgIconPath(self) -> str:
        return str(PLUGIN_FOLDER / "icon.svg")

    def icon(self) -> QIcon:
        return QIcon(self.svgIconPath())

    def initAlgorithm(self, configuration: Any = None) -> None:
        for port in self._operation.inputs:
            self.addParameter(input_parameter(port))
        for option in self._operation.options:
            self.addParameter(option_parameter(option))
        for port in self._operation.outputs:
            if port.id == VEIL:
                self.addParameter(tick_parameter(port))
                name = parameter_name(port)
                self.addOutput(QgsProcessingOutputRasterLayer(name, "Veil"))
            else:
                self.addParameter(output_parameter(port))
        self.addOutput(QgsProcessingOutputString(RESULT_JSON, "Result as JSON"))

    def checkParameterValues(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> tuple[bool, str]:
        """Only blanks: the sidecar explains a bad value, and QGIS does not."""
        operation = self._operation
        items: list[Port | Option] = [*operation.inputs, *operation.options]
        for item in items + [*operation.outputs]:
            name = parameter_name(item)
            default = self._definition(item).defaultValue()
            if item.required and is_blank(parameters.get(name)) and is_blank(default):
                return False, f"{item.title} ({name}) is empty. Give it a value."
        return True, ""

    def prepareAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> bool:
        try:
            for port in self._operation.inputs:
                definition = self._definition(port)
                sources = input_sources(port, definition, parameters, context)
                self._sources.update(sources)
        except GeoGisError as error:
            # Raised here, it would reach a script only as "There were errors".
            self._refusal = error
        self._locked = LockedFiles(context.project())
        # A step of a model is prepared, and ends, on the model's thread.
        self._makes_group = self._operation.id == STANDARD_MAPS and is_main_thread()
        return True

    def processAlgorithm(
        self,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: QgsProcessingFeedback | None,
    ) -> dict[str, Any]:
        run = RunFeedback(feedback or QgsProcessingFeedback())
        ports = {port.id: port for port in self._operation.outputs}
        references: dict[str, str] = {}
        try:
            references = self._references(parameters, context)
            if self._refusal is not None:
                raise self._refusal
            job = Job(self._operation.id, options=self._options(parameters, context))
            for port_id, reference in references.items():
                self._locked.refuse(reference)
                job.outputs[port_id] = job_output(ports[port_id], reference)
            result = run_on_layers(
                self._sidecar, job, self._sources, run.heartbeat, run.progress
            )
        except GeoGisError as error:
            cancel_loading(context, list(references.values()))
            # The one kind of exception that QGIS shows without a traceback.
            raise QgsProcessingException(str(error)) from None
        run.report(result)
        self._warnings = result.warnings
        written = {parameter_name(ports[key]): to for key, to in references.items()}
        main_input = self._sources["input"].name if "input" in self._sources else ""
        for file in result.files:
            self._reloader.replaced.emit(file)
            port, reference = ports[file.port], references.get(file.port, "")
            if port.id == VEIL:
                load_with(context, references["output"], port, reference)
            if self._makes_group:
                self._map_set.append(file)
            else:
                load_on_completion(context, port, reference, file, main_input)
            written.setdefault(parameter_name(port), file.path or "")
        return {**written, RESULT_JSON: result.json}

    def postProcessAlgorithm(
        self, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> dict[str, Any]:
        repeat_in_dialog(self._warnings, self.id(), feedback)
        # Processing has no way to load layers into a group of one's own making.
        has_map = context.project() and QgsApplication.platform() != "qgis_process"
        if self._map_set and has_map:
            add_map_set(context.project(), self._sources["input"].name, self._map_set)
        return {}

    def _definition(self, item: Port | Option) -> Any:
        return self.parameterDefinition(parameter_name(item))

    def _references(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> dict[str, str]:
        """Where each output that is asked for goes."""
        references: dict[str, str] = {}
        for port in self._operation.outputs:
            definition = self._definition(port)
            if port.id != VEIL:
                to = output_reference(port, definition, parameters, context)
                references[port.id] = to
            elif self.parameterAsBoolean(parameters, definition.name(), context):
                references[port.id] = _veil_beside(references["output"])
        return {port_id: to for port_id, to in references.items() if to}

    def _options(
        self, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> dict[str, str]:
        texts = {
            option.id: option_text(
                option, self._definition(option), parameters, context
            )
            for option in self._operation.options
        }
        return {key: text for key, text in texts.items() if text is not None}


def _veil_beside(result: str) -> str:
    if not result:
        raise GeoGisError("The veil is saved beside the result. Give that a file.")
    return veil_path(result)
