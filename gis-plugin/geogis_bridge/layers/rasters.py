"""A raster layer as an input: its own file where that holds what QGIS shows."""

from __future__ import annotations

import os

from qgis.core import QgsRasterLayer

from ..settings import load_preferences
from .gdal_copy import GdalCopy, has_edited_gaps
from .provider_copy import ProviderCopy
from .source import FileSource, LayerSource, crs_text, file_behind


def raster_source(layer: QgsRasterLayer) -> LayerSource:
    if layer.providerType() != "gdal":
        return ProviderCopy(layer)
    path = _local_path(layer)
    # A remote sidecar takes few formats, and none that is made of several files.
    if path and not has_edited_gaps(layer) and not load_preferences().remote_address:
        return FileSource(layer.name(), path, crs_text(layer.crs()))
    return GdalCopy(layer)


def _local_path(layer: QgsRasterLayer) -> str:
    source: str = layer.source()
    if os.path.exists(source):
        return os.path.abspath(source)
    file = file_behind(layer)
    is_subdataset = os.path.isabs(file) and os.path.isfile(file)
    # An archive's member needs GDAL's virtual files, and "|" adds options of QGIS's.
    return (
        source if is_subdataset and "/vsi" not in source and "|" not in source else ""
    )
