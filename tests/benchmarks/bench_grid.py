"""Gridding beside `gmt blockmean | gmt surface`: its error, and its speed."""

import lzma
import shlex
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, osr

from benchmarks import harness

CELL = 50
SIDE = 12000
OSBORNE = harness.SHARED_DATA / "lines" / "osborne-magnetic.csv.xz"


def field(x: Any, y: Any, seed: int) -> Any:
    """The total field in nT of 60 vertical dipoles, 200 to 800 m deep."""
    random = np.random.default_rng(seed)
    total = 0.004 * x - 0.002 * y
    for _ in range(60):
        east, north = random.uniform(0, SIDE, 2)
        depth, peak = random.uniform(200, 800), random.normal(0, 200)
        squared = ((x - east) ** 2 + (y - north) ** 2) / depth**2
        total = total + peak * (1 - squared / 2) / (1 + squared) ** 2.5
    return total


def flight(azimuth: float, seed: int) -> tuple[Any, Any]:
    """Lines 200 m apart that wander by 15 m, with a reading every 10 m."""
    random = np.random.default_rng(seed)
    along, line = np.meshgrid(np.arange(-SIDE, SIDE, 10.0), np.arange(-SIDE, SIDE, 200))
    phase = random.uniform(0, 7, (len(line), 1))
    across = line + 17 + 15 * np.sin(along / 400 + phase)
    sin, cos = np.sin(np.radians(azimuth)), np.cos(np.radians(azimuth))
    x, y = SIDE / 2 + along * sin + across * cos, SIDE / 2 + along * cos - across * sin
    inside = (np.minimum(x, y) > 0) & (np.maximum(x, y) < SIDE)
    return x[inside], y[inside]


def surveys(seed: int) -> Iterator[tuple[str, Any, Any, float]]:
    for azimuth in (90, 0, 30):
        yield f"lines at {azimuth}°", *flight(azimuth, seed), 0
    yield "lines at 90°, 2 nT of noise", *flight(90, seed), 2
    for count in (5000, 600):
        x, y = np.random.default_rng(seed + 100).uniform(0, SIDE, (2, count))
        yield f"{count} scattered stations", x, y, 0


def commands(table: Path, x: Any, y: Any, tension: float) -> dict[str, harness.Command]:
    ends = [
        CELL * end for v in (x, y) for end in (v.min() // CELL, -(-v.max() // CELL))
    ]
    area = f"-R{'/'.join(f'{end:.0f}' for end in ends)} -I{CELL}"
    pair = f"gmt blockmean {shlex.quote(str(table))} -h1 {area}"
    pair += f" | gmt surface {area} -T{tension} -Gout.nc"
    ours: list[object] = [harness.GEOGIS, "grid", table, "out.tif", "--value", "v"]
    ours += ["--cell", CELL, "--crs", "EPSG:32754", "--tension", tension]
    return {"geogis": ours, "GMT": ["sh", "-c", pair]}


def save(table: Path, x: Any, y: Any, values: Any) -> None:
    np.savetxt(table, np.c_[x, y, values], "%.3f", ",", header="x,y,v", comments="")


def misses(path: Path, seed: int) -> Any:
    """Grid less truth, on the nodes that lie 200 m or more inside the survey."""
    grid = gdal.Open(str(path))
    west, step, _, north, _, down = grid.GetGeoTransform()
    x, y = np.meshgrid(
        west + step * (np.arange(grid.RasterXSize) + 0.5),
        north + down * (np.arange(grid.RasterYSize) + 0.5),
    )
    inside = (np.minimum(x, y) >= 199) & (np.maximum(x, y) <= SIDE - 199)
    return (grid.ReadAsArray() - field(x, y, seed))[inside]


def accuracy(folder: Path) -> None:
    harness.print_header("RMS error in nT", "Tension", "geogis", "GMT", "Ratio")
    table, seed, worst = folder / "synthetic.csv", 1, 0.0
    for name, x, y, noise in surveys(seed):
        errors = np.random.default_rng(seed).normal(0, noise, len(x))
        save(table, x, y, field(x, y, seed) + errors)
        for tension in (0, 0.25) if name == "lines at 90°" else (0,):
            both = commands(table, x, y, tension)
            harness.run_once([*both["geogis"], "--blank", "none"], folder)
            ours = np.sqrt(np.mean(misses(folder / "out.tif", seed) ** 2))
            harness.run_once(both["GMT"], folder)
            theirs = np.sqrt(np.mean(misses(folder / "out.nc", seed) ** 2))
            figures = (f"{each:.2f}" for each in (ours, theirs, ours / theirs))
            harness.print_row([name, tension, *figures])
            worst = max(worst, ours / theirs) if "lines" in name else worst
    harness.print_target(
        "Error on lines over GMT's", worst, "1.1 at most", worst <= 1.1
    )


def speed(folder: Path) -> None:
    original, projected = folder / "osborne.csv", folder / "projected.csv"
    original.write_bytes(lzma.decompress(OSBORNE.read_bytes()))
    readings = np.loadtxt(original, delimiter=",", skiprows=1)
    degrees, utm = osr.SpatialReference(), osr.SpatialReference()
    degrees.SetFromUserInput("OGC:CRS84")
    utm.ImportFromEPSG(32754)
    moved = osr.CoordinateTransformation(degrees, utm).TransformPoints(readings[:, 1:3])
    x, y, _ = np.array(moved).T
    save(projected, x, y, readings[:, 4])

    # GMT gets the readings projected already. The later runs do that work too.
    runs = commands(projected, x, y, 0)
    runs["geogis, from degrees"] = [
        *(harness.GEOGIS, "grid", original, "out.tif"),
        *("--value", "total_field_anomaly_nt", "--cell", CELL),
    ]
    runs["geogis, equivalent sources"] = [
        *runs["geogis, from degrees"],
        *("--method", "sources", "--height", "height_orthometric_m"),
    ]
    costs = harness.compare(runs, folder, rounds=3)
    harness.print_header("Osborne at 50 m", *costs)
    harness.print_row([f"{len(x):,} readings", *costs.values()])
    ratio = costs["GMT"].seconds / costs["geogis"].seconds
    harness.print_target("Times as fast as GMT", ratio, "above 1", ratio > 1)


def run(folder: Path) -> None:
    accuracy(folder)
    if OSBORNE.is_file():
        speed(folder)
    else:
        print(f"\nThe timing needs {OSBORNE}.")
