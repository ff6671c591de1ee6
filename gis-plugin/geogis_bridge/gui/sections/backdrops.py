"""What can lie behind a section, ready to be painted."""

from __future__ import annotations

from dataclasses import dataclass

from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QImage, QPainter, QPen, QPolygonF

from ..depth.axes import INK, Axes, Point, Span
from .curve_plot import label
from .terrain import Terrain

DATUM = "datum"
GROUND = "ground"
SENSOR = "sensor"
_STRIP_PIXELS = 7
_SLICES = 100
_PICTURE_OPACITY = 0.55


def depth_of(level: str, terrain: Terrain, distance: float) -> float:
    if level == DATUM:
        return 0
    return terrain.surface(distance) if level == GROUND else terrain.sensor(distance)


@dataclass(frozen=True)
class Outcrop:
    """A mapped unit along the ground. For a fault, both ends are the same."""

    distances: Span
    colour: QColor
    name: str

    def paint(self, painter: QPainter, axes: Axes, terrain: Terrain) -> None:
        start, end = self.distances
        along = [start, *(x for x, _ in terrain.ground if start < x < end), end]
        under = QPointF(0, _STRIP_PIXELS / 2)
        places = [axes.place(x, terrain.surface(x)) + under for x in along]
        if start == end:
            painter.setPen(QPen(self.colour, 2))
            painter.drawLine(places[0] - 3 * under, places[0] + 3 * under)
            return
        pen = QPen(self.colour, _STRIP_PIXELS)
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        painter.setPen(pen)
        painter.drawPolyline(QPolygonF(places))
        width = painter.fontMetrics().horizontalAdvance(self.name)
        if self.name and width < places[-1].x() - places[0].x():
            middle = axes.place((start + end) / 2, terrain.surface((start + end) / 2))
            label(painter, middle + QPointF(-width / 2, _STRIP_PIXELS), self.name)


@dataclass(frozen=True)
class Hole:
    """A drill hole, or one interval of it."""

    # Distances, and depths below `level` at the collar.
    path: list[Point]
    collar: float
    level: str
    colour: QColor
    name: str

    def paint(self, painter: QPainter, axes: Axes, terrain: Terrain) -> None:
        top = depth_of(self.level, terrain, self.collar)
        path = [(distance, top + depth) for distance, depth in self.path]
        axes.line(painter, path, INK, 4)
        axes.line(painter, path, self.colour, 2.5)
        if self.name:
            label(painter, axes.place(*path[-1]) + QPointF(3, 4), self.name)


@dataclass(frozen=True)
class Solution:
    distance: float
    depth: float
    level: str
    error: float
    colour: QColor

    def paint(self, painter: QPainter, axes: Axes, terrain: Terrain) -> None:
        depth = self.depth + depth_of(self.level, terrain, self.distance)
        bar = [(self.distance, depth + sign * self.error) for sign in (-1, 1)]
        axes.line(painter, bar, INK, 0.6)
        axes.dots(painter, [(self.distance, depth)], self.colour, 3, INK)


@dataclass(frozen=True)
class Picture:
    """A raster whose x is distance, and whose y is height above `level`."""

    image: QImage
    distances: Span
    depths: Span
    level: str

    def paint(self, painter: QPainter, axes: Axes, terrain: Terrain) -> None:
        """In upright slices, which follow a sensor that rises and falls."""
        start, end = self.distances
        top, base = self.depths
        slices = 1 if self.level == DATUM else _SLICES
        step = (end - start) / slices
        columns = self.image.width() / slices
        painter.save()
        painter.setOpacity(_PICTURE_OPACITY)
        # Or a seam would show between the slices.
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
        for index in range(slices):
            left = start + index * step
            zero = depth_of(self.level, terrain, left + step / 2)
            box = QRectF(
                axes.place(left, zero + top), axes.place(left + step, zero + base)
            )
            part = QRectF(index * columns, 0, columns, self.image.height())
            painter.drawImage(box, self.image, part)
        painter.restore()
