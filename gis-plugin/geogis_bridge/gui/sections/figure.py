"""The curves of each field over the section, with its bodies and backdrops."""

from __future__ import annotations

from typing import Any, Protocol

from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPen, QPolygonF

from ...sidecar.messages import ComputeSectionResponse
from ..depth.axes import ACCENT, DATA, INK, Axes, Point, Span, span_of, write
from .curve_plot import GREY, label, paint_curves, paint_key, value_span
from .model import Body, Model, bodies_of, colour_of, name_of, points_of
from .terrain import Terrain

_LEFT = 68
_TOP = 18
_BOTTOM = 35
_RIGHT = 14
_GAP = 7
# Of the height, for each plot, by the number of fields.
_CURVE_SHARES = {1: 0.36, 2: 0.25}
_SOIL = QColor("#7a5230")
_PROPERTIES = {"density": "kg/m³", "susceptibility": "SI", "magnetization": "A/m"}


class Backdrop(Protocol):
    def paint(self, painter: QPainter, axes: Axes, terrain: Terrain) -> None:
        """The axes are in distance and depth."""


class SectionFigure:
    def __init__(self, model: Model, answer: ComputeSectionResponse) -> None:
        self.model = model
        self.title = ""
        self.behind: list[Backdrop] = []
        self.in_front: list[Backdrop] = []
        # The results of a fit, until the next edit.
        self.fitted: list[dict[str, Any]] = []
        self.show_answer(answer, rescale=True)
        self.show_all()

    def show_answer(self, answer: ComputeSectionResponse, rescale: bool) -> None:
        self.answer = answer
        if rescale:
            self.terrain = Terrain(answer)
            self._value_spans = [value_span(*pair) for pair in self._pairs()]

    def show_all(self) -> None:
        """The readings from end to end, and every body down to its base."""
        start, end = self.terrain.span
        paths = [self.terrain.ground, *self.terrain.sensors]
        top = min(depth for path in paths for _, depth in path)
        depths = [at[1] for body in bodies_of(self.model) for at in points_of(body)]
        usual = self.terrain.surface(start) + (end - start) / 6
        base = min(max([usual, *depths]), top + 2 * (end - start))
        self.distances: Span = span_of([start, end], 0.01)
        self.depths: Span = (base + 0.08 * (base - top), top - 0.1 * (base - top))

    def show_bases(self) -> None:
        """Deepens the view, if a body has grown out of it."""
        distances = self.distances
        depths = self.depths
        self.show_all()
        self.distances = distances
        self.depths = (max(self.depths[0], depths[0]), depths[1])

    def section_axes(self, page: QRectF) -> Axes:
        box = page.adjusted(_LEFT, _TOP, -_RIGHT, -_BOTTOM)
        box.setTop(self.curve_axes(page)[-1].box.bottom() + _GAP)
        return Axes(box, self.distances, self.depths)

    def curve_axes(self, page: QRectF) -> list[Axes]:
        area = page.adjusted(_LEFT, _TOP, -_RIGHT, -_BOTTOM)
        height = area.height() * _CURVE_SHARES[len(self._value_spans)]
        return [
            Axes(
                QRectF(area.left(), _TOP + row * height, area.width(), height - _GAP),
                self.distances,
                span,
            )
            for row, span in enumerate(self._value_spans)
        ]

    def paint(self, painter: QPainter, page: QRectF) -> None:
        axes = self.section_axes(page)
        room = paint_key(painter, QPointF(axes.box.right(), _TOP / 2)) - _LEFT
        heading = painter.fontMetrics().elidedText(
            self._heading(axes), Qt.TextElideMode.ElideLeft, int(room)
        )
        write(painter, QPointF(_LEFT, _TOP / 2), heading, (0, 0.5))
        for plot, pair in zip(self.curve_axes(page), self._pairs()):
            paint_curves(painter, plot, *pair)
        if self.terrain.is_above_sea:
            heights = (-self.depths[0], -self.depths[1])
            framed = Axes(axes.box, self.distances, heights)
            framed.frame(painter, "Distance (m)", "Elevation (m)")
        else:
            datum = "ground" if self.terrain.ground else "sensor"
            axes.frame(painter, "Distance (m)", f"Below {datum} (m)")
        with axes.clipped(painter):
            self._paint_section(painter, axes)

    def _pairs(self) -> list[tuple[Any, Any]]:
        curves = {curve.field: curve for curve in self.answer.curves}
        return [(each, curves.get(each.field)) for each in self.answer.readings]

    def _heading(self, axes: Axes) -> str:
        along = axes.box.width() / (axes.x[1] - axes.x[0])
        down = axes.box.height() / (axes.y[0] - axes.y[1])
        azimuth = self.model["profile"].get("azimuth")
        towards = "" if azimuth is None else f", towards {azimuth % 360:03.0f}°"
        return f"{self.title}{towards}, vertical scale × {down / along:.2g}"

    def _paint_section(self, painter: QPainter, axes: Axes) -> None:
        for backdrop in self.behind:
            backdrop.paint(painter, axes, self.terrain)
        bodies = bodies_of(self.model)
        for index, body in enumerate(bodies):
            fill = QColor(colour_of(body, index))
            fill.setAlpha(70 if self.behind else 190)
            painter.setBrush(fill)
            painter.setPen(QPen(ACCENT if self.answer.fault else INK, 1))
            painter.drawPolygon(outline_of(body, axes))
        for path in self.terrain.sensors:
            axes.line(painter, path, DATA, 0.7)
        if self.terrain.ground:
            ends = [(x, self.terrain.surface(x)) for x in self.distances]
            axes.line(painter, sorted([*self.terrain.ground, *ends]), _SOIL, 1)
        for backdrop in self.in_front:
            backdrop.paint(painter, axes, self.terrain)
        self._paint_errors(painter, axes)
        for index, body in enumerate(bodies):
            _paint_name(painter, axes, body, index)

    def _paint_errors(self, painter: QPainter, axes: Axes) -> None:
        for value in self.fitted:
            if value["point"] is not None:
                body = self.model["bodies"][value["body"] - 1]
                x, depth = points_of(body)[value["point"] - 1]
                across = value["error"] if value["what"] == "distance" else 0
                down = value["error"] - across
                bar: list[Point] = [
                    (x - across, depth - down),
                    (x + across, depth + down),
                ]
                axes.line(painter, bar, INK if value["state"] == "fitted" else GREY, 1)


def outline_of(body: Body, axes: Axes) -> QPolygonF:
    return QPolygonF([axes.place(*point) for point in points_of(body)])


def _paint_name(painter: QPainter, axes: Axes, body: Body, index: int) -> None:
    seen = outline_of(body, axes).boundingRect().intersected(axes.box)
    if seen.isEmpty():
        return
    values = [
        f"{body[key]:.3g} {unit}" for key, unit in _PROPERTIES.items() if body.get(key)
    ]
    text = ", ".join([name_of(body, index), *values])
    width = painter.fontMetrics().horizontalAdvance(text)
    if width > seen.width():
        text = name_of(body, index)
        width = painter.fontMetrics().horizontalAdvance(text)
    label(painter, seen.center() - QPointF(width / 2, 7), text)
