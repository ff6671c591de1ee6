"""A moved slider beside a cold run and a pan, through the plugin's own client."""

import importlib
import os
import statistics
import sys
import time
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from osgeo import gdal

from benchmarks import harness
from benchmarks.surveys import write_survey

CASES = [(1024, "none"), (1024, "ragged"), (4096, "none"), (4096, "ragged")]
VIEW = 1024
ROUNDS = 15


class Waits(NamedTuple):
    """Seconds until the last pixel of a view of the whole grid has arrived."""

    opening: float
    # After a new parameter: a draft if there is one, and the exact picture.
    first: float
    exact: float
    # The same first picture, while the exact one of the value before is under way.
    dragged: float
    pan: float


def run(folder: Path) -> None:
    os.environ["GEOGIS_SIDECAR"] = harness.GEOGIS
    sys.path.append(str(harness.REPOSITORY / "gis-plugin"))
    changed = "New parameter: first picture", "Exact picture", "In a drag"
    titles = "Cold `geogis tilt`", "Opening", *changed, "Pan", "First picture in pans"
    harness.print_header("Grid", "40% gaps", *titles)
    shares, pans = [], []
    for side, gaps in CASES:
        survey = write_survey(folder / "survey.tif", side, side, gaps)
        command: harness.Command = [harness.GEOGIS, "tilt", survey, "out.tif"]
        cold = harness.compare({"cold": command}, folder, rounds=3)["cold"].seconds
        waits = _previews(survey, side)
        times = [f"{1000 * each:.0f} ms" for each in (cold, *waits)]
        in_pans = waits.first / waits.pan
        harness.print_row([f"{side} × {side}", gaps, *times, f"{in_pans:.2f}"])
        if side == VIEW:
            shares.append(waits.exact / cold)
        else:
            pans.append(in_pans)
    name = "A new parameter, as a share of a cold run at 1024²"
    harness.print_target(name, max(shares), "0.25 at most", max(shares) <= 0.25)
    name = "The first picture after a new parameter at 4096², in pans"
    harness.print_target(name, max(pans), "2 at most", max(pans) <= 2)


def _previews(survey: Path, side: int) -> Waits:
    messages, preview, process = (
        importlib.import_module(f"geogis_bridge.sidecar.{name}")
        for name in ("messages", "preview", "process")
    )
    west, width, _, north, _, height = gdal.Open(str(survey)).GetGeoTransform()
    sidecar = process.Sidecar(log=print)
    endpoint = sidecar.connect().endpoint

    def arrivals(up: float, east: float = 0, hang_up: bool = False) -> list[float]:
        pixels = [west + east, width * side / VIEW, 0, north, 0, height * side / VIEW]
        inputs: dict[str, Any] = {"input": messages.Source(path=str(survey))}
        view = messages.View(VIEW, VIEW, pixels)
        request = messages.PreviewRequest(
            "tilt", inputs, {"continue-up": str(up)}, view, want_draft=True
        )
        start = time.perf_counter()
        with closing(preview.fetch_frames(endpoint, request, lambda: None)) as frames:
            wanted = islice(frames, 1 if hang_up else None)
            return [time.perf_counter() - start for _ in wanted]

    try:
        opening = arrivals(10)[-1]
        changed, panned = [], []
        # In turns, so that a change in the machine's speed meets both alike.
        for n in range(ROUNDS):
            changed.append(arrivals(20 + n))
            panned.append(arrivals(20 + n, east=7 + n)[-1])
        dragged = [arrivals(20 + ROUNDS + n, hang_up=True)[0] for n in range(ROUNDS)]
    finally:
        sidecar.stop()
    first = statistics.median(times[0] for times in changed)
    exact = statistics.median(times[-1] for times in changed)
    return Waits(
        opening, first, exact, statistics.median(dragged), statistics.median(panned)
    )
