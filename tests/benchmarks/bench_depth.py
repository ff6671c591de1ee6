"""The scan of NFG's harmonics beside NumPy, and Euler beside tilt."""

from pathlib import Path

import numpy as np

from benchmarks import harness
from benchmarks.surveys import CELL, write_survey

POINTS, LEVELS, DEPTH_STEP = 2000, 100, 50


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
    survey = write_survey(folder / "survey.tif", 4096, 4096)
    euler = [harness.GEOGIS, "euler", survey, "out.gpkg", "--index", 2]
    commands: dict[str, harness.Command] = {
        "tilt": [harness.GEOGIS, "tilt", survey, "out.tif"],
        "Euler, 11 cells": euler,
        "Euler, 101 cells": [*euler, "--window", 101 * CELL],
        "Euler, located": [*euler, "--located"],
    }
    costs = harness.compare(commands, folder, rounds=3)
    harness.print_header("Grid", *commands)
    harness.print_row(["4096 × 4096", *costs.values()])
    ratio = max(cost.seconds for cost in costs.values()) / costs["tilt"].seconds
    harness.print_target("Slowest Euler over tilt", ratio, "5 at most", ratio <= 5)
