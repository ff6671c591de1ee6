"""Writes the temporary GeoTIFF of a layer. GDAL's failures become RuntimeError."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any, Callable

from osgeo import gdal

from ..errors import GeoGisError
from ..sidecar.grpc_web import Heartbeat

_CELLS_PER_STRIP = 1 << 20


def create_geotiff(
    path: Path, width: int, height: int, bands: int, cell_type: int
) -> Any:
    driver = gdal.GetDriverByName("GTiff")
    return checked(driver.Create(str(path), width, height, bands, cell_type))


def fill_band(band: Any, read: Callable[[int, int], Any], heartbeat: Heartbeat) -> None:
    """`read(row, rows)` gives a strip of values, with gaps as NaN."""
    band.SetNoDataValue(math.nan)
    strip_rows = max(1, _CELLS_PER_STRIP // band.XSize)
    for row in range(0, band.YSize, strip_rows):
        heartbeat()
        strip = read(row, min(strip_rows, band.YSize - row))
        if band.WriteArray(strip, 0, row) or band.FlushCache():
            raise RuntimeError(gdal.GetLastErrorMsg())


def checked(result: Any) -> Any:
    """GDAL raises or returns None, as the last plugin to choose has left it."""
    if result is None:
        raise RuntimeError(gdal.GetLastErrorMsg())
    return result


def cannot_copy(layer_name: str, error: RuntimeError) -> GeoGisError:
    return GeoGisError(
        f'The layer "{layer_name}" cannot be copied for processing ({error}). '
        "Check that its source is whole and that the disk has room."
    )
