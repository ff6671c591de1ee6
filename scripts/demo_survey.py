"""The model behind the demo: made-up geology, 24 by 25 km, partly under cover."""

from __future__ import annotations

import math
from typing import Any, Iterator

INCLINATION, DECLINATION = -55, 5

CRS, WEST, SOUTH = "EPSG:32753", 500_000, 7_000_000

# Kilometres east and north of the south-west corner.
Point = tuple[float, float]
Body = dict[str, Any]


def survey_model() -> dict[str, Any]:
    grid = {"west": WEST, "south": SOUTH, "columns": 480, "rows": 496, "cell": 50}
    return {
        "version": 1,
        "grid": {**grid, "crs": CRS},
        "field": {"inclination": INCLINATION, "declination": DECLINATION},
        "noise": {"percent": 0.002, "seed": 1},
        "bodies": [*basement(), *folded_beds(), *ring_intrusion(), *dykes()],
    }


def basement() -> Iterator[Body]:
    """Two blocks between faults."""
    yield _slab((1, -5), (29, 6), 7000, top=250, bottom=3500, magnetization=0.7)
    yield _slab((-4, 15), (22, 27.5), 4000, top=200, bottom=2500, magnetization=0.6)


def folded_beds() -> Iterator[Body]:
    """Two limbs each of a plunging fold, deeper towards its nose."""
    for reach, spread, magnetization in (13.0, 4.3, 3.5), (9.0, 2.3, 2.2):
        places = [step / 10 for step in range(-12, 13)]
        along = [(reach * (1 - t * t) - 1, spread * t) for t in places]
        trace = [(0.9 * u - 0.44 * v, 6.2 + 0.44 * u + 0.9 * v) for u, v in along]
        for start, end, t in zip(trace, trace[1:], places):
            top = 380 - 170 * abs(t)
            yield _slab(start, end, 380, top, 1500, magnetization)


def ring_intrusion() -> Iterator[Body]:
    angles = [math.radians(degrees) for degrees in range(0, 361, 10)]
    ring = [(18 + 3.1 * math.cos(a), 16.8 + 2.6 * math.sin(a)) for a in angles]
    for start, end in zip(ring, ring[1:]):
        yield _slab(start, end, width=600, top=260, bottom=2000, magnetization=1.8)


def dykes() -> Iterator[Body]:
    """Too weak to see well in the field itself. A fault offsets them."""
    yield _slab((1.5, 26.5), (11.6, 12.6), 120, 160, 1500, magnetization=0.9)
    yield _slab((12.8, 13.2), (23, -1), 120, 160, 1500, magnetization=0.9)


def _slab(
    start: Point,
    end: Point,
    width: float,
    top: float,
    bottom: float,
    magnetization: float,
) -> Body:
    """A vertical prism along a line. Sizes in metres, magnetization in A/m."""
    east, north = WEST + 500 * (start[0] + end[0]), SOUTH + 500 * (start[1] + end[1])
    length = 1000 * math.dist(start, end)
    return {
        "type": "prism",
        "west": east - width / 2,
        "east": east + width / 2,
        "south": north - length / 2,
        "north": north + length / 2,
        "top": top,
        "bottom": bottom,
        "rotation": math.degrees(math.atan2(end[0] - start[0], end[1] - start[1])),
        "magnetization": magnetization,
    }
