"""Synthetic surveys of any size, as tiled Float32 GeoTIFFs."""

from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, osr

CELL = 50.0
GAP_SHARE = 0.4
SOURCES = 24
ROWS_AT_ONCE = 256


def write_survey(path: Path, columns: int, rows: int, gaps: str = "none") -> Path:
    """Gaps: "none", "ragged" (a wavy outline and a hole) or "scattered" cells."""
    gdal.UseExceptions()
    options = ["TILED=YES", "BIGTIFF=IF_SAFER"]
    driver = gdal.GetDriverByName("GTiff")
    dataset = driver.Create(str(path), columns, rows, 1, gdal.GDT_Float32, options)
    dataset.SetGeoTransform((500_000 - columns * CELL / 2, CELL, 0, 7e6, 0, -CELL))
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(32753)
    dataset.SetSpatialRef(crs)
    band = dataset.GetRasterBand(1)
    band.SetNoDataValue(float("nan"))

    random = np.random.default_rng(1)
    sources = random.random((SOURCES, 4), np.float32)
    x = np.linspace(-1, 1, columns, dtype=np.float32)
    all_y = np.linspace(-1, 1, rows, dtype=np.float32)[:, None]
    outline = np.quantile(_outwardness(x[::8], all_y[::8]), 1 - GAP_SHARE)
    for top in range(0, rows, ROWS_AT_ONCE):
        y = all_y[top : top + ROWS_AT_ONCE]
        field = sum(_point_mass(x, y, *source) for source in sources)
        cells = field + 0.01 * random.standard_normal((len(y), columns), np.float32)
        if gaps == "ragged":
            cells[_outwardness(x, y) > outline] = np.nan
        elif gaps == "scattered":
            cells[random.random(cells.shape, np.float32) < GAP_SHARE] = np.nan
        band.WriteArray(cells, 0, top)
    dataset.FlushCache()
    return path


def _point_mass(x: Any, y: Any, east: Any, north: Any, deep: Any, mass: Any) -> Any:
    depth = 0.01 + 0.1 * deep
    squared = (x - 2 * east + 1) ** 2 + ((y - 2 * north + 1) ** 2 + depth**2)
    return 200 * (mass - 0.5) * depth**3 / (squared * np.sqrt(squared))


def _outwardness(x: Any, y: Any) -> Any:
    angle = np.arctan2(y, x)
    reach = 1 + 0.1 * np.sin(3 * angle) + 0.06 * np.sin(7 * angle)
    reach += 0.03 * np.sin(19 * angle)
    return np.where(np.hypot(x - 0.3, y) < 0.15, 9, np.hypot(x, y) / reach)
