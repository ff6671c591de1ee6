"""Filters crops of real surveys, and compares them with the survey filtered whole."""

import lzma
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, osr

from benchmarks import harness

SEED = 2026
CROPS = 24
OSBORNE_FIELD = ["--inclination", -53.2, "--declination", 6.7]
DECLINATION = 6.7


@dataclass(frozen=True)
class Trial:
    """A whole survey, what a filter should make of it, and how to crop it."""

    name: str
    field: Any
    truth: Any
    cell: float
    side: int
    operation: str
    options: list[object]


def geogis(*arguments: object) -> None:
    command = [harness.GEOGIS, *map(str, arguments), "--overwrite"]
    subprocess.run(command, check=True, capture_output=True)


def read(path: Path) -> Any:
    return gdal.Open(str(path)).ReadAsArray().astype(float)


def write(path: Path, cells: Any, cell: float) -> Path:
    rows, columns = cells.shape
    driver = gdal.GetDriverByName("GTiff")
    dataset = driver.Create(str(path), columns, rows, 1, gdal.GDT_Float32)
    dataset.SetGeoTransform((1e5, cell, 0, 1e6, 0, -cell))
    dataset.SetSpatialRef(osr.SpatialReference('LOCAL_CS["m",UNIT["metre",1]]'))
    dataset.GetRasterBand(1).WriteArray(cells)
    dataset.FlushCache()
    return path


def surveys(folder: Path) -> Iterator[tuple[str, Any, float, int]]:
    """Each survey's name, cells and cell size, and the side of its crops."""
    table, grid = folder / "osborne.csv", folder / "survey.tif"
    packed = harness.SHARED_DATA / "lines" / "osborne-magnetic.csv.xz"
    table.write_bytes(lzma.decompress(packed.read_bytes()))
    value = "total_field_anomaly_nt"
    geogis("grid", table, grid, "--value", value, "--cell", 50, "--blank", "none")
    yield "Osborne", read(grid), 50, 192
    gravity = harness.SHARED_DATA / "gravity"
    geogis("convert", gravity / "Gravmap2019-grid-grv_cscba.ers", grid)
    yield "Telfer", read(grid), 440, 192
    geogis("convert", gravity / "FSF_gD_2P67_final.ERS", grid)
    yield "Canobie", read(grid), 200, 128


def skewed(at_pole: Any, inclination: float) -> Any:
    """The total field of the same sources at another inclination."""
    rows, columns = at_pole.shape
    padded = np.pad(at_pole - at_pole.mean(), ((rows,), (columns,)), "linear_ramp")
    east = np.fft.rfftfreq(3 * columns)
    north = -np.fft.fftfreq(3 * rows)[:, None]
    dip, azimuth = np.radians([inclination, DECLINATION])
    along = east * np.sin(azimuth) + north * np.cos(azimuth)
    along /= np.maximum(np.hypot(east, north), 1e-12)
    theta = np.sin(dip) + 1j * np.cos(dip) * along
    whole = np.fft.irfft2(np.fft.rfft2(padded) * theta**2, padded.shape)
    return whole[rows:-rows, columns:-columns]


def trials(folder: Path) -> Iterator[Trial]:
    result = folder / "whole.tif"
    for name, field, cell, side in surveys(folder):
        whole = write(folder / "field.tif", field, cell)
        geogis("derivative", whole, result)
        truth = read(result)
        yield Trial(f"{name}, 1VD", field, truth, cell, side, "derivative", [])
        if name != "Osborne":
            continue
        geogis("rtp", whole, result, *OSBORNE_FIELD)
        truth = read(result)
        for dip in (-53, -25, 10):
            title = f"{name}, RTP from {dip}°"
            angles: list[object] = ["--inclination", dip, "--declination", DECLINATION]
            yield Trial(title, skewed(truth, dip), truth, cell, side, "rtp", angles)


def outside_ragged_outline(side: int, turn: float) -> Any:
    """A wavy outline and a hole, which leave 38% gaps."""
    y, x = np.mgrid[-1 : 1 : side * 1j, -1 : 1 : side * 1j]  # type: ignore[misc]
    angle = np.arctan2(y, x)
    reach = 0.9 + 0.1 * np.sin(3 * angle + turn) + 0.06 * np.sin(7 * angle + 2 * turn)
    hole = np.hypot(x - 0.3 * np.cos(turn), y - 0.3 * np.sin(turn)) < 0.15
    return hole | (np.hypot(x, y) > reach + 0.03 * np.sin(19 * angle))


def crops(trial: Trial, ragged: bool) -> Iterator[tuple[Any, Any]]:
    """Kept away from the survey's own border, where the whole is no truth."""
    random = np.random.default_rng(SEED)
    room = np.array(trial.field.shape) - trial.side
    margin = min(80, room.min() // 3)
    for turn in range(CROPS):
        top, left = random.integers(margin, room - margin)
        window = np.s_[top : top + trial.side, left : left + trial.side]
        gaps = ragged & outside_ragged_outline(trial.side, turn)
        yield np.where(gaps, np.nan, trial.field[window]), trial.truth[window]


def score(trial: Trial, field: Any, truth: Any, folder: Path) -> list[float]:
    """Errors by reflection and prediction, the share within two standard errors,
    and the median standard error."""
    crop = write(folder / "crop.tif", field, trial.cell)
    result, error = folder / "result.tif", folder / "error.tif"
    inside = np.isfinite(field)

    def comparable(cells: Any) -> Any:
        values = cells[inside]
        return values - values.mean() if trial.operation == "rtp" else values

    def misses(*options: object) -> Any:
        geogis(trial.operation, crop, result, *trial.options, *options)
        return comparable(read(result)) - comparable(truth)

    reflected, predicted = misses("--pad", "reflect"), misses("--error", error)
    errors = read(error)[inside]
    size = np.linalg.norm(comparable(truth))
    return [
        np.linalg.norm(reflected) / size,
        np.linalg.norm(predicted) / size,
        np.mean(np.abs(predicted) <= 2 * errors),
        np.median(errors) * np.sqrt(errors.size) / size,
    ]


def run(folder: Path) -> None:
    gdal.UseExceptions()
    errors = ["Within two standard errors", "Median standard error"]
    harness.print_header("Crops", "Outline", "reflect", "auto", *errors)
    for trial in trials(folder):
        for ragged in (False, True):
            scores = [score(trial, *crop, folder) for crop in crops(trial, ragged)]
            figures = [f"{mean:.1%}" for mean in np.mean(scores, axis=0)]
            harness.print_row([trial.name, "ragged" if ragged else "square", *figures])
