"""A moved slider beside a cold run, through the plugin's own client."""

import importlib
import os
import statistics
import sys
import time
from pathlib import Path
from typing import Any

from osgeo import gdal

from benchmarks import harness
from benchmarks.surveys import write_survey

CASES = [(1024, "none"), (1024, "ragged"), (4096, "none")]
VIEW = 1024
ROUNDS = 9


def run(folder: Path) -> None:
    os.environ["GEOGIS_SIDECAR"] = harness.GEOGIS
    sys.path.append(str(harness.REPOSITORY / "gis-plugin"))
    titles = "Cold `geogis tilt`", "First preview", "New parameter", "Pan", "Share"
    harness.print_header("Grid", "40% gaps", *titles)
    shares = []
    for side, gaps in CASES:
        survey = write_survey(folder / "survey.tif", side, side, gaps)
        command: harness.Command = [harness.GEOGIS, "tilt", survey, "out.tif"]
        cold = harness.compare({"cold": command}, folder, rounds=3)["cold"].seconds
        first, changed, panned = _previews(survey, side)
        times = [f"{1000 * each:.0f} ms" for each in (cold, first, changed, panned)]
        harness.print_row([f"{side} × {side}", gaps, *times, f"{changed / cold:.2f}"])
        shares += [changed / cold] if side == VIEW else []
    name = "A new parameter, as a share of a cold run at 1024²"
    harness.print_target(name, max(shares), "0.25 at most", max(shares) <= 0.25)


def _previews(survey: Path, side: int) -> tuple[float, float, float]:
    """Seconds until the last pixel of a view of the whole grid has arrived."""
    messages, preview, process = (
        importlib.import_module(f"geogis_bridge.sidecar.{name}")
        for name in ("messages", "preview", "process")
    )
    west, width, _, north, _, height = gdal.Open(str(survey)).GetGeoTransform()
    sidecar = process.Sidecar(log=print)
    endpoint = sidecar.connect().endpoint

    def seconds(up: float, east: float) -> float:
        pixels = [west + east, width * side / VIEW, 0, north, 0, height * side / VIEW]
        inputs: dict[str, Any] = {"input": messages.Source(path=str(survey))}
        view = messages.View(VIEW, VIEW, pixels)
        request = messages.PreviewRequest(
            "tilt", inputs, {"continue-up": str(up)}, view
        )
        start = time.perf_counter()
        preview.fetch_preview(endpoint, request, lambda: None)
        return time.perf_counter() - start

    try:
        first = seconds(10, 0)
        changed = statistics.median(seconds(20 + n, 0) for n in range(ROUNDS))
        panned = statistics.median(seconds(19 + ROUNDS, 7 + n) for n in range(ROUNDS))
    finally:
        sidecar.stop()
    return first, changed, panned
