"""What a held mouse button does: moves a vertex or a body, or pans the view."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

from qgis.PyQt.QtCore import QPointF

from ..depth.axes import Axes, Point, Span
from .figure import SectionFigure
from .model import Model, Vertex, place_of, points_of, with_moves, with_point_apart
from .picking import Picker


@dataclass(frozen=True)
class Trial:
    """An edit that is still under the mouse."""

    model: Model
    # Where it is only one vertex that has moved, which the sidecar follows faster.
    move: tuple[Point, Point] | None = None


class Drag(Protocol):
    def to(self, mouse: QPointF) -> Trial | None:
        """None if the model is not affected."""


@dataclass(frozen=True)
class VertexDrag:
    picker: Picker
    model: Model
    vertex: Vertex
    # Takes the vertex away from the other bodies that share it.
    is_apart: bool

    def to(self, mouse: QPointF) -> Trial:
        start = place_of(self.model, self.vertex)
        end = self.picker.landing(mouse, but_of=self.picker.holders(start))
        if self.is_apart:
            return Trial(with_point_apart(self.model, self.vertex, end))
        return Trial(with_moves(self.model, {start: end}), (start, end))


@dataclass(frozen=True)
class BodyDrag:
    picker: Picker
    model: Model
    body: int
    pressed: QPointF

    def to(self, mouse: QPointF) -> Trial:
        along, down = self.picker.rounded(_shift(self.picker.axes, self.pressed, mouse))
        moves = {
            at: (round(at[0] + along, 6), round(at[1] + down, 6))
            for at in points_of(self.model["bodies"][self.body])
        }
        return Trial(with_moves(self.model, moves))


@dataclass(frozen=True)
class Pan:
    figure: SectionFigure
    axes: Axes
    pressed: QPointF

    def to(self, mouse: QPointF) -> None:
        along, down = _shift(self.axes, self.pressed, mouse)
        self.figure.distances = (self.axes.x[0] - along, self.axes.x[1] - along)
        self.figure.depths = (self.axes.y[0] - down, self.axes.y[1] - down)


def zoomed(span: Span, about: float, factor: float) -> Span:
    """It stays between a metre and the size of the Earth."""
    if not 1 < abs(span[1] - span[0]) * factor < 1e7:
        return span
    return about + (span[0] - about) * factor, about + (span[1] - about) * factor


def _shift(axes: Axes, start: QPointF, end: QPointF) -> Point:
    first = axes.values_at(start)
    last = axes.values_at(end)
    return last[0] - first[0], last[1] - first[1]
