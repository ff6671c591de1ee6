"""The model behind the demo: made-up geology, 24 by 20 km, under cover."""

from __future__ import annotations

import math
from typing import Any, Iterator

INCLINATION, DECLINATION = -55, 5

_WEST, _SOUTH = 500_000, 7_000_000

# Kilometres east and north of the south-west corner.
Point = tuple[float, float]
Body = dict[str, Any]


def survey_model() -> dict[str, Any]:
    grid = {"west": _WEST, "south": _SOUTH, "columns": 480, "rows": 400, "cell": 50}
    return {
        "version": 1,
        "grid": {**grid, "crs": "EPSG:32753"},
        "field": {"inclination": INCLINATION, "declination": DECLINATION},
        "noise": {"percent": 0.002, "seed": 1},
        "bodies": [*_basement(), *_folded_beds(), *_ring_intrusion(), *_dykes()],
    }


def _basement() -> Iterator[Body]:
    yield _slab((13, 1), (27, 6.5), width=7000, top=900, bottom=3500, magnetization=0.5)
    yield _slab((-3, 16), (8, 21), width=5000, top=700, bottom=2500, magnetization=0.35)


def _folded_beds() -> Iterator[Body]:
    """Two limbs each of a plunging fold, deeper towards its nose."""
    for reach, spread, magnetization in (13.0, 4.3, 3.5), (9.0, 2.3, 2.2):
        places = [step / 10 for step in range(-11, 12)]
        along = [(reach * (1 - t * t) - 1, spread * t) for t in places]
        trace = [(0.9 * u - 0.44 * v, 5.2 + 0.44 * u + 0.9 * v) for u, v in along]
        for start, end, t in zip(trace, trace[1:], places):
            top = 380 - 170 * abs(t)
            yield _slab(start, end, 380, top, 1500, magnetization)


def _ring_intrusion() -> Iterator[Body]:
    angles = [math.radians(degrees) for degrees in range(0, 361, 15)]
    ring = [(18 + 3.1 * math.cos(a), 14 + 2.6 * math.sin(a)) for a in angles]
    for start, end in zip(ring, ring[1:]):
        yield _slab(start, end, width=600, top=260, bottom=2000, magnetization=1.8)
    yield _slab((17.4, 13.7), (18.6, 14.3), 1100, 350, 2000, magnetization=2.2)


def _dykes() -> Iterator[Body]:
    """Too weak to see well in the field itself. A fault offsets the first."""
    yield _slab((5.5, 21), (11.6, 12.6), 120, 160, 1500, magnetization=0.9)
    yield _slab((12.8, 13.2), (23, -1), 120, 160, 1500, magnetization=0.9)
    yield _slab((9, 7.2), (15, -1), 100, 180, 1500, magnetization=0.7)


def _slab(
    start: Point,
    end: Point,
    width: float,
    top: float,
    bottom: float,
    magnetization: float,
) -> Body:
    """A vertical prism along a line. Sizes in metres, magnetization in A/m."""
    east, north = _WEST + 500 * (start[0] + end[0]), _SOUTH + 500 * (start[1] + end[1])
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
