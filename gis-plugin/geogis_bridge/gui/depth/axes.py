"""A plot's frame, scales and marks, painted by Qt: QGIS may lack matplotlib."""

from __future__ import annotations

import math
from contextlib import contextmanager
from typing import Iterable, Iterator, Sequence, Tuple

from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPen, QPolygonF

Span = Tuple[float, float]
Point = Tuple[float, float]

INK = QColor("#202020")
DATA = QColor("#1f5fa8")
ACCENT = QColor("#d62728")
_FAINT = QColor("#e4e4e4")
_PIXELS_PER_X_TICK = 80
_PIXELS_PER_Y_TICK = 32


def span_of(values: Iterable[float], margin: float = 0.06) -> Span:
    listed = list(values)
    low, high = min(listed), max(listed)
    pad = margin * (high - low) if high > low else abs(high) / 10 or 1
    return low - pad, high + pad


def ticks(span: Span, most: float) -> list[float]:
    """Round values inside the span, about `most` of them or fewer."""
    low, high = sorted(span)
    rough = (high - low) / max(most, 2.5)
    power = 10 ** math.floor(math.log10(rough))
    step = next(power * n for n in (1, 2, 5, 10) if power * n >= rough)
    return [n * step for n in range(math.ceil(low / step), math.floor(high / step) + 1)]


def write(
    painter: QPainter,
    at: QPointF,
    text: str,
    anchor: Point = (0.5, 0.5),
    colour: QColor = INK,
) -> None:
    """`anchor` is the place in the text that lands on `at`: (0, 0) is top left."""
    metrics = painter.fontMetrics()
    left = at.x() - anchor[0] * metrics.horizontalAdvance(text)
    top = at.y() - anchor[1] * metrics.height()
    painter.setPen(colour)
    painter.drawText(QPointF(left, top + metrics.ascent()), text)


class Axes:
    """Spans run from left to right, and from bottom to top."""

    def __init__(self, box: QRectF, x: Span, y: Span) -> None:
        self.box, self.x, self.y = box, x, y

    def place(self, x: float, y: float) -> QPointF:
        across = (x - self.x[0]) / (self.x[1] - self.x[0])
        up = (y - self.y[0]) / (self.y[1] - self.y[0])
        return QPointF(
            self.box.left() + across * self.box.width(),
            self.box.bottom() - up * self.box.height(),
        )

    def values_at(self, point: QPointF) -> Point:
        across = (point.x() - self.box.left()) / self.box.width()
        up = (self.box.bottom() - point.y()) / self.box.height()
        return (
            self.x[0] + across * (self.x[1] - self.x[0]),
            self.y[0] + up * (self.y[1] - self.y[0]),
        )

    def frame(self, painter: QPainter, x_title: str, y_title: str) -> None:
        """Without a title, the x axis has no numbers either."""
        for x in ticks(self.x, self.box.width() / _PIXELS_PER_X_TICK):
            foot = self.place(x, self.y[0])
            painter.setPen(_FAINT)
            painter.drawLine(foot, self.place(x, self.y[1]))
            if x_title:
                write(painter, foot + QPointF(0, 3), f"{x:.7g}", (0.5, 0))
        for y in ticks(self.y, self.box.height() / _PIXELS_PER_Y_TICK):
            side = self.place(self.x[0], y)
            painter.setPen(_FAINT)
            painter.drawLine(side, self.place(self.x[1], y))
            write(painter, side - QPointF(4, 0), f"{y:.7g}", (1, 0.5))
        painter.setPen(INK)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(self.box)
        middle = self.box.center()
        write(painter, QPointF(middle.x(), self.box.bottom() + 26), x_title)
        self._y_title(painter, y_title)

    def _y_title(self, painter: QPainter, title: str) -> None:
        if painter.fontMetrics().horizontalAdvance(title) > self.box.height() + 8:
            # Upright, it would run into that of the next plot.
            return write(painter, self.box.topRight() + QPointF(-3, 0), title, (1, 0))
        painter.save()
        painter.translate(self.box.left() - 56, self.box.center().y())
        painter.rotate(-90)
        write(painter, QPointF(), title)
        painter.restore()

    def line(
        self,
        painter: QPainter,
        points: Iterable[Point],
        colour: QColor = DATA,
        width: float = 1.5,
    ) -> None:
        painter.setPen(QPen(colour, width))
        painter.drawPolyline(QPolygonF([self.place(*point) for point in points]))

    def upright(self, painter: QPainter, x: float, colour: QColor) -> None:
        self.line(painter, [(x, self.y[0]), (x, self.y[1])], colour, 1)

    def dots(
        self,
        painter: QPainter,
        points: Sequence[Point],
        fill: QColor,
        radius: float,
        outline: QColor | None = None,
    ) -> None:
        painter.setPen(fill if outline is None else outline)
        painter.setBrush(fill)
        for point in points:
            painter.drawEllipse(self.place(*point), radius, radius)

    @contextmanager
    def clipped(self, painter: QPainter) -> Iterator[None]:
        painter.save()
        painter.setClipRect(self.box)
        try:
            yield
        finally:
            painter.restore()
