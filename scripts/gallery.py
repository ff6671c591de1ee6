"""Draws docs/images/gallery.png: every edge filter on one model, outlines dashed."""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle
from osgeo import gdal

SIDE = 12_000
# West, south, width, length, top and density: shallow, deep, light, and thin.
BODIES = [
    (1500, 6500, 3500, 4000, 150, 300),
    (7000, 6500, 3500, 4000, 600, 300),
    (2000, 1500, 4000, 3000, 300, -300),
    (8500, 1000, 400, 4000, 150, 300),
]
COLUMNS = 7


def main(geogis: str, target: str) -> None:
    def run(*arguments: object) -> Any:
        command = [geogis, *map(str, arguments), "--json"]
        return json.loads(subprocess.check_output(command, stderr=subprocess.DEVNULL))

    (edges,) = [each for each in run("list")["operations"] if each["id"] == "edges"]
    filters = ",".join(edges["options"][0]["choices"])
    with tempfile.TemporaryDirectory() as scratch:
        model, field = Path(scratch, "model.json"), Path(scratch, "gravity.tif")
        model.write_text(json.dumps(_model()))
        run("model", model, field)
        made = run("edges", field, scratch, "--filters", filters, "--denoise", "auto")
        maps = [field, *(Path(file["path"]) for file in made["files"])]
        figure = Figure(figsize=(2 * COLUMNS, 6.6), layout="constrained")
        for axes, path in zip(figure.subplots(3, COLUMNS).flat, maps):
            _draw(axes, path)
    figure.savefig(target, dpi=90)


def _model() -> dict[str, Any]:
    bodies = [
        {"type": "prism", "west": x, "east": x + width, "south": y, "north": y + length}
        | {"top": top, "bottom": top + 500, "density": density}
        for x, y, width, length, top, density in BODIES
    ]
    grid = {"columns": SIDE // 50, "rows": SIDE // 50, "cell": 50}
    return {"version": 1, "grid": grid, "noise": {"percent": 0.1}, "bodies": bodies}


def _draw(axes: Any, path: Path) -> None:
    values = gdal.Open(str(path)).ReadAsArray()
    top = np.percentile(abs(values), 99.5)
    signed = values.min() < 0
    colours = {"cmap": "RdBu_r" if signed else "Greys", "vmin": -top if signed else 0}
    axes.imshow(values, extent=(0, SIDE, 0, SIDE), vmax=top, **colours)
    for x, y, width, length, *_ in BODIES:
        dashes = {"fill": False, "color": "limegreen", "linestyle": "--", "lw": 0.8}
        axes.add_patch(Rectangle((x, y), width, length, **dashes))
    axes.set(title=path.stem, xticks=[], yticks=[])


if __name__ == "__main__":
    main(*sys.argv[1:])
