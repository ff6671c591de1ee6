"""Scenes with known edges, and the score of lines against them."""

import json
import math
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import ogr
from scipy.spatial import cKDTree

from benchmarks import harness

Model = dict[str, Any]

TOLERANCE_CELLS = 2
PRESETS = harness.REPOSITORY / "server" / "GeoGis.Operations" / "Modelling" / "Presets"


def presets() -> dict[str, Model]:
    return {p.stem: json.loads(p.read_text()) for p in sorted(PRESETS.glob("*.json"))}


def random_prisms(seed: int, rotated: bool, margin: float = 0) -> Model:
    """Seven prisms of both signs. They may overlap, and some run off the grid."""
    random = np.random.default_rng(seed)
    bodies = []
    for index in range(7):
        x, y = random.uniform(margin, 12800 - margin, 2)
        width, length = random.uniform(1000, 3000, 2)
        top, strength = random.uniform(150, 500), random.uniform(0.4, 1) * (-1) ** index
        bodies.append(
            {
                "type": "prism",
                "west": x - width / 2,
                "east": x + width / 2,
                "south": y - length / 2,
                "north": y + length / 2,
                "top": top,
                "bottom": top + random.uniform(300, 1500),
                "rotation": random.uniform(0, 180) * rotated,
                "density": 500 * strength,
                "magnetization": 2 * strength,
            }
        )
    grid = {"west": 0, "south": 0, "columns": 256, "rows": 256, "cell": 50}
    return {"version": 1, "grid": grid, "bodies": bodies}


def read_lines(path: Path) -> list[tuple[Any, float]]:
    """Each line's points, and its confidence."""
    dataset = ogr.Open(str(path))
    return [
        (np.array(feature.geometry().GetPoints()), feature["confidence"])
        for feature in dataset.GetLayer()
    ]


def along(lines: Iterable[Any], step: float) -> Any:
    points = [np.empty((0, 2))]
    for line in lines:
        reach = np.r_[0, np.cumsum(np.hypot(*np.diff(line, axis=0).T))]
        at = np.arange(step / 2, reach[-1], step)
        points.append(np.column_stack([np.interp(at, reach, xy) for xy in line.T]))
    return np.vstack(points)


class Truth:
    """The outlines of a model's bodies, as far as they lie under its grid."""

    def __init__(self, model: Model) -> None:
        grid = model["grid"]
        self.cell = grid["cell"]
        low = np.array([grid["west"], grid["south"]])
        high = low + self.cell * np.array([grid["columns"], grid["rows"]])
        points = along(map(_outline, model["bodies"]), self.cell / 2)
        self.points = points[((points >= low) & (points <= high)).all(axis=1)]
        self._tree = cKDTree(self.points)

    def hits(self, points: Any) -> Any:
        return self._tree.query(points)[0] <= TOLERANCE_CELLS * self.cell

    def f1(self, points: Any) -> float:
        if len(points) == 0 or (precision := self.hits(points).mean()) == 0:
            return 0
        nearest = cKDTree(points).query(self.points)[0]
        recall = (nearest <= TOLERANCE_CELLS * self.cell).mean()
        return float(2 * precision * recall / (precision + recall))


def _outline(body: Model) -> Any:
    if body["type"] == "sphere":
        turn = np.exp(1j * np.linspace(0, 2 * math.pi, 181))
        ring = complex(body["x"], body["y"]) + body["radius"] * turn
    else:
        x = [body[side] for side in ("west", "east", "east", "west", "west")]
        y = [body[side] for side in ("south", "south", "north", "north", "south")]
        box = np.array(x) + 1j * np.array(y)
        centre = box[:4].mean()
        clockwise = np.exp(-1j * math.radians(body.get("rotation", 0)))
        ring = centre + (box - centre) * clockwise
    return np.column_stack([ring.real, ring.imag])
