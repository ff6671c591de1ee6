"""One field's readings, its computed curve, and the misfit between them."""

from __future__ import annotations

from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPen, QPolygonF

from ...sidecar.messages import SectionCurve, SectionReadings
from ..depth.axes import ACCENT, DATA, INK, Axes, Point, Span, span_of, write
from .model import FIELDS

GREY = QColor("#808080")
_MISFIT_FILL = QColor(214, 39, 40, 70)
_MOST_DOTS = 600


def value_span(readings: SectionReadings, curve: SectionCurve | None) -> Span:
    """Holds the readings, and a computed curve unless that would flatten them."""
    low, high = span_of(readings.values)
    if curve is not None:
        room = high - low
        low = max(min(low, *curve.computed, *curve.regional_ends), low - room)
        high = min(max(high, *curve.computed, *curve.regional_ends), high + room)
    return span_of([low, high], 0.04)


def paint_curves(
    painter: QPainter, axes: Axes, readings: SectionReadings, curve: SectionCurve | None
) -> None:
    distances = readings.distances
    unit = FIELDS[readings.field]
    axes.frame(painter, "", unit)
    observed = list(zip(distances, readings.values))
    with axes.clipped(painter):
        if curve is not None:
            _paint_misfit(painter, axes, list(zip(distances, curve.misfit)))
            ends = zip((distances[0], distances[-1]), curve.regional_ends)
            painter.setPen(QPen(GREY, 1, Qt.PenStyle.DashLine))
            painter.drawLine(*(axes.place(*end) for end in ends))
        if len(observed) <= _MOST_DOTS:
            axes.dots(painter, observed, DATA, 1.3)
        else:
            _stroke(painter, axes, observed, DATA, 3)
        if curve is not None:
            _stroke(painter, axes, list(zip(distances, curve.computed)), INK, 1.3)
    if curve is not None:
        text = f"RMS {curve.rms:.3g} {unit}"
        label(painter, axes.box.topLeft() + QPointF(3, 2), text, ACCENT)


def paint_key(painter: QPainter, right: QPointF) -> float:
    """Returns where it begins."""
    words = {"observed": DATA, "computed": INK, "regional": GREY, "misfit": ACCENT}
    for word, colour in reversed(words.items()):
        write(painter, right, word, (1, 0.5), colour)
        right -= QPointF(painter.fontMetrics().horizontalAdvance(word) + 12, 0)
    return float(right.x())


def label(painter: QPainter, corner: QPointF, text: str, colour: QColor = INK) -> None:
    """Text on a pale patch, so that it can be read over anything."""
    metrics = painter.fontMetrics()
    patch = QRectF(0, 0, metrics.horizontalAdvance(text) + 4, metrics.height())
    patch.moveTopLeft(corner)
    painter.fillRect(patch, QColor(255, 255, 255, 190))
    write(painter, patch.center(), text, colour=colour)


def _stroke(
    painter: QPainter, axes: Axes, points: list[Point], colour: QColor, width: float
) -> None:
    """Piece by piece: Qt is very slow at joining a long, wide, smoothed line."""
    places = [axes.place(*point) for point in points]
    painter.setPen(QPen(colour, width))
    for start, end in zip(places, places[1:]):
        painter.drawLine(start, end)


def _paint_misfit(painter: QPainter, axes: Axes, misfit: list[Point]) -> None:
    """About the middle of the plot, at the scale of the curves."""
    zero = sum(axes.y) / 2
    outline = [(misfit[0][0], 0.0), *misfit, (misfit[-1][0], 0.0)]
    painter.setPen(QPen(ACCENT, 0.6))
    painter.setBrush(_MISFIT_FILL)
    painter.drawPolygon(QPolygonF([axes.place(x, zero + y) for x, y in outline]))
