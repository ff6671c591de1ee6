"""The scan of NFG's harmonics beside NumPy, and Euler beside tilt."""

from pathlib import Path

import numpy as np
from osgeo import gdal

from benchmarks import harness
from benchmarks.surveys import CELL, write_survey

POINTS, LEVELS, DEPTH_STEP = 2000, 100, 50
SIDE, CROWD = 4096, 20_000


def run(folder: Path) -> None:
    _scan(folder)
    _euler(folder)


def _scan(folder: Path) -> None:
    distance = 20.0 * np.arange(POINTS)
    value = 3000 / ((distance - 19_000) ** 2 + 3000**2)
    table = folder / "profile.csv"
    rows = np.column_stack([distance, value])
    np.savetxt(table, rows, delimiter=",", header="distance,value", comments="")
    deepest = (LEVELS - 1) * DEPTH_STEP
    commands: dict[str, harness.Command] = {
        "geogis": [harness.GEOGIS, "nfg", table, "out.tif", "--curves", "out.csv"]
        + ["--max-depth", deepest, "--depth-step", DEPTH_STEP],
        "NumPy": harness.peer("numpy_nfg.py", table, deepest, DEPTH_STEP, "out.csv"),
    }
    harness.run_once(commands["geogis"], folder)
    ours = np.genfromtxt(folder / "out.csv", delimiter=",", names=True)["value"]
    harness.run_once(commands["NumPy"], folder)
    theirs = np.loadtxt(folder / "out.csv", delimiter=",")[:, 2]
    np.testing.assert_allclose(ours, theirs, atol=1e-5)

    costs = harness.compare(commands, folder)
    harness.print_header("NFG, N = 2 to 200", *commands)
    harness.print_row([f"{POINTS} points, {LEVELS} levels", *costs.values()])
    speed = costs["NumPy"].seconds / costs["geogis"].seconds
    harness.print_target("Times as fast as NumPy", speed, "1", speed >= 1)


def _euler(folder: Path) -> None:
    survey = folder / "survey.tif"
    euler = [harness.GEOGIS, "euler", survey, "out.gpkg", "--index", 2]
    commands: dict[str, harness.Command] = {
        "tilt": [harness.GEOGIS, "tilt", survey, "out.tif"],
        "Euler, 11 cells": euler,
        "Euler, 101 cells": [*euler, "--window", 101 * CELL],
        "Euler, located": [*euler, "--located"],
    }
    harness.print_header(f"{SIDE} × {SIDE}", *commands)
    write_survey(survey, SIDE, SIDE)
    sparse = harness.compare(commands, folder, rounds=3)
    harness.print_row(["A few sources in noise", *sparse.values()])
    _crowd(survey)
    crowded = harness.compare(commands, folder, rounds=3)
    harness.print_row([f"{CROWD} sources", *crowded.values()])
    ratio = max(
        cost.seconds / costs["tilt"].seconds
        for costs in (sparse, crowded)
        for cost in costs.values()
    )
    harness.print_target("Slowest Euler over tilt", ratio, "5 at most", ratio <= 5)


def _crowd(survey: Path) -> None:
    """Point masses five cells deep everywhere, so that few windows can be skipped."""
    random = np.random.default_rng(1)
    masses = np.zeros(SIDE * SIDE, np.float32)
    masses[random.integers(0, masses.size, CROWD)] = random.normal(0, 1000, CROWD)
    k = 2 * np.pi * np.hypot(np.fft.fftfreq(SIDE)[:, None], np.fft.rfftfreq(SIDE))
    field = np.fft.irfft2(np.fft.rfft2(masses.reshape(SIDE, SIDE)) * np.exp(-5 * k))
    dataset = gdal.Open(str(survey), gdal.GA_Update)
    dataset.GetRasterBand(1).WriteArray(field)
    dataset.FlushCache()
