"""The ground and the sensors of a section, for drawing and for snapping."""

from __future__ import annotations

from bisect import bisect
from typing import Sequence

from ...sidecar.messages import ComputeSectionResponse
from ..depth.axes import Point, Span


class Terrain:
    """All in depths below the datum."""

    def __init__(self, answer: ComputeSectionResponse) -> None:
        self.ground = _depths(answer.ground_distances, answer.ground_elevations)
        self.sensors = [_depths(e.distances, e.elevations) for e in answer.readings]
        self.span: Span = (
            min(path[0][0] for path in self.sensors),
            max(path[-1][0] for path in self.sensors),
        )
        known = self.ground or self.sensors[0]
        self.is_above_sea = any(depth != 0 for _, depth in known)

    def surface(self, distance: float) -> float:
        """The ground, or else the lowest sensor."""
        paths = [self.ground] if self.ground else self.sensors
        return max(_on_path(path, distance) for path in paths)

    def sensor(self, distance: float) -> float:
        """With both fields, the magnetometer: most depths come from its grid."""
        return _on_path(self.sensors[-1], distance)


def _depths(distances: Sequence[float], elevations: Sequence[float]) -> list[Point]:
    return [(distance, -up) for distance, up in zip(distances, elevations)]


def _on_path(path: list[Point], distance: float) -> float:
    after = bisect(path, (distance, float("inf")))
    if after in (0, len(path)):
        return path[max(after - 1, 0)][1]
    (start, first), (end, second) = path[after - 1 : after + 1]
    return first + (second - first) * (distance - start) / (end - start)
