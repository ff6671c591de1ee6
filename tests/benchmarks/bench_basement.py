"""Depth to basement beside Bott's iteration in NumPy, on a steep basin under noise."""

from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal

from benchmarks import harness
from benchmarks.prisms import box_field

CONTRAST, WIDTH, DEEPEST, TERRACES = -400, 20_000, 2000, 20
NOISE_SHARE = 0.01


def run(folder: Path) -> None:
    gravity = folder / "gravity.tif"
    ours: harness.Command = [
        *(harness.GEOGIS, "basement", gravity, "out.tif", "--contrast", CONTRAST)
    ]
    bott = harness.peer("numpy_bott.py", gravity, CONTRAST, "out.tif")
    harness.print_header("Cells", "Program", "Cost", "Error", "Deepest")
    seconds = []
    for side, name, command in (
        (48, "NumPy, 10 rounds of Bott", bott),
        (48, "geogis", ours),
        (512, "geogis", ours),
    ):
        truth = _write_basin(gravity, side)
        cost = harness.run_once(command, folder)
        found = gdal.Open(str(folder / "out.tif")).ReadAsArray()
        error = np.linalg.norm(found - truth) / np.linalg.norm(truth)
        deepest = f"{found.max():.0f} m of {DEEPEST}"
        harness.print_row([f"{side} × {side}", name, cost, f"{error:.1%}", deepest])
        seconds.append(cost.seconds)
    speed = seconds[0] / seconds[1]
    harness.print_target("Times as fast as NumPy", speed, "1", speed >= 1)


def _write_basin(path: Path, side: int) -> Any:
    """A stack of prisms whose sides dip at 63°. Returns each cell's mean depth."""
    cell, step = WIDTH / side, DEEPEST / TERRACES
    y, x = cell * (np.indices((side, side)) + 0.5) - WIDTH / 2
    field, depth = np.zeros((2, side, side))
    for top in step * np.arange(TERRACES):
        east, north = 5510 - top / 2, 4010 - top / 2
        box = -east, east, -north, north, top, top + step
        field += CONTRAST * box_field("gravity", box, x, y, 0.01)
        across = np.clip((east - abs(x)) / cell + 0.5, 0, 1)
        depth += step * across * np.clip((north - abs(y)) / cell + 0.5, 0, 1)
    field += np.random.default_rng(1).normal(0, NOISE_SHARE * -field.min(), x.shape)
    driver = gdal.GetDriverByName("GTiff")
    dataset = driver.Create(str(path), side, side, 1, gdal.GDT_Float32)
    dataset.SetGeoTransform((1000, cell, 0, 50_000, 0, -cell))
    dataset.GetRasterBand(1).WriteArray(field)
    dataset.FlushCache()
    return depth
