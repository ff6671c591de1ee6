"""Each family of operations at a usual size, and at ten times the cells."""

import json
import math
from pathlib import Path

import numpy as np
from osgeo import gdal

from benchmarks import harness
from benchmarks.surveys import CELL, write_survey

SIDES = 1500, 4743
FAMILIES = [
    "derivative survey.tif out.tif",
    "tilt survey.tif out.tif --denoise auto",
    "rtp survey.tif out.tif --inclination -55 --declination 5",
    "residual survey.tif out.tif --degree 5",
    "tahg survey.tif out.tif",
    "nstd survey.tif out.tif",
    "tensor survey.tif out.tif",
    "model model.json out.tif",
    "lineaments survey.tif out.gpkg",
    "contacts survey.tif out.gpkg",
    "worms survey.tif out.gpkg",
    "euler survey.tif out.gpkg --index 1 --denoise auto",
    "tilt-depth survey.tif out.gpkg --denoise auto",
    "spectrum survey.tif out.csv",
    "export survey.tif out.png",
    "microlevel survey.tif out.tif --line-spacing 200 --line-azimuth 90",
    "grid lines.csv out.tif --value v --cell 50 --crs EPSG:32753",
]


def run(folder: Path) -> None:
    costs: dict[str, list[harness.Cost]] = {line: [] for line in FAMILIES}
    for side in SIDES:
        write_inputs(folder, side)
        commands = {line: [harness.GEOGIS, *line.split()] for line in FAMILIES}
        for line, cost in harness.compare(commands, folder, rounds=1).items():
            costs[line].append(cost)

    sizes = (f"{side}²" for side in SIDES)
    harness.print_header("Operation", *sizes, "Time ×", "Memory ×", "Bytes a cell")
    few, many = (side**2 for side in SIDES)
    worst_time = worst_memory = 0.0
    for line, (small, large) in costs.items():
        time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
        per_cell = (large.megabytes - small.megabytes) * 1e6 / (many - few)
        growth = [f"{time:.1f}", f"{memory:.1f}", f"{per_cell:.0f}"]
        harness.print_row([line.split()[0], small, large, *growth])
        worst_time, worst_memory = max(worst_time, time), max(worst_memory, memory)
    most = many * math.log(many) / (few * math.log(few))
    harness.print_target(
        "Growth of time", worst_time, f"{most:.1f}", worst_time <= most
    )
    harness.print_target("Growth of memory", worst_memory, "10", worst_memory <= 10)


def write_inputs(folder: Path, side: int) -> None:
    """A grid with gaps, a model, and readings on every fourth row of the grid."""
    survey = write_survey(folder / "survey.tif", side, side, "ragged")
    prism = {"type": "prism", "west": 1e4, "east": 3e4, "south": 1e4, "north": 4e4}
    bodies = [prism | {"top": 200, "bottom": 900, "density": 300}]
    grid = {"columns": side, "rows": side, "cell": CELL}
    model = {"version": 1, "grid": grid, "bodies": bodies}
    (folder / "model.json").write_text(json.dumps(model))

    lines = gdal.Open(str(survey)).ReadAsArray()[::4, ::2]
    rows, columns = np.nonzero(np.isfinite(lines))
    table = np.c_[4e5 + 2 * CELL * columns, 7e6 - 4 * CELL * rows, lines[rows, columns]]
    np.savetxt(folder / "lines.csv", table, "%.8g", ",", header="x,y,v", comments="")
