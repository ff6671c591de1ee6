"""F1 of lineaments against true outlines, for every filter and derivative method."""

import json
import os
import statistics
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal

from benchmarks import harness, outlines
from benchmarks.peers.scipy_edges import edge_cells

sys.path.insert(0, str(harness.REPOSITORY / "gis-plugin"))
from geogis_bridge.sidecar.job import Input, Job, Output, run_job  # noqa: E402
from geogis_bridge.sidecar.process import Sidecar  # noqa: E402

NOISES = (0, 1, 3, 6)
# The defaults were chosen on other scenes: those of the C# tests' generator.
SEEDS = range(1001, 1013)
METHODS = ("spectral", "backward", "taylor", "fd-uc")
FILTERS = (
    "auto thg analytic-signal tilt theta itm tdx tilt-thg tahg tha taas hsv nstd me "
    "eigen-max eigen-min ie tilt-x tilt-y tilt-mhc auto,tahg,taas"
).split()
INCLINED = {"inclination": 50, "declination": 10}


@dataclass
class Scene:
    grids: dict[int, Path]
    truth: outlines.Truth


class Board:
    """Thousands of small runs go to one sidecar, which saves starting it for each."""

    def __init__(self, sidecar: Sidecar, folder: Path) -> None:
        self._client = sidecar.connect()
        self._folder = folder
        self._scenes = 0

    def run(self, operation: str, source: Path, name: str, **options: object) -> Path:
        target = self._folder / name
        job = Job(
            operation,
            {"input": Input(str(source))},
            {"output": Output(str(target))},
            {key.replace("_", "-"): str(value) for key, value in options.items()},
        )
        run_job(self._client, job, lambda _: None)
        return target

    def scene(self, model: outlines.Model, field: str = "auto") -> Scene:
        self._scenes += 1
        path = self._folder / "model.json"
        path.write_text(json.dumps(model))
        clean = gdal.Open(str(self.run("model", path, "m.tif", noise=0, field=field)))
        cells = clean.ReadAsArray()
        random = np.random.default_rng(self._scenes)
        one_percent = abs(cells).max() / 100 * random.standard_normal(cells.shape)
        grids = {n: self._folder / f"{self._scenes}-{n}.tif" for n in NOISES}
        for noise, grid in grids.items():
            copy = clean.GetDriver().CreateCopy(str(grid), clean)
            copy.GetRasterBand(1).WriteArray(cells + noise * one_percent)
            copy.FlushCache()
        return Scene(grids, outlines.Truth(model))

    def lines(self, grid: Path, **options: object) -> list[tuple[Any, float]]:
        return outlines.read_lines(self.run("lineaments", grid, "l.shp", **options))

    def f1(self, scenes: Iterable[Scene], noise: int, **options: object) -> float:
        def score(scene: Scene) -> float:
            lines = [line for line, _ in self.lines(scene.grids[noise], **options)]
            return scene.truth.f1(outlines.along(lines, scene.truth.cell / 2))

        return statistics.mean(map(score, scenes))

    def baseline(self, scene: Scene, noise: int) -> float:
        grid = scene.grids[noise]
        fz = self.run("derivative", grid, "fz.tif", direction="z", denoise="auto")
        dataset = gdal.Open(str(fz))
        rows, columns = edge_cells(dataset.ReadAsArray())
        west, cell, _, north, _, _ = dataset.GetGeoTransform()
        x, y = west + (columns + 0.5) * cell, north - (rows + 0.5) * cell
        return scene.truth.f1(np.column_stack([x, y]))


def run(folder: Path) -> None:
    os.environ["GEOGIS_SIDECAR"] = harness.GEOGIS
    sidecar = Sidecar(log=lambda _: None)
    try:
        board = Board(sidecar, folder)
        random = _defaults(board)
        presets = {name: board.scene(m) for name, m in outlines.presets().items()}
        _presets(board, presets)
        _confidence(board, random)
        _filters(board, random, list(presets.values()))
        _methods(board, random, list(presets.values()))
    finally:
        sidecar.stop()


def _row(title: str, scores: Iterable[float]) -> None:
    harness.print_row([title, *(f"{score:.2f}" for score in scores)])


def _defaults(board: Board) -> list[Scene]:
    def scenes(field: str, rotated: bool, margin: int = 0, **more: Any) -> list[Scene]:
        models = [outlines.random_prisms(seed, rotated, margin) for seed in SEEDS]
        direction = {"field": more} if more else {}
        return [board.scene({**model, **direction}, field) for model in models]

    kinds = {
        "gravity": scenes("gravity", False),
        "gravity, rotated": scenes("gravity", True),
        "gravity, rotated, inside the grid": scenes("gravity", True, 2000),
        "magnetic at the pole, rotated": scenes("magnetic", True),
    }
    harness.print_header("Defaults (plain baseline)", *(f"{n}%" for n in NOISES))
    scores = {}
    for kind, group in kinds.items():
        scores[kind] = {noise: board.f1(group, noise) for noise in NOISES}
        plain = {n: np.mean([board.baseline(s, n) for s in group]) for n in NOISES}
        cells = (f"{scores[kind][n]:.2f} ({plain[n]:.2f})" for n in NOISES)
        harness.print_row([kind, *cells])
    inclined = scenes("magnetic", True, 0, **INCLINED)
    _row(
        "magnetic at 50°, rotated", (board.f1(inclined, n, **INCLINED) for n in NOISES)
    )

    for noise, goal in ((0, 0.85), (0, 0.92), (3, 0.70), (3, 0.85)):
        f1 = (scores["gravity"][noise] + scores["gravity, rotated"][noise]) / 2
        harness.print_target(f"Gravity, {noise}% noise", f1, str(goal), f1 >= goal)
    return kinds["gravity, rotated"][:3] + kinds["magnetic at the pole, rotated"][3:6]


def _presets(board: Board, presets: dict[str, Scene]) -> None:
    harness.print_header("Defaults on the presets", *(f"{n}%" for n in NOISES))
    for name, scene in presets.items():
        _row(name, (board.f1([scene], noise) for noise in NOISES))


def _confidence(board: Board, scenes: list[Scene]) -> None:
    """The share of the length that is on a true edge, over all levels of noise."""
    judged = [
        (confidence, scene.truth.hits(outlines.along([line], scene.truth.cell)))
        for scene in scenes
        for grid in scene.grids.values()
        for line, confidence in board.lines(grid, min_confidence=0)
    ]
    harness.print_header("Confidence", "Lines", "Length on a true edge")
    for low, high in ((0, 0.3), (0.3, 0.5), (0.5, 0.75), (0.75, 1.01)):
        hits = [on_edge for confidence, on_edge in judged if low <= confidence < high]
        share = f"{np.concatenate(hits).mean():.0%}" if hits else ""
        harness.print_row([f"{low} to {min(high, 1)}", len(hits), share])


def _filters(board: Board, random: list[Scene], presets: list[Scene]) -> None:
    columns = [(group, noise) for group in (random, presets) for noise in NOISES]
    titles = (f"{kind} {n}%" for kind in ("random", "presets") for n in NOISES)
    harness.print_header("--filter", *titles)
    for name in FILTERS:
        _row(name, (board.f1(*cell, filter=name, min_confidence=0) for cell in columns))


def _methods(board: Board, random: list[Scene], presets: list[Scene]) -> None:
    """Without smoothing, so that the method alone meets the noise."""
    columns = [(group, noise) for group in (random, presets) for noise in NOISES]
    titles = (f"{kind} {n}%" for kind in ("random", "presets") for n in NOISES)
    harness.print_header("--denoise none --filter, --vertical", *titles)
    plain = {"denoise": "none", "min_confidence": 0, "derivative_order": 1}
    for name in ("auto", "tdx", "hsv"):
        for method in METHODS:
            options: dict[str, Any] = {"filter": name, "vertical": method, **plain}
            _row(f"{name}, {method}", (board.f1(*cell, **options) for cell in columns))
