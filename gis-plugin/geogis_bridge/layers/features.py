"""A vector layer or table as an input: its own file where that holds just its rows."""

from __future__ import annotations

import os
from pathlib import Path

from qgis.core import (
    QgsCoordinateTransformContext,
    QgsFeatureSource,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

from ..errors import GeoGisError
from ..settings import load_preferences
from ..sidecar.grpc_web import Heartbeat
from ..sidecar.job import Input
from .source import FileSource, LayerSource, copy_path, crs_text, file_behind


def feature_source(
    layer: QgsVectorLayer, rows: QgsFeatureSource, all_rows: bool
) -> LayerSource:
    """`rows` are the layer's features to use, and must be safe on another thread."""
    is_its_file = (
        all_rows
        and not load_preferences().remote_address
        and layer.providerType() == "ogr"
        # Also false for one table of several, and for a filter: both extend the source.
        and os.path.isfile(layer.source())
        and not layer.isModified()
        and layer.fields().names() == layer.dataProvider().fields().names()
    )
    if is_its_file:
        path = os.path.abspath(layer.source())
        return FileSource(layer.name(), path, crs_text(layer.crs()))
    return _FeatureCopy(layer, rows)


class _FeatureCopy:
    def __init__(self, layer: QgsVectorLayer, rows: QgsFeatureSource) -> None:
        self.name: str = layer.name()
        self._rows = rows
        self._fields = layer.fields()
        self._shape = layer.wkbType()
        self._crs = layer.crs()
        self._original = file_behind(layer)

    def as_input(self, folder: Path, heartbeat: Heartbeat) -> Input:
        path = copy_path(folder, self.name, "gpkg")
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = "GPKG"
        options.fileEncoding = "UTF-8"
        # A user's own "fid" column may repeat values, so it must not become the key.
        options.layerOptions = ["FID=geogis_row", "SPATIAL_INDEX=NO"]
        context = QgsCoordinateTransformContext()
        writer = QgsVectorFileWriter.create(
            str(path), self._fields, self._shape, self._crs, context, options
        )
        try:
            for feature in self._rows.getFeatures():
                heartbeat()
                if writer.hasError() or not writer.addFeature(feature):
                    break
            if writer.hasError():
                raise GeoGisError(
                    f'The layer "{self.name}" cannot be copied for processing: '
                    f"{writer.errorMessage()} Save it with Export > Save Features As, "
                    "and use that file."
                )
        finally:
            # Only deleting the writer closes its file.
            del writer
        return Input(
            str(path), crs_text(self._crs), upload=True, original=self._original
        )
