"""Asks the sidecar for a section through a model, and holds what is drawn of it."""

from __future__ import annotations

import csv
import json
from dataclasses import dataclass
from typing import Any, Mapping

from osgeo import gdal

from ...layers.source import LayerSource
from ..depth.axes import Point, Span
from ..worker import Bench


@dataclass(frozen=True)
class Hole:
    name: str
    # Distance and elevation.
    points: list[Point]
    # Metres from the section, at most.
    offset: float


@dataclass(frozen=True)
class Cut:
    # A row for each level from the top down, with NaN in the air and off the model.
    cells: Any
    distances: Span
    # Of the base, and of the top.
    elevations: Span
    has_elevations: bool
    # The map position of each column of cells.
    places: list[Point]
    holes: list[Hole]
    messages: list[str]

    def column_at(self, distance: float) -> int:
        return _cell_at(distance, self.distances, len(self.places))

    def distance_of(self, column: int) -> float:
        start, end = self.distances
        return start + (column + 0.5) * (end - start) / len(self.places)

    def value_at(self, distance: float, elevation: float) -> float:
        base, top = self.elevations
        row = _cell_at(elevation, (top, base), len(self.cells))
        return float(self.cells[row, self.column_at(distance)])


def cut_through(
    bench: Bench, sources: Mapping[str, LayerSource], options: Mapping[str, str]
) -> Cut:
    outputs = {"output": "section.tif", "profile": "ground.csv"}
    result = bench.run("model-section", sources, outputs, options)
    results = json.loads(result.json)["results"]
    with (bench.folder / "ground.csv").open(newline="", encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["line"] == "1"]
    dataset = gdal.Open(str(bench.folder / "section.tif"))
    left, spacing, *_ = dataset.GetGeoTransform()
    messages = list(result.warnings)
    if len(results["lines"]) > 1:
        messages.append("Only the first part of the line is shown.")
    return Cut(
        dataset.GetRasterBand(1).ReadAsArray(0, 0, len(rows), dataset.RasterYSize),
        (left, left + len(rows) * spacing),
        (results["base"], results["top"]),
        results["has_elevations"],
        [(float(row["x"]), float(row["y"])) for row in rows],
        [_hole(each) for each in results["holes"] if each["line"] == 1],
        messages,
    )


def _hole(listed: dict[str, Any]) -> Hole:
    points = list(zip(listed["distance"], listed["elevation"]))
    return Hole(listed["name"], points, listed["offset"])


def _cell_at(place: float, span: Span, count: int) -> int:
    share = (place - span[0]) / (span[1] - span[0])
    return min(max(int(share * count), 0), count - 1)
