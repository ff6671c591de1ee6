"""The error of every depth method on the same bodies, all 500 m deep."""

import json
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr, osr

from benchmarks import harness

DEPTH, CELL = 500, 50
PEAK, BACKGROUND = 100, 48_000
INDICES = {"sphere": 3, "cylinder": 2, "dike": 1, "contact": 0}

# Title, shape, eastings of the bodies, cells on a side, noise in percent of the peak.
CASES = [
    *[(shape.capitalize(), shape, [0], 201, 0) for shape in INDICES],
    *[(f"{shape.capitalize()}, 2% noise", shape, [0], 201, 2) for shape in INDICES],
    ("Two cylinders 2 km apart", "cylinder", [-1000, 1000], 201, 0),
    ("Two cylinders 500 m apart", "cylinder", [-250, 250], 201, 0),
    ("Two dikes 500 m apart", "dike", [-250, 250], 201, 0),
    ("Cylinder, data 2 km wide", "cylinder", [0], 41, 0),
    ("Dike, data 2 km wide", "dike", [0], 41, 0),
]


def run(folder: Path) -> None:
    harness.print_header("Body", *_methods("sphere", 0, 0))
    for title, shape, eastings, cells, noise in CASES:
        along = CELL * (np.arange(cells) - cells // 2)
        field = sum(_field(shape, along - east, along[:, None]) for east in eastings)
        scatter = np.random.default_rng(1).normal(0, noise / 100, (cells, cells))
        values = PEAK * (field / np.abs(field).max() + scatter) + BACKGROUND
        write_grid(folder / "survey.tif", values)
        methods = _methods(shape, along[-1], noise).values()
        harness.print_row([title, *(_error(each, folder) for each in methods)])


def _methods(shape: str, reach: float, noise: float) -> dict[str, list[object]]:
    denoise = ["--denoise", "auto" if noise else "none"]
    levels = ["--detrend", "--max-depth", 2 * DEPTH, "--depth-step"]
    nfg = ["nfg", "out.tif", f"--line={-reach},0,{reach},0", *levels, 10]
    euler = ["euler", "out.gpkg", "--index", INDICES[shape], *denoise]
    return {
        "Euler": euler,
        "Euler, located": [*euler, "--located"],
        "Euler inversion": ["euler-inversion", "out.gpkg"],
        "SPI": ["spi", "out.gpkg"],
        "Tilt depth": ["tilt-depth", "out.gpkg", *denoise],
        "NFG, energy": nfg,
        "NFG, relative-max": [*nfg, "--harmonics", "relative-max"],
        "NFG slices": ["nfg-volume", "out.tif", *levels, 25],
        "Spectrum": ["spectrum", "out.csv"],
    }


def _field(shape: str, x: Any, y: Any) -> Any:
    """The total field at the pole, in closed form. Long bodies strike north."""
    if shape == "sphere":
        squared = x**2 + y**2 + DEPTH**2
        return (3 * DEPTH**2 - squared) / squared**2.5
    w = DEPTH + 1j * x + 0 * y
    return {"cylinder": w**-2, "dike": 1 / w, "contact": -1j * np.log(w)}[shape].real


def write_grid(path: Path, values: Any) -> None:
    side = len(values)
    driver = gdal.GetDriverByName("GTiff")
    dataset = driver.Create(str(path), side, side, 1, gdal.GDT_Float64)
    dataset.SetGeoTransform((-side * CELL / 2, CELL, 0, side * CELL / 2, 0, -CELL))
    dataset.SetSpatialRef(osr.SpatialReference('LOCAL_CS["Local",UNIT["metre",1]]'))
    dataset.GetRasterBand(1).WriteArray(values)
    dataset.GetRasterBand(1).SetUnitType("nT")
    dataset.FlushCache()


def _error(method: list[object], folder: Path) -> str:
    """Of the median (and worst) point, strongest peak or deepest segment."""
    command = [harness.GEOGIS, method[0], "survey.tif", *method[1:]]
    words = [*map(str, command), "--json", "--overwrite"]
    done = subprocess.run(words, cwd=folder, capture_output=True, text=True)
    if "finds no number of harmonics" in done.stderr:
        return "none"
    done.check_returncode()
    report = json.loads(done.stdout)
    results = report["results"]
    found = [results.get("median_depth"), results.get("depth")]
    depth = next(filter(None, [*found, *results.get("depths", [])]), None)
    if depth is None:
        return "none"
    text = _percent(depth)
    if results.get("median_depth") and results["count"] > 1:
        points = ogr.Open(str(folder / "out.gpkg"))
        depths = [point["depth"] for point in points.GetLayer(0)]
        text += f" ({_percent(max(depths, key=lambda each: abs(each - DEPTH)))})"
    return f"{text} !" if report["warnings"] else text


def _percent(depth: float) -> str:
    percent = round(100 * (depth / DEPTH - 1))
    return f"{percent:+}%" if percent else "0%"
