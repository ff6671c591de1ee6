"""A section through a voxel model, with its drill holes and the slice on the map."""

from __future__ import annotations

import math

from qgis.PyQt.QtCore import QPointF, QRectF, QSizeF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPen

from ...styles.voxels import Slice
from ..depth.axes import INK, Axes, Point, ticks, write
from .colours import Colours
from .cut import Cut

_LEFT, _TOP, _BOTTOM, _RIGHT = 68, 38, 36, 84
_WHITE, _SLICE = QColor("white"), QColor("#1b7f3b")


class CutFigure:
    """Its methods take and give elevations, even where the axis shows depths."""

    def __init__(self, cut: Cut, name: str, colours: Colours, shown: Slice) -> None:
        self.cut, self.name = cut, name
        self.colours = colours
        self.slice = shown
        self.is_true_scale = True
        # The column under the mouse, and the elevation if it is over the section.
        self.cursor: int | None = None
        self.cursor_elevation: float | None = None

    def axes(self, page: QRectF) -> Axes:
        (start, end), (base, top) = self.cut.distances, self.cut.elevations
        box = page.adjusted(_LEFT, _TOP, -_RIGHT, -_BOTTOM)
        if self.is_true_scale:
            size = QSizeF(end - start, top - base)
            box.setSize(size.scaled(box.size(), Qt.AspectRatioMode.KeepAspectRatio))
        return Axes(box, (start, end), (base, top))

    def place_at(self, point: QPointF, page: QRectF) -> Point | None:
        axes = self.axes(page)
        return axes.values_at(point) if axes.box.contains(point) else None

    def caption(self, page: QRectF) -> str:
        if self.cursor is not None and self.cursor_elevation is not None:
            return self._reading(
                self.cut.distance_of(self.cursor), self.cursor_elevation
            )
        if self.is_true_scale:
            return self.name
        axes = self.axes(page)
        step = axes.place(1, 0) - axes.place(0, 1)
        return f"{self.name}, vertical exaggeration {step.y() / step.x():.2g}"

    def paint(self, painter: QPainter, page: QRectF) -> None:
        axes = self.axes(page)
        write(painter, QPointF(_LEFT, 3), self.caption(page), (0, 0))
        if self.cut.has_elevations:
            axes.frame(painter, "Distance (m)", "Elevation (m)")
        else:
            depths = -axes.y[0], -axes.y[1]
            Axes(axes.box, axes.x, depths).frame(painter, "Distance (m)", "Depth (m)")
        # The model has no detail within a cell.
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform, False)
        painter.drawImage(axes.box, self.colours.picture(self.cut.cells))
        painter.setPen(INK)
        painter.drawRect(axes.box)
        self._paint_slice(painter, axes)
        self._paint_holes(painter, axes)
        self._paint_bar(painter, axes.box, page)
        if self.cursor is not None:
            axes.upright(painter, self.cut.distance_of(self.cursor), INK)

    def _reading(self, distance: float, elevation: float) -> str:
        value = self.cut.value_at(distance, elevation)
        what = "No cell" if math.isnan(value) else f"{value:.4g} {self.colours.unit}"
        if self.cut.has_elevations:
            return f"{what} at {distance:.0f} m, elevation {elevation:.0f} m"
        return f"{what} at {distance:.0f} m, {-elevation:.0f} m deep"

    def _paint_slice(self, painter: QPainter, axes: Axes) -> None:
        start, end = axes.x
        corners = axes.place(start, self.slice.top), axes.place(end, self.slice.base)
        painter.setPen(QPen(_SLICE, 1, Qt.PenStyle.DashLine))
        painter.drawRect(QRectF(*corners))

    def _paint_holes(self, painter: QPainter, axes: Axes) -> None:
        with axes.clipped(painter):
            for hole in self.cut.holes:
                axes.line(painter, hole.points, _WHITE, 3.5)
            for hole in self.cut.holes:
                axes.line(painter, hole.points, INK, 1.5)
        named: dict[str, QRectF] = {}
        metrics = painter.fontMetrics()
        # Where names would overlap, the nearest hole keeps its own.
        for hole in sorted(self.cut.holes, key=lambda each: each.offset):
            collar = axes.place(*max(hole.points, key=lambda point: point[1]))
            label = QRectF(0, 0, metrics.horizontalAdvance(hole.name) + 6, 14)
            label.moveCenter(QPointF(collar.x(), axes.box.top() - 9))
            is_over = axes.box.left() <= collar.x() <= axes.box.right()
            is_free = not any(map(label.intersects, named.values()))
            if is_over and is_free and hole.name not in named:
                named[hole.name] = label
                write(painter, label.center(), hole.name)

    def _paint_bar(self, painter: QPainter, beside: QRectF, page: QRectF) -> None:
        height = page.height() - _TOP - _BOTTOM
        box = QRectF(beside.right() + 12, beside.top(), 12, height)
        painter.drawImage(box, self.colours.bar())
        painter.setPen(INK)
        painter.drawRect(box)
        bar = Axes(box, (0, 1), self.colours.span)
        for value in ticks(self.colours.span, height / 24):
            write(painter, bar.place(1.4, value), f"{value:g}", (0, 0.5))
        write(painter, box.bottomLeft() + QPointF(0, 19), self.colours.unit, (0, 0))
