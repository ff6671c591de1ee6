"""Asks the sidecar for an NFG section, and holds what the panel draws of it."""

from __future__ import annotations

import csv
import json
from dataclasses import dataclass, replace
from typing import Any, Mapping

from qgis.PyQt.QtGui import QImage

from ...errors import Cancelled, GeoGisError
from ...layers.source import FileSource, LayerSource
from ...sidecar.messages import Ramp
from ...styles.ramps import colour_ramp
from .axes import Point, Span
from ..worker import Bench

# Any profile that the sidecar accepts holds this many harmonics.
_ALWAYS_POSSIBLE = "8"
_KEPT_FOR_ANOTHER_N = ("max-depth", "depth-step")


@dataclass(frozen=True)
class Picture:
    """The section for one N. Its colours run evenly through `values`."""

    image: QImage
    distances: Span
    depths: Span
    values: Span
    harmonics: int
    rule: str
    peaks: list[dict[str, Any]]
    neighbours: dict[str, float]


@dataclass(frozen=True)
class Section:
    points: list[Point]
    # The map position of each point. Empty for a table without coordinates.
    places: list[Point]
    curves: dict[str, list[float]]
    # None where the rule found no N, and the user has not yet picked one.
    picture: Picture | None
    messages: list[str]
    options: Mapping[str, str]

    def nearest(self, distance: float) -> int:
        first, last = self.points[0][0], self.points[-1][0]
        share = min(max((distance - first) / (last - first), 0), 1)
        return round(share * (len(self.points) - 1))


def analyse(
    bench: Bench, sources: Mapping[str, LayerSource], options: Mapping[str, str]
) -> Section:
    try:
        return _scan(bench, sources, options)
    except Cancelled:
        raise
    except GeoGisError as refusal:
        # If only the rule failed, the curves still help the user to pick N.
        try:
            curves = _scan(bench, sources, {**options, "harmonics": _ALWAYS_POSSIBLE})
        except GeoGisError:
            raise refusal from None
        advice = "Move the slider to choose N yourself."
        return replace(curves, picture=None, messages=[str(refusal), advice])


def with_harmonics(bench: Bench, section: Section, harmonics: int) -> Section:
    """Sends the profile back as a table: quicker than sampling a grid again."""
    table = bench.folder / "profile.csv"
    with table.open("w", newline="", encoding="utf-8") as file:
        rows = csv.writer(file)
        rows.writerow(["distance", "value"])
        rows.writerows(section.points)
    options = {k: v for k, v in section.options.items() if k in _KEPT_FOR_ANOTHER_N}
    result = bench.run(
        "nfg",
        {"table": FileSource("Profile", str(table))},
        {"output": "section.tif"},
        {**options, "harmonics": str(harmonics)},
    )
    picture = _picture(bench, json.loads(result.json)["results"])
    return replace(section, picture=picture, messages=result.warnings)


def _scan(
    bench: Bench, sources: Mapping[str, LayerSource], options: Mapping[str, str]
) -> Section:
    outputs = {"output": "section.tif", "profile": "used.csv", "curves": "curves.csv"}
    result = bench.run("nfg", sources, outputs, options)
    results = json.loads(result.json)["results"]
    first, *others = [each["line"] for each in results["lines"]]
    with (bench.folder / "used.csv").open(newline="", encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if int(row["line"]) == first]
    several = f"Only line {first} is shown. The Processing tool works on them all."
    return Section(
        [(float(row["distance"]), float(row["value"])) for row in rows],
        [(float(row["x"]), float(row["y"])) for row in rows if row["x"]],
        results["curves"],
        _picture(bench, results),
        [*result.warnings, *([several] if others else [])],
        options,
    )


def _picture(bench: Bench, results: dict[str, Any]) -> Picture:
    from osgeo import gdal

    dataset = gdal.Open(str(bench.folder / "section.tif"))
    columns, rows = dataset.RasterXSize, dataset.RasterYSize
    left, spacing, _, top, _, rise = dataset.GetGeoTransform()
    low, high = dataset.GetRasterBand(1).ComputeRasterMinMax(False)
    high = max(high, low + 0.01)
    scaled = gdal.Translate(
        "",
        dataset,
        format="MEM",
        bandList=[1],
        outputType=gdal.GDT_Byte,
        noData="none",
        scaleParams=[[low, high, 0, 255]],
    )
    cells = bytes(scaled.ReadRaster())
    image = QImage(cells, columns, rows, columns, QImage.Format.Format_Indexed8)
    image.setColorTable(colour_table())
    line = results["lines"][0]["line"]
    return Picture(
        image.convertToFormat(QImage.Format.Format_RGB32),
        (left, left + columns * spacing),
        (-top, -top - rows * rise),
        (low, high),
        results["harmonics"],
        results["rule"],
        [peak for peak in results["peaks"] if peak["line"] == line],
        results["neighbours"],
    )


def colour_table() -> list[int]:
    ramp = colour_ramp(Ramp.FIELD)
    return [ramp.color(index / 255).rgb() for index in range(256)]
