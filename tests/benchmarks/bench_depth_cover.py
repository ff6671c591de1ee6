"""How often depth_err covers the true depth, on smoothed and on crowded grids."""

import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import ogr

from benchmarks import harness
from benchmarks.bench_depth_errors import CELL, write_grid

SIDE, SEED = 256, 17
EAST, NORTH = np.meshgrid(
    *[sign * CELL * (np.arange(SIDE) - (SIDE - 1) / 2) for sign in (1, -1)]
)
PLACES = np.array([-4200, -1400, 1400, 4200])
CROWD_DEPTH = 250

# The field, and the true depth under any points: NaN where no source is near.
Scene = tuple[Any, Callable[[Any, Any], Any]]


def run(folder: Path) -> None:
    random = np.random.default_rng(SEED)
    apart = {index: _long_bodies(index, random) for index in (0, 1, 2)}
    crowded = {index: _crowd(index, random) for index in (0, 1, 2)}

    def noisy(field: Any) -> Any:
        return field + random.normal(0, 2, field.shape)

    def low_passed(field: Any) -> Any:
        return _filtered(noisy(field), lambda k: 1 / (1 + (k * 400 / 2 / np.pi) ** 8))

    print("Median error, and the shares of points within one and two depth_err")
    harness.print_header("Grid", *_methods(0, []))
    cases: list[tuple[str, dict[int, Scene], Callable[[Any], Any], list[str]]] = [
        ("2% noise, `--denoise auto`", apart, noisy, ["--denoise", "auto"]),
        ("2% noise, `--continue-up 150`", apart, noisy, ["--continue-up", "150"]),
        ("2% noise, low-passed at 400 m beforehand", apart, low_passed, []),
        ("Crowded", crowded, np.copy, []),
    ]
    for title, scenes, treat, options in cases:
        found: dict[str, list[Any]] = {}
        for index, (field, truth) in scenes.items():
            write_grid(folder / "survey.tif", treat(field))
            for name, method in _methods(index, options).items():
                found.setdefault(name, []).append(_points(method, truth, folder))
        harness.print_row([title, *(_score(each) for each in found.values())])


def _methods(index: int, options: list[str]) -> dict[str, list[str]]:
    euler = ["euler", "--index", str(index), *options]
    return {
        "Euler": euler,
        "Euler, located": [*euler, "--located"],
        "Euler inversion": ["euler-inversion", *options],
        "SPI": ["spi", *([] if "--denoise" in options else options)],
    }


def _long_bodies(index: int, random: np.random.Generator) -> Scene:
    """Four contacts, dikes or cylinders, 200 to 600 m deep, with peaks near 100."""
    sine, cosine = np.sin(0.4), np.cos(0.4)
    depths = random.uniform(200, 600, PLACES.size)
    field = np.zeros_like(EAST)
    for number, (place, depth) in enumerate(zip(PLACES, depths)):
        w = 1 + 1j * (EAST * cosine + NORTH * sine - place) / depth
        shape = w ** -index if index else (-1) ** number * 1j * np.log(w) / 1.5
        field += 100 * (np.exp(1j * random.uniform(-1, 1)) * shape).real

    def truth(x: Any, y: Any) -> Any:
        apart = np.abs((x * cosine + y * sine)[:, None] - PLACES)
        nearest = depths[apart.argmin(1)]
        return np.where(apart.min(1) < nearest / 2, nearest, np.nan)

    return field, truth


def _crowd(index: int, random: np.random.Generator) -> Scene:
    """Blocks, dikes or pipes of uneven strength, which cross and share one top."""
    tops = np.zeros_like(EAST)
    for _ in range(160 if index == 2 else 30):
        east, north = random.uniform(EAST.min(), EAST.max(), 2)
        turned = (EAST - east + 1j * (NORTH - north)) * np.exp(
            1j * random.normal(0.5, 0.5)
        )
        half_width = random.uniform(500, 1500) if index == 0 else CELL
        half_length = CELL if index == 2 else random.uniform(1000, 3000)
        across = np.clip((half_width - np.abs(turned.real)) / CELL, 0, 1)
        along = np.clip((half_length - np.abs(turned.imag)) / CELL, 0, 1)
        tops += random.lognormal(0, 0.7) * across * along
    field = _filtered(
        tops, lambda k: np.exp(-k * CROWD_DEPTH) * (1 - np.exp(-k * 5000))
    )
    noise = _filtered(random.normal(size=tops.shape), lambda k: np.exp(-k * 60))
    return 50 * field / field.std() + noise, lambda x, _: np.full(x.size, CROWD_DEPTH)


def _filtered(values: Any, gain: Callable[[Any], Any]) -> Any:
    waves = np.fft.fftfreq(2 * SIDE, CELL)[:, None], np.fft.rfftfreq(2 * SIDE, CELL)
    spectrum = np.fft.rfft2(np.pad(values, (0, SIDE), "symmetric"))
    return np.fft.irfft2(spectrum * gain(2 * np.pi * np.hypot(*waves)))[:SIDE, :SIDE]


def _points(method: list[str], truth: Callable[[Any, Any], Any], folder: Path) -> Any:
    """A row for each point on a source: its depth, its stated error and the truth."""
    command = [harness.GEOGIS, method[0], "survey.tif", "out.gpkg", *method[1:]]
    subprocess.run(
        [*command, "--overwrite"], cwd=folder, capture_output=True, check=True
    )
    written = ogr.Open(str(folder / "out.gpkg"))
    rows = [
        (*point.geometry().GetPoint_2D(), point["depth"], point["depth_err"])
        for point in written.GetLayer(0)
    ]
    x, y, depth, error = np.reshape(rows, (-1, 4)).T
    true = truth(x, y)
    return np.column_stack([depth, error, true])[np.isfinite(true)]


def _score(parts: list[Any]) -> str:
    depth, error, true = np.vstack(parts).T
    wrong = np.abs(depth - true)
    once, twice = np.mean(wrong < error), np.mean(wrong < 2 * error)
    return f"{np.median(wrong / true):.0%}; {once:.0%}, {twice:.0%}"
