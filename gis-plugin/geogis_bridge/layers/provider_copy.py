"""Copies a raster that only QGIS can read: a database, a service, a virtual raster.

QGIS's own writer is not used, as it turns some kinds of gap into values.
"""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any

import numpy
from osgeo import gdal
from qgis.core import Qgis, QgsRasterBlockFeedback, QgsRasterLayer, QgsRectangle

from ..errors import GeoGisError
from ..sidecar.grpc_web import Heartbeat
from ..sidecar.job import Input
from .geotiff import cannot_copy, create_geotiff, fill_band
from .source import copy_path, crs_text

_PICTURE_TYPES = (Qgis.DataType.ARGB32, Qgis.DataType.ARGB32_Premultiplied)
# A virtual raster marks its gaps with the lowest Float32, and does not declare it.
_CALCULATOR_GAP = float(numpy.finfo(numpy.float32).min)


class ProviderCopy:
    def __init__(self, layer: QgsRasterLayer) -> None:
        provider = layer.dataProvider()
        self.name: str = layer.name()
        self._width, self._height = provider.xSize(), provider.ySize()
        if self._width <= 0 or provider.dataType(1) in _PICTURE_TYPES:
            raise GeoGisError(
                f'The layer "{self.name}" is a picture of a map, not a grid of values. '
                "Get the survey's grid file and add that to the project."
            )
        self._provider = provider.clone()
        self._extent = provider.extent()
        self._cell_height = self._extent.height() / self._height
        self._crs = crs_text(layer.crs())

    def as_input(self, folder: Path, heartbeat: Heartbeat) -> Input:
        path = copy_path(folder, self.name, "tif")
        try:
            self._write(path, heartbeat)
        except RuntimeError as error:
            raise cannot_copy(self.name, error) from error
        return Input(str(path), self._crs, upload=True)

    def _write(self, path: Path, heartbeat: Heartbeat) -> None:
        bands = self._provider.bandCount()
        is_double = self._provider.dataType(1) == Qgis.DataType.Float64
        cell_type = gdal.GDT_Float64 if is_double else gdal.GDT_Float32
        copy = create_geotiff(path, self._width, self._height, bands, cell_type)
        west, north = self._extent.xMinimum(), self._extent.yMaximum()
        cell_width = self._extent.width() / self._width
        copy.SetGeoTransform((west, cell_width, 0, north, 0, -self._cell_height))
        for band in range(1, bands + 1):
            fill_band(
                copy.GetRasterBand(band),
                lambda row, rows: self._read(band, row, rows),
                heartbeat,
            )

    def _read(self, band: int, row: int, rows: int) -> Any:
        strip = QgsRectangle(self._extent)
        strip.setYMaximum(self._extent.yMaximum() - row * self._cell_height)
        strip.setYMinimum(strip.yMaximum() - rows * self._cell_height)
        feedback = QgsRasterBlockFeedback()
        block = self._provider.block(band, strip, self._width, rows, feedback)
        if feedback.errors() or not block.isValid():
            raise RuntimeError(" ".join(feedback.errors()) or "It gave no data.")
        block.convert(Qgis.DataType.Float64)
        values = numpy.frombuffer(bytes(block.data()), numpy.float64).copy()
        values[values == _CALCULATOR_GAP] = math.nan
        if block.hasNoDataValue():
            values[values == block.noDataValue()] = math.nan
        elif block.hasNoData():
            values[[block.isNoData(index) for index in range(values.size)]] = math.nan
        return values.reshape(rows, self._width)
