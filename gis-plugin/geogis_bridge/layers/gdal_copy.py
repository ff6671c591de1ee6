"""Copies a GDAL layer cell for cell. QGIS would resample a rotated or south-up grid."""

from __future__ import annotations

import math
from functools import partial
from pathlib import Path
from typing import Any

import numpy
from osgeo import gdal
from qgis.core import QgsRasterLayer, QgsRasterRange

from ..errors import Cancelled
from ..sidecar.grpc_web import Heartbeat
from ..sidecar.job import Input
from .geotiff import cannot_copy, checked, create_geotiff, fill_band
from .source import copy_path, crs_text, file_behind


class BandGaps:
    """What the layer's Transparency settings count as no-data in one band."""

    def __init__(self, layer: QgsRasterLayer, band: int) -> None:
        provider = layer.dataProvider()
        has_own = provider.sourceHasNoDataValue(band)
        self.ignore_own: bool = has_own and not provider.useSourceNoDataValue(band)
        self.extra = [QgsRasterRange(each) for each in provider.userNoDataValues(band)]


def has_edited_gaps(layer: QgsRasterLayer) -> bool:
    return any(gaps.ignore_own or gaps.extra for gaps in _gaps_by_band(layer))


class GdalCopy:
    def __init__(self, layer: QgsRasterLayer) -> None:
        self.name: str = layer.name()
        self._source: str = layer.source()
        self._original = file_behind(layer)
        self._crs = crs_text(layer.crs())
        self._gaps = _gaps_by_band(layer) if has_edited_gaps(layer) else []

    def as_input(self, folder: Path, heartbeat: Heartbeat) -> Input:
        path = copy_path(folder, self.name, "tif")
        name, *extras = self._source.split("|")
        options = [e.partition(":")[2] for e in extras if e.startswith("option:")]
        try:
            dataset = checked(gdal.OpenEx(name, gdal.OF_RASTER, open_options=options))
            if self._gaps:
                _copy_with_gaps(dataset, path, self._gaps, heartbeat)
            else:
                _copy_as_is(dataset, path, heartbeat)
            _note_format(dataset, path)
        except RuntimeError as error:
            # GDAL reports a cancellation as a failure.
            heartbeat()
            raise cannot_copy(self.name, error) from error
        return Input(str(path), self._crs, upload=True, original=self._original)


def _gaps_by_band(layer: QgsRasterLayer) -> list[BandGaps]:
    return [BandGaps(layer, band) for band in range(1, layer.bandCount() + 1)]


def _note_format(dataset: Any, path: Path) -> None:
    """GDAL overlooks the axes of some formats. The sidecar then says so."""
    copy = checked(gdal.OpenEx(str(path), gdal.OF_RASTER | gdal.OF_UPDATE))
    copy.SetMetadataItem("GEOGIS_COPY_OF", dataset.GetDriver().ShortName)


def _copy_as_is(dataset: Any, path: Path, heartbeat: Heartbeat) -> None:
    def carry_on(*_: object) -> bool:
        try:
            heartbeat()
        except Cancelled:
            return False
        return True

    driver = gdal.GetDriverByName("GTiff")
    # A mask in a file of its own would not be uploaded.
    gdal.SetThreadLocalConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES")
    try:
        checked(driver.CreateCopy(str(path), dataset, strict=0, callback=carry_on))
    finally:
        gdal.SetThreadLocalConfigOption("GDAL_TIFF_INTERNAL_MASK", None)


def _copy_with_gaps(
    dataset: Any, path: Path, gaps: list[BandGaps], heartbeat: Heartbeat
) -> None:
    is_double = dataset.GetRasterBand(1).DataType == gdal.GDT_Float64
    cell_type = gdal.GDT_Float64 if is_double else gdal.GDT_Float32
    width, height = dataset.RasterXSize, dataset.RasterYSize
    copy = create_geotiff(path, width, height, len(gaps), cell_type)
    if transform := dataset.GetGeoTransform(can_return_null=True):
        copy.SetGeoTransform(transform)
    copy.SetProjection(dataset.GetProjection())
    copy.SetMetadata(dataset.GetMetadata())
    for number, band_gaps in enumerate(gaps, start=1):
        band, copied = dataset.GetRasterBand(number), copy.GetRasterBand(number)
        copied.SetDescription(band.GetDescription())
        copied.SetUnitType(band.GetUnitType())
        if band.GetColorInterpretation() != gdal.GCI_PaletteIndex:
            copied.SetColorInterpretation(band.GetColorInterpretation())
        fill_band(copied, partial(_values_shown, band, band_gaps), heartbeat)


def _values_shown(band: Any, gaps: BandGaps, row: int, rows: int) -> Any:
    window = (0, row, band.XSize, rows)
    values = checked(band.ReadAsArray(*window)).astype(numpy.float64)
    # QGIS compares the user's no-data values with scaled values.
    values = values * (band.GetScale() or 1.0) + (band.GetOffset() or 0.0)
    if not gaps.ignore_own:
        values[checked(band.GetMaskBand().ReadAsArray(*window)) == 0] = math.nan
    for extra in gaps.extra:
        values[_within(extra, values)] = math.nan
    return values


def _within(limits: QgsRasterRange, values: Any) -> Any:
    # An open end is NaN. Written as negations, it excludes nothing.
    inside = ~(values <= limits.min()) & ~(values >= limits.max())
    for end in (limits.min(), limits.max()):
        if limits.contains(end):
            inside |= values == end
    return inside
