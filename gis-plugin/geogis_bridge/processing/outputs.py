"""Output ports as Processing parameters, and their values as paths."""

from __future__ import annotations

import os
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingDestinationParameter,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterRasterDestination,
    QgsProcessingParameters,
    QgsProcessingParameterVectorDestination,
)

from ..errors import GeoGisError
from ..sidecar.delivery import is_virtual
from ..sidecar.job import Output
from ..sidecar.messages import DataKind, Port
from .naming import escaped, file_filter, parameter_name
from .values import is_blank

_LAYER_KINDS = (DataKind.RASTER, DataKind.VECTOR, DataKind.TABLE)


def output_parameter(port: Port) -> QgsProcessingDestinationParameter:
    name = parameter_name(port)
    wanted = {"optional": not port.required, "createByDefault": port.required}
    if port.kind == DataKind.RASTER:
        parameter = _RasterDestination(name, port.title, **wanted)
        parameter.setMetadata({"extensions": port.extensions or ["tif"]})
    elif port.kind in _LAYER_KINDS:
        types = QgsProcessing.SourceType
        is_table = port.kind == DataKind.TABLE
        shape = types.TypeVector if is_table else types.TypeVectorAnyGeometry
        parameter = _VectorDestination(name, port.title, shape, **wanted)
        usual = "csv" if is_table else "gpkg"
        parameter.setMetadata({"extensions": port.extensions or [usual]})
    elif port.kind == DataKind.FOLDER:
        parameter = QgsProcessingParameterFolderDestination(name, port.title, **wanted)
    else:
        parameter = QgsProcessingParameterFileDestination(
            name, port.title, file_filter(port), **wanted
        )
    parameter.setHelp(escaped(port.help))
    return parameter


def tick_parameter(port: Port) -> QgsProcessingParameterBoolean:
    """For an output that needs no name, since it is written beside the main one."""
    parameter = QgsProcessingParameterBoolean(parameter_name(port), port.title, False)
    parameter.setHelp(escaped(port.help))
    return parameter


def output_reference(
    port: Port,
    definition: QgsProcessingDestinationParameter,
    parameters: dict[str, Any],
    context: QgsProcessingContext,
) -> str:
    """As QGIS spells it, or empty if skipped. Each call names a new temporary file."""
    value = parameters.get(definition.name())
    if is_blank(value):
        return ""
    if isinstance(value, os.PathLike):
        value = os.fspath(value)
    if port.kind in _LAYER_KINDS:
        return str(
            QgsProcessingParameters.parameterAsOutputLayer(definition, value, context)
        )
    return str(
        QgsProcessingParameters.parameterAsFileOutput(definition, value, context)
    )


def job_output(port: Port, reference: str) -> Output:
    if reference.startswith(("memory:", "ogr:", "postgres:")):
        raise GeoGisError(
            f"{port.title} can only be saved as a file. Give it a file name, or leave "
            "it as a temporary file."
        )
    path = reference if is_virtual(reference) else os.path.abspath(reference)
    return Output(path, is_folder=port.kind == DataKind.FOLDER)


def with_formats(extensions: list[str]) -> list[tuple[str, str]]:
    """As QGIS 4 asks for them. The sidecar goes by the ending alone."""
    return [("GTiff" if each in ("tif", "tiff") else "", each) for each in extensions]


# QGIS would offer every format it knows, and the user's preferred one by default.
class _RasterDestination(QgsProcessingParameterRasterDestination):
    def clone(self) -> _RasterDestination:
        return _RasterDestination(self)

    def defaultFileExtension(self) -> str:
        return self.supportedOutputRasterLayerExtensions()[0]

    def supportedOutputRasterLayerExtensions(self) -> list[str]:
        return list(self.metadata()["extensions"])

    def supportedOutputRasterLayerFormatAndExtensions(self) -> list[tuple[str, str]]:
        return with_formats(self.supportedOutputRasterLayerExtensions())


class _VectorDestination(QgsProcessingParameterVectorDestination):
    def clone(self) -> _VectorDestination:
        return _VectorDestination(self)

    def defaultFileExtension(self) -> str:
        return self.supportedOutputVectorLayerExtensions()[0]

    def supportedOutputVectorLayerExtensions(self) -> list[str]:
        return list(self.metadata()["extensions"])
