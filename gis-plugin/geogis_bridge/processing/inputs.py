"""Input ports as Processing parameters, and their values as sources."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsMapLayer,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterFile,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameters,
    QgsProcessingUtils,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ..errors import GeoGisError
from ..layers.features import feature_source
from ..layers.rasters import raster_source
from ..layers.source import FileSource, LayerSource
from ..sidecar.messages import DataKind, Port
from .naming import escaped, file_filter, parameter_name
from .values import given_value


def input_parameter(port: Port) -> QgsProcessingParameterDefinition:
    name, optional = parameter_name(port), not port.required
    if port.kind == DataKind.RASTER and port.multiple:
        parameter = QgsProcessingParameterMultipleLayers(
            name, port.title, QgsProcessing.SourceType.TypeRaster, optional=optional
        )
    elif port.kind == DataKind.RASTER:
        parameter = QgsProcessingParameterRasterLayer(
            name, port.title, optional=optional
        )
    elif port.kind in (DataKind.VECTOR, DataKind.TABLE):
        types = QgsProcessing.SourceType
        is_table = port.kind == DataKind.TABLE
        accepted = [types.TypeVector if is_table else types.TypeVectorAnyGeometry]
        parameter = QgsProcessingParameterFeatureSource(
            name, port.title, accepted, optional=optional
        )
    elif port.kind == DataKind.FOLDER:
        folder = QgsProcessingParameterFile.Behavior.Folder
        parameter = QgsProcessingParameterFile(
            name, port.title, folder, optional=optional
        )
    else:
        parameter = QgsProcessingParameterFile(
            name, port.title, optional=optional, fileFilter=file_filter(port)
        )
    parameter.setHelp(escaped(port.help))
    return parameter


def input_source(
    port: Port,
    definition: QgsProcessingParameterDefinition,
    parameters: dict[str, Any],
    context: QgsProcessingContext,
) -> LayerSource | None:
    value = given_value(definition, parameters, context)
    return None if value is None else _source(port, definition, value, context)


def input_sources(
    port: Port,
    definition: QgsProcessingParameterDefinition,
    parameters: dict[str, Any],
    context: QgsProcessingContext,
) -> dict[str, LayerSource]:
    """By their keys in a request: "input", and then "input.2" if it takes several."""
    values = given_value(definition, parameters, context)
    if not (port.multiple and isinstance(values, (list, tuple))):
        source = input_source(port, definition, parameters, context)
        return {port.id: source} if source else {}
    keys = [port.id, *(f"{port.id}.{n}" for n in range(2, len(values) + 1))]
    return {
        key: _source(port, definition, value, context)
        for key, value in zip(keys, values)
    }


def _source(
    port: Port,
    definition: QgsProcessingParameterDefinition,
    value: Any,
    context: QgsProcessingContext,
) -> LayerSource:
    if isinstance(value, os.PathLike):
        value = os.fspath(value)
    source = None
    if port.kind == DataKind.RASTER:
        source = _raster(value, context)
    elif (
        port.kind == DataKind.TABLE and isinstance(value, str) and os.path.isfile(value)
    ):
        # The sidecar reads instrument files and untidy tables better than QGIS does.
        source = FileSource.at(value)
    elif port.kind in (DataKind.VECTOR, DataKind.TABLE):
        source = _features(definition, value, context)
    if source is not None:
        return source
    if isinstance(value, str):
        # QGIS cannot open it. The sidecar either can, or says why not.
        return FileSource.at(value)
    if isinstance(value, QgsMapLayer) and not value.isValid():
        if os.path.isabs(value.source()):
            return FileSource.at(value.source())
    raise GeoGisError(
        f"{port.title} ({definition.name()}) is not a usable {port.kind.name.lower()} "
        "input. Choose another layer or file."
    )


def _raster(value: Any, context: QgsProcessingContext) -> LayerSource | None:
    layer = _layer(value, QgsProcessingUtils.LayerHint.Raster, context)
    if layer is None and not os.path.exists(value):
        # Processing 3.22 loads only real files, not a /vsimem/ path or a subdataset.
        layer = QgsRasterLayer(value, Path(value).stem, "gdal")
    is_usable = isinstance(layer, QgsRasterLayer) and layer.isValid()
    return raster_source(layer) if is_usable else None


def _features(
    definition: QgsProcessingParameterDefinition,
    value: Any,
    context: QgsProcessingContext,
) -> LayerSource | None:
    reference, all_rows = value, True
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        # It may ask for a selection, a limit or a filter.
        reference, all_rows = value.source.value(context.expressionContext())[0], False
    layer = _layer(reference, QgsProcessingUtils.LayerHint.Vector, context)
    if not (isinstance(layer, QgsVectorLayer) and layer.isValid()):
        return None
    rows = QgsProcessingParameters.parameterAsSource(definition, value, context)
    return feature_source(layer, rows, all_rows)


def _layer(value: Any, hint: Any, context: QgsProcessingContext) -> Any:
    if isinstance(value, str):
        return QgsProcessingUtils.mapLayerFromString(value, context, True, hint)
    return value
