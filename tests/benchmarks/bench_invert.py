"""3-D inversion: a small case beside a dense NumPy script, and a large mesh."""

import json
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, osr

from benchmarks import harness, prisms
from benchmarks.surveys import CELL, write_survey

# A slab that dips east in steps of one cell, and a block.
BOXES = [
    *[(top + 300, top + 500, 600, 1400, top, top + 50) for top in range(100, 500, 50)],
    (1400, 1700, 300, 600, 100, 300),
]
CONTRAST = {"gravity": 500, "magnetic": 0.05}
NOISE = {"gravity": 0.02, "magnetic": 3}
MAIN_FIELD = [
    *("--inclination", prisms.INCLINATION),
    *("--declination", prisms.DECLINATION),
    *("--intensity", prisms.INTENSITY),
]


def write_field(path: Path, field: str, boxes: Any, side: int, seed: int = 1) -> Path:
    """Readings one cell above the ground, with noise."""
    x = CELL * (np.arange(side) + 0.5)
    y = x[::-1, None]
    values = sum(prisms.box_field(field, box, x, y, CELL) for box in boxes)
    noise = np.random.default_rng(seed).normal(0, NOISE[field], (side, side))
    driver = gdal.GetDriverByName("GTiff")
    dataset = driver.Create(str(path), side, side, 1, gdal.GDT_Float32)
    dataset.SetGeoTransform((0, CELL, 0, side * CELL, 0, -CELL))
    crs = osr.SpatialReference()
    crs.SetLocalCS("local")
    dataset.SetSpatialRef(crs)
    band = dataset.GetRasterBand(1)
    band.SetUnitType("mGal" if field == "gravity" else "nT")
    band.WriteArray(CONTRAST[field] * values + noise)
    dataset.FlushCache()
    return path


def truth(boxes: Any, side: int, layers: int) -> Any:
    """The share of each cell that the boxes fill, by layer, row and column."""

    def overlaps(start: float, end: float, cells: int) -> Any:
        return np.diff(np.clip(np.arange(cells + 1), start / CELL, end / CELL))

    shares = np.zeros((layers, side, side))
    for west, east, south, north, top, base in boxes:
        plan = np.outer(overlaps(south, north, side)[::-1], overlaps(west, east, side))
        shares += overlaps(top, base, layers)[:, None, None] * plan
    return shares


def scattered_boxes(count: int, side: int, seed: int = 1) -> Any:
    """Off the mesh: 120 to 500 m along each edge, with tops 40 to 300 m down."""
    random = np.random.default_rng(seed)
    sizes = random.uniform(120, 500, (count, 3))
    corners = random.uniform(200, side * CELL - 700, (count, 2))
    starts = np.column_stack([corners, random.uniform(40, 300, count)])
    return np.stack([starts, starts + sizes], axis=2).reshape(count, 6)


def invert(grid: Path, field: str, style: str, layers: int) -> harness.Command:
    return [
        *(harness.GEOGIS, "invert", grid, "out.tif", "--field", field),
        *("--height", CELL, "--depth", layers * CELL, "--layer", CELL),
        *("--noise", NOISE[field], "--style", style, "--lower", 0),
        *(MAIN_FIELD if field == "magnetic" else []),
        *("--overwrite", "--json"),
    ]


def outcome(command: harness.Command, folder: Path, shares: Any) -> tuple[Any, float]:
    """The report, and the model's correlation with the truth."""
    words = [str(word) for word in command]
    done = subprocess.run(words, cwd=folder, capture_output=True, check=True)
    model = gdal.Open(str(folder / "out.tif")).ReadAsArray()
    return json.loads(done.stdout), np.corrcoef(model.ravel(), shares.ravel())[0, 1]


def run(folder: Path) -> None:
    gdal.UseExceptions()
    _reference_case(folder)
    _other_bodies(folder)
    _large_mesh(folder)


def _reference_case(folder: Path) -> None:
    titles = ["Correlation", "χ²/N", "Iterations", "geogis", "Dense NumPy"]
    harness.print_header("40 × 40 × 20, compact", *titles)
    speeds = {}
    for field in CONTRAST:
        grid = write_field(folder / "small.tif", field, BOXES, 40)
        command = invert(grid, field, "compact", 20)
        report, correlation = outcome(command, folder, truth(BOXES, 40, 20))
        misfit, steps = report["results"]["misfit"], report["results"]["iterations"]
        settings = [NOISE[field], report["chosen"]["padding"], steps]
        dense = harness.peer("numpy_invert.py", grid, field, *settings, "out.npy")
        ours = harness.compare({"geogis": command}, folder, rounds=3)["geogis"]
        theirs = harness.run_once(dense, folder)
        harness.print_row([field, f"{correlation:.2f}", misfit, steps, ours, theirs])
        speeds[field] = theirs.seconds / ours.seconds
    for field, speed in speeds.items():
        harness.print_target(f"Times as fast, {field}", speed, "20", speed >= 20)


def _other_bodies(folder: Path) -> None:
    harness.print_header("Two random boxes, 6 seeds", "Correlation: median, least")
    for field in CONTRAST:
        found = []
        for seed in range(6):
            boxes = scattered_boxes(2, 40, seed)
            grid = write_field(folder / "small.tif", field, boxes, 40, seed)
            command = invert(grid, field, "compact", 20)
            found.append(outcome(command, folder, truth(boxes, 40, 20))[1])
        harness.print_row([field, f"{np.median(found):.2f}, {min(found):.2f}"])


def _large_mesh(folder: Path) -> None:
    survey = write_survey(folder / "survey.tif", 4096, 4096)
    tilt: harness.Command = [harness.GEOGIS, "tilt", survey, "out.tif"]
    unit = harness.compare({"tilt": tilt}, folder, rounds=3)["tilt"]
    harness.print_header("256 × 256 × 32, compact", "geogis", "4096² tilt")
    costs = {}
    for field in CONTRAST:
        grid = write_field(folder / "large.tif", field, scattered_boxes(40, 256), 256)
        costs[field] = harness.run_once(invert(grid, field, "compact", 32), folder)
        harness.print_row([field, costs[field], unit])
    tilts = max(cost.seconds for cost in costs.values()) / unit.seconds
    megabytes = max(cost.megabytes for cost in costs.values())
    harness.print_target("Time in tilts", tilts, "150 at most", tilts <= 150)
    harness.print_target("Megabytes", megabytes, "under 1000", megabytes < 1000)
