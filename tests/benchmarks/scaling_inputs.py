"""Inputs of any size for the scaling table. Each writer fills a folder."""

import json
import math
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from scipy import ndimage

from benchmarks import bench_invert, bench_lineaments, harness, prisms
from benchmarks.surveys import CELL, write_survey

CELLS_PER_BOX = 4000
LAYERS = 16
METRES_BETWEEN_READINGS, LINE_SPACING, LINES_PER_TIE = 10, 200, 10
PROFILE_LENGTH = 40_000
DEM_SIDE = 1200


def write_grid(folder: Path, cells: int) -> None:
    """A grid with gaps, and a coarse DEM that reaches far beyond it."""
    side = math.isqrt(cells)
    write_survey(folder / "survey.tif", side, side, "ragged")
    hills = write_survey(folder / "hills.tif", 400, 400)
    corners = [1e5, 7.3e6, 9e5, 6.5e6]
    gdal.Translate(str(folder / "dem.tif"), str(hills), outputBounds=corners)


def write_parts(folder: Path, cells: int) -> None:
    """What makes a grid: its overlapping halves, every fourth row, and a model."""
    side = math.isqrt(cells)
    survey = gdal.Open(str(write_survey(folder / "survey.tif", side, side, "ragged")))
    (folder / "halves").mkdir()
    width = side * 6 // 10
    for left in 0, side - width:
        half = folder / "halves" / f"{left}.tif"
        gdal.Translate(str(half), survey, srcWin=[left, 0, width, side])

    lines = survey.ReadAsArray()[::4, ::2]
    rows, columns = np.nonzero(np.isfinite(lines))
    x, y = 4e5 + 2 * CELL * columns, 7e6 - 4 * CELL * rows
    _write_table(folder / "lines.csv", x=x, y=y, v=lines[rows, columns])

    prism = {"type": "prism", "west": 1e4, "east": 3e4, "south": 1e4, "north": 4e4}
    bodies = [prism | {"top": 200, "bottom": 900, "density": 300}]
    grid = {"columns": side, "rows": side, "cell": CELL}
    _write_model(folder / "model.json", grid=grid, bodies=bodies)


def write_rocks(folder: Path, cells: int) -> None:
    """Edges everywhere, so that what there is to find grows with the grid."""
    side = math.isqrt(cells)
    bench_lineaments.write_case(folder / "rocks.tif", "edges everywhere", side)


def write_lines(folder: Path, count: int) -> None:
    """Lineaments and faults, each one to a square kilometre."""
    random = np.random.default_rng(1)
    crs = {"type": "name", "properties": {"name": "EPSG:32753"}}
    for name in "lines", "faults":
        starts = (4e5, 7e6) + random.uniform(0, 1000 * count**0.5, (count, 1, 2))
        steps = random.normal(0, 200, (count, 1, 2))
        lines = starts + steps * np.arange(5)[:, None]
        shapes = [{"type": "LineString", "coordinates": xy} for xy in lines.tolist()]
        features = [{"type": "Feature", "geometry": shape} for shape in shapes]
        layer = {"type": "FeatureCollection", "crs": crs, "features": features}
        (folder / f"{name}.geojson").write_text(json.dumps(layer))


def write_gravity(folder: Path, cells: int) -> None:
    """Dense boxes, which lie as close together on any size of grid."""
    side = math.isqrt(cells)
    boxes = bench_invert.scattered_boxes(max(cells // CELLS_PER_BOX, 1), side)
    bench_invert.write_field(folder / "gravity.tif", "gravity", boxes, side)


def write_voxels(folder: Path, count: int) -> None:
    """A small inversion's model, widened and filled with blobs."""
    write_gravity(folder, 32**2)
    invert = bench_invert.invert(folder / "gravity.tif", "gravity", "smooth", LAYERS)
    harness.run_once(invert, folder)
    side = math.isqrt(count // LAYERS)
    window = [0, 0, side, side]
    small = str(folder / "out.tif")
    model = gdal.Translate(str(folder / "model.tif"), small, srcWin=window)
    noise = np.random.default_rng(1).standard_normal((LAYERS, side, side), np.float32)
    blobs = ndimage.gaussian_filter(noise, 2)
    model.WriteArray(100 * blobs / blobs.std())


def write_stations(folder: Path, count: int) -> None:
    """Scattered gravity stations in the middle of a DEM that does not grow."""
    dem = gdal.Open(str(write_survey(folder / "dem.tif", DEM_SIDE, DEM_SIDE)), True)
    heights = 500 + dem.ReadAsArray()
    dem.GetRasterBand(1).WriteArray(heights)
    west, _, _, north, _, _ = dem.GetGeoTransform()
    random = np.random.default_rng(1)
    column, row = random.uniform(0.4 * DEM_SIDE, 0.6 * DEM_SIDE, (2, count))
    anomaly = random.standard_normal(count)
    _write_table(
        folder / "stations.csv",
        x=west + CELL * column,
        y=north - CELL * row,
        height=heights[row.astype(int), column.astype(int)],
        gravity=979_000 + anomaly,
        bouguer_anomaly=anomaly,
    )


def write_flight(folder: Path, readings: int) -> None:
    """A square of lines and ties, flown to and fro by a rolling aircraft at 10 Hz."""
    per_line = math.isqrt(readings * LINE_SPACING // METRES_BETWEEN_READINGS)
    lines = readings // per_line
    line, step = np.divmod(np.arange(lines * per_line), per_line)
    along = METRES_BETWEEN_READINGS * np.where(line % 2, per_line - step, step)
    across = LINE_SPACING * (line + 0.5)
    is_tie = line % LINES_PER_TIE == 1
    x, y = np.where(is_tie, across, along), np.where(is_tie, along, across)
    seconds = 0.1 * np.arange(len(line))
    roll, pitch = 0.1 * np.sin(1.3 * seconds), 0.1 * np.sin(2.1 * seconds)
    heading = np.pi * (line % 2 + is_tie / 2) + 0.1 * np.sin(1.7 * seconds)
    geology = 100 * np.sin(x / 700) * np.cos(y / 900)
    _write_table(
        folder / "flight.csv",
        line=line,
        time=1_600_000_000 + seconds,
        x=4e5 + x,
        y=7e6 + y,
        mag=55_000 + geology + 5 * np.sin(line) + 20 * roll,
        flux_x=30_000 * np.cos(heading) + 45_000 * pitch,
        flux_y=30_000 * np.sin(heading) + 45_000 * roll,
        flux_z=45_000 - 30_000 * (pitch * np.cos(heading) + roll * np.sin(heading)),
    )


def write_profile(folder: Path, points: int) -> None:
    """The gravity across a long box, as a table and in a section to be fitted."""
    distance = np.linspace(0, PROFILE_LENGTH, points)
    box = 19_000.5, 21_000.5, -1e6, 1e6, 1000, 3000
    value = 300 * prisms.box_field("gravity", box, distance, 0, 0)
    value += np.random.default_rng(1).normal(0, 0.01, points)
    _write_table(folder / "profile.csv", distance=distance, value=value)
    sketch = {
        "type": "polygon",
        "density": 300,
        "points": [[18_800, 1200], [21_300, 1200], [21_300, 2800], [18_800, 2800]],
        "free": [{"what": "depth"}, {"what": "distance"}],
    }
    readings = {"distance": distance.tolist(), "value": value.tolist()}
    _write_model(folder / "section.json", profile={}, bodies=[sketch], gravity=readings)


def _write_model(path: Path, **parts: object) -> None:
    path.write_text(json.dumps({"version": 1, **parts}))


def _write_table(path: Path, **columns: Any) -> None:
    table = np.column_stack(list(columns.values()))
    np.savetxt(path, table, "%.12g", ",", header=",".join(columns), comments="")
