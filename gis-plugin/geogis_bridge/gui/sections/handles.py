"""What the editor paints over the figure: vertices, a sketch and the mouse's place."""

from __future__ import annotations

from typing import NamedTuple, Optional

from qgis.PyQt.QtCore import QPointF
from qgis.PyQt.QtGui import QColor, QPainter

from ..depth.axes import ACCENT, INK, Axes, Point, write
from .freedom import AXES, entry_for
from .model import Model, bodies_of, points_of
from .terrain import Terrain

_WHITE = QColor("white")


class Selection(NamedTuple):
    body: Optional[int] = None
    point: Optional[int] = None

    def within(self, model: Model) -> Selection:
        """As much of it as an edit or an undo has left."""
        bodies = bodies_of(model)
        if self.body is None or self.body >= len(bodies):
            return Selection()
        if self.point is None or self.point >= len(bodies[self.body]["points"]):
            return Selection(self.body)
        return self


def paint_handles(
    painter: QPainter, axes: Axes, model: Model, selection: Selection
) -> None:
    """A vertex that a fit may move is white, and a fixed one black."""
    for index, body in enumerate(bodies_of(model)):
        radius = 3.5 if index == selection.body else 2
        for point, place in enumerate(points_of(body)):
            is_free = any(entry_for(body, axis, point + 1) for axis in AXES)
            if selection == (index, point):
                axes.dots(painter, [place], ACCENT, 6)
            axes.dots(painter, [place], _WHITE if is_free else INK, radius, INK)


def paint_sketch(
    painter: QPainter, axes: Axes, sketch: list[Point], mouse: QPointF | None
) -> None:
    if sketch:
        loose = [] if mouse is None else [axes.values_at(mouse)]
        axes.line(painter, [*sketch, *loose, sketch[0]], ACCENT, 1)
        axes.dots(painter, sketch, ACCENT, 2.5)


def paint_readout(
    painter: QPainter, axes: Axes, terrain: Terrain, mouse: QPointF | None
) -> None:
    if mouse is None or not axes.box.contains(mouse):
        return
    distance, depth = axes.values_at(mouse)
    above = "ground" if terrain.ground else "sensor"
    text = (
        f"At {distance:.0f} m: {depth - terrain.surface(distance):.0f} m below {above}"
    )
    if terrain.is_above_sea:
        text += f", elevation {-depth:.0f} m"
    write(painter, axes.box.bottomRight() + QPointF(0, 26), text, (1, 0.5))
