"""Finds what lies under the mouse, and where a dragged vertex should land."""

from __future__ import annotations

import math

from qgis.PyQt.QtCore import QLineF, QPointF, Qt

from ..depth.axes import Axes, Point
from .figure import SectionFigure, outline_of
from .model import Vertex, bodies_of, points_of

# In pixels.
REACH = 8
_GROUND_REACH = 3


class Picker:
    def __init__(
        self, figure: SectionFigure, axes: Axes, favourite: int | None
    ) -> None:
        self.axes = axes
        self._terrain = figure.terrain
        # The selected body first, then those painted last.
        listed = reversed(list(enumerate(bodies_of(figure.model))))
        self._bodies = dict(sorted(listed, key=lambda each: each[0] != favourite))

    def vertex(self, mouse: QPointF, but_of: list[int] | None = None) -> Vertex | None:
        near = {
            Vertex(index, point): QLineF(self.axes.place(*at), mouse).length()
            for index, body in self._bodies.items()
            if index not in (but_of or [])
            for point, at in enumerate(points_of(body))
        }
        nearest = min(near, key=near.__getitem__, default=None)
        return nearest if nearest is not None and near[nearest] <= REACH else None

    def side(self, mouse: QPointF) -> tuple[Point, Point] | None:
        for body in self._bodies.values():
            points = points_of(body)
            for start, end in zip(points, [*points[1:], points[0]]):
                ends = self.axes.place(*start), self.axes.place(*end)
                if _pixels_from_side(mouse, *ends) <= REACH:
                    return start, end
        return None

    def body(self, mouse: QPointF) -> int | None:
        for index, body in self._bodies.items():
            if outline_of(body, self.axes).containsPoint(
                mouse, Qt.FillRule.OddEvenFill
            ):
                return index
        return None

    def holders(self, place: Point) -> list[int]:
        return [i for i, body in self._bodies.items() if place in points_of(body)]

    def landing(self, mouse: QPointF, but_of: list[int] | None = None) -> Point:
        """On another body's vertex if one is near, and never above the ground."""
        if (other := self.vertex(mouse, but_of)) is not None:
            return points_of(self._bodies[other.body])[other.point]
        distance, depth = self.rounded(self.axes.values_at(mouse))
        surface = self._terrain.surface(distance)
        if mouse.y() < self.axes.place(distance, surface).y() + _GROUND_REACH:
            depth = math.ceil(surface * 1000) / 1000
        return distance, depth

    def rounded(self, place: Point) -> Point:
        """To the digits that a pixel can tell."""
        pixel = min(
            abs(self.axes.x[1] - self.axes.x[0]) / self.axes.box.width(),
            abs(self.axes.y[1] - self.axes.y[0]) / self.axes.box.height(),
        )
        digits = max(-math.floor(math.log10(pixel)), 0)
        return round(place[0], digits), round(place[1], digits)


def _pixels_from_side(mouse: QPointF, start: QPointF, end: QPointF) -> float:
    side = end - start
    share = QPointF.dotProduct(mouse - start, side) / (
        QPointF.dotProduct(side, side) or 1
    )
    return float(QLineF(mouse, start + side * min(max(share, 0), 1)).length())
