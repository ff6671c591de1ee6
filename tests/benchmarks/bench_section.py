"""A dragged vertex beside an empty call, through the plugin's own client."""

import importlib
import json
import math
import os
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from benchmarks import harness

VERTICES = 200
STATIONS = 1000
ROUNDS = 300
# The fields, the number of bodies that the vertices make, and their strike lengths.
CASES: list[tuple[list[str], int, dict[str, int]]] = [
    (["gravity"], 1, {}),
    (["magnetic"], 1, {"left": 2000, "right": 5000}),
    (["gravity", "magnetic"], 10, {"left": 2000, "right": 5000}),
]


def run(folder: Path) -> None:
    os.environ["GEOGIS_SIDECAR"] = harness.GEOGIS
    sys.path.append(str(harness.REPOSITORY / "gis-plugin"))
    process = importlib.import_module("geogis_bridge.sidecar.process")
    titles = "Empty call", "One vertex moved", "Ratio", "Whole model"
    harness.print_header("Readings", "Bodies", "Strike", *titles)
    sidecar = process.Sidecar(log=print)
    ratios = []
    try:
        for fields, bodies, strike in CASES:
            model = _model(fields, bodies, strike)
            empty, moved, whole = _calls(sidecar.connect(), model)
            ratios.append(moved / empty)
            case = [" and ".join(fields), bodies, "limited" if strike else "endless"]
            times = [f"{1000 * each:.2f} ms" for each in (empty, moved, whole)]
            harness.print_row([*case, *times[:2], f"{ratios[-1]:.1f}", times[2]])
    finally:
        sidecar.stop()
    name = f"One of {VERTICES} vertices moved under {STATIONS} stations, in empty calls"
    harness.print_target(name, max(ratios), "3 at most", max(ratios) <= 3)


def _model(fields: list[str], bodies: int, strike: dict[str, int]) -> dict[str, Any]:
    def outline(body: int) -> list[list[float]]:
        count = VERTICES // bodies
        width = 20000 / bodies
        turns = [math.tau * point / count for point in range(count)]
        radii = [0.4 + 0.05 * math.sin(9 * turn) for turn in turns]
        return [
            [
                width * (body + 0.5 + r * math.cos(turn)),
                2000 + 3000 * r * math.sin(turn),
            ]
            for r, turn in zip(radii, turns)
        ]

    rock = {"type": "polygon", "density": 200, "susceptibility": 0.02, **strike}
    readings = {
        "distance": [20 * station for station in range(STATIONS)],
        "elevation": [80 + 50 * math.sin(station / 40) for station in range(STATIONS)],
        "value": [math.cos(station / 90) for station in range(STATIONS)],
        "free": [{"what": "level"}, {"what": "slope"}],
    }
    return {
        "version": 1,
        "profile": {"azimuth": 60},
        "field": {"inclination": -55, "declination": 5, "intensity": 52000},
        "bodies": [{**rock, "points": outline(body)} for body in range(bodies)],
        **dict.fromkeys(fields, readings),
    }


def _calls(client: Any, model: dict[str, Any]) -> tuple[float, float, float]:
    """Median seconds until the answer is decoded. The calls take turns."""
    messages, section = (
        importlib.import_module(f"geogis_bridge.sidecar.{name}")
        for name in ("messages", "section")
    )
    text = json.dumps(model)
    held = section.HeldSection(text, "bench")
    distance, depth = model["bodies"][0]["points"][0]

    def empty(_: int) -> None:
        client.unary(messages.GET_VERSION, messages.GetVersionRequest())

    def move(step: int) -> None:
        moved = messages.VertexMove(distance, depth, distance + 1 + step, depth)
        assert held.compute(client, moved).curves

    def whole(_: int) -> None:
        assert section.HeldSection(text, "bench").compute(client).curves

    def seconds(call: Callable[[int], None], step: int) -> float:
        start = time.perf_counter()
        call(step)
        return time.perf_counter() - start

    turns = [(seconds(empty, step), seconds(move, step)) for step in range(ROUNDS)]
    return (
        statistics.median(turn[0] for turn in turns),
        statistics.median(turn[1] for turn in turns),
        statistics.median(seconds(whole, step) for step in range(21)),
    )
