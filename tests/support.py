"""Grids, models and process probes for the Python tests."""

import json
import os
import time
from pathlib import Path

import numpy as np
from osgeo import gdal, osr

ROOT = Path(__file__).resolve().parent.parent
NO_DATA = -99999.0
NORTH_UP = (500000.0, 50.0, 0.0, 7010000.0, 0.0, -50.0)


def survey_values(columns=96, rows=80):
    """Two buried poles, with a missing corner and a hole as NaN."""
    y, x = np.mgrid[0 : 1 : rows * 1j, 0 : 1 : columns * 1j]
    values = 0.9 / ((x - 0.35) ** 2 + (y - 0.4) ** 2 + 0.01) ** 1.5
    values -= 1.2 / ((x - 0.7) ** 2 + (y - 0.7) ** 2 + 0.02) ** 1.5
    values[(x + y < 0.2) | (np.hypot(x - 0.75, y - 0.25) < 0.06)] = np.nan
    return values.astype(np.float32)


def write_survey(path, values=None, epsg=32753, transform=NORTH_UP, no_data=NO_DATA):
    """NaN is stored as NO_DATA. With `no_data=None` the file does not declare it."""
    values = survey_values() if values is None else values
    rows, columns = values.shape
    driver = gdal.GetDriverByName("GTiff")
    dataset = driver.Create(str(path), columns, rows, 1, gdal.GDT_Float32)
    dataset.SetGeoTransform(transform)
    if epsg:
        crs = osr.SpatialReference()
        crs.ImportFromEPSG(epsg)
        dataset.SetSpatialRef(crs)
    band = dataset.GetRasterBand(1)
    band.SetUnitType("nT")
    if no_data is not None:
        band.SetNoDataValue(no_data)
    band.WriteArray(np.where(np.isnan(values), NO_DATA, values))
    dataset.FlushCache()
    return path


class Grid:
    """The first band of a raster as GDAL reads it, with gaps as NaN."""

    def __init__(self, path):
        dataset = gdal.Open(str(path))
        assert dataset is not None, f"GDAL cannot open {path}"
        band = dataset.GetRasterBand(1)
        self.gaps = band.GetMaskBand().ReadAsArray() == 0
        self.values = np.where(self.gaps, np.nan, band.ReadAsArray())
        self.transform = dataset.GetGeoTransform()
        self.crs = dataset.GetSpatialRef()
        self.unit = band.GetUnitType()


def assert_lies_on(result, source):
    result, source = Grid(result), Grid(source)
    assert result.transform == source.transform
    # Not IsSame: GeoTIFF spells out a datum that a GXF file only names.
    assert result.crs.GetName() == source.crs.GetName()
    corner = source.transform[0], source.transform[3]
    moved = osr.CoordinateTransformation(source.crs, result.crs).TransformPoint(*corner)
    np.testing.assert_allclose(moved[:2], corner, rtol=1e-12)
    np.testing.assert_array_equal(result.gaps, source.gaps)
    assert np.isfinite(result.values[~result.gaps]).all()


def assert_same_grid(result, expected):
    assert_lies_on(result, expected)
    np.testing.assert_array_equal(Grid(result).values, Grid(expected).values)
    assert Grid(result).unit == Grid(expected).unit


def model_text(cells=64, bodies=1):
    prism = {"type": "prism", "west": 501000, "east": 502000, "south": 7001000}
    prism |= {"north": 7002200, "bottom": 900, "density": 300, "magnetization": 1.5}
    grid = {"west": 500000, "south": 7000000, "cell": 50, "crs": "EPSG:32753"}
    return json.dumps(
        {
            "version": 1,
            "grid": grid | {"columns": cells, "rows": cells},
            "field": {"inclination": -55, "declination": 5},
            "bodies": [prism | {"top": 200 + n / 100} for n in range(bodies)],
        }
    )


def eventually(condition, patience=60):
    """Patience only turns a hang into a failure. No test measures a duration."""
    deadline = time.monotonic() + patience
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(0.02)
    return True


def _process_status(pid):
    return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()


def is_running(pid):
    try:
        return _process_status(pid)[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def hard_at_work(pid):
    """A condition that holds once the process is well past setting a job up."""

    def cpu_seconds():
        return int(_process_status(pid)[11]) / os.sysconf("SC_CLK_TCK")

    start = cpu_seconds()
    return lambda: cpu_seconds() > start + 2


def is_idle(pid):
    """No thread is computing, or waiting for a core, in ten looks in a row."""
    for _ in range(10):
        try:
            threads = [int(each.name) for each in Path(f"/proc/{pid}/task").iterdir()]
            if any(_process_status(f"{pid}/task/{t}")[0] == "R" for t in threads):
                return False
        except (FileNotFoundError, ProcessLookupError):
            return False
        time.sleep(0.02)
    return True
