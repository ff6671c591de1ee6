"""Lineaments beside tilt, file to file, on a quiet grid and on one full of edges."""

from pathlib import Path

import numpy as np
from osgeo import gdal
from scipy import fft, ndimage

from benchmarks import harness
from benchmarks.surveys import write_survey

SIDE = 4096
BODY_CELLS, DEPTH_CELLS = 40, 4
CASES = "few sources", "few sources, ragged outline", "edges everywhere"


def write_case(path: Path, case: str, side: int) -> None:
    write_survey(path, side, side, "ragged" if "ragged" in case else "none")
    if case == "edges everywhere":
        _fill_with_bodies(path, side)


def _fill_with_bodies(path: Path, side: int) -> None:
    """The magnetic field of a patchwork of rocks, with 1% noise."""
    random = np.random.default_rng(1)
    coarse = random.standard_normal((side // BODY_CELLS,) * 2, np.float32)
    rocks = np.floor(ndimage.zoom(coarse, side / len(coarse), order=1))
    k = 2 * np.pi * np.hypot(fft.fftfreq(side)[:, None], fft.rfftfreq(side))
    field = 100 * fft.irfft2(fft.rfft2(rocks) * np.exp(-DEPTH_CELLS * k).astype("f4"))
    field += 0.01 * abs(field).max() * random.standard_normal(field.shape, np.float32)
    dataset = gdal.Open(str(path), gdal.GA_Update)
    dataset.GetRasterBand(1).WriteArray(field)
    dataset.FlushCache()


def run(folder: Path) -> None:
    survey = folder / "survey.tif"
    commands: dict[str, harness.Command] = {
        "tilt": [harness.GEOGIS, "tilt", survey, "out.tif"],
        "lineaments": [harness.GEOGIS, "lineaments", survey, "out.gpkg"],
    }
    harness.print_header(f"{SIDE} × {SIDE}", *commands, "Ratio")
    ratios = []
    for case in CASES:
        write_case(survey, case, SIDE)
        costs = harness.compare(commands, folder, rounds=3)
        ratios.append(costs["lineaments"].seconds / costs["tilt"].seconds)
        harness.print_row([case, *costs.values(), f"{ratios[-1]:.1f}"])
    worst = max(ratios)
    harness.print_target("Lineaments over tilt", worst, "5 at most", worst <= 5)
