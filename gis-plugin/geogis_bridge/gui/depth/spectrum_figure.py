"""Log power against wavenumber, with each fitted segment and its depth."""

from __future__ import annotations

from typing import Any, Iterable, Mapping

from qgis.PyQt.QtCore import QPointF, QRectF
from qgis.PyQt.QtGui import QColor, QPainter

from .axes import INK, Axes, Point, span_of, write

COLUMNS = ("wavenumber", "wavelength", "log_power", "segment", "fitted", "depth")
_COLOURS = ["#d62728", "#1f5fa8", "#1b8a3a", "#c06a00", "#8e44ad", "#008b8b"]
_PER_KILOMETRE = 1000


class SpectrumFigure:
    def __init__(self, rows: Iterable[Mapping[str, Any]], title: str) -> None:
        """`rows` are those of the table that `spectrum` writes, as text or numbers."""
        self.title = title
        self.points: list[Point] = []
        self._segments: dict[float, list[Mapping[str, Any]]] = {}
        for row in rows:
            self.points.append(_point(row, "log_power"))
            if row["segment"]:
                self._segments.setdefault(float(row["segment"]), []).append(row)

    def labels(self) -> list[str]:
        return [
            (f"{_metres(rows[0]['depth'])} m deep" if rows[0]["depth"] else "Noise")
            + f": wavelengths {_metres(rows[0]['wavelength'])}"
            + f" to {_metres(rows[-1]['wavelength'])} m"
            for rows in self._segments.values()
        ]

    def paint(self, painter: QPainter, page: QRectF) -> None:
        axes = Axes(
            page.adjusted(68, 26, -14, -38),
            (0, 1.01 * max(k for k, _ in self.points)),
            span_of(power for _, power in self.points),
        )
        write(painter, QPointF(68, 13), self.title, (0, 0.5))
        axes.frame(painter, "Wavenumber (radians per km)", "ln power")
        axes.dots(painter, self.points, INK, 1.3)
        for index, (rows, label) in enumerate(
            zip(self._segments.values(), self.labels())
        ):
            colour = QColor(_COLOURS[index % len(_COLOURS)])
            ends = [_point(rows[0], "fitted"), _point(rows[-1], "fitted")]
            with axes.clipped(painter):
                axes.line(painter, ends, colour, 2)
            corner = axes.box.topRight() + QPointF(-10, 8 + 18 * index)
            write(painter, corner, label, (1, 0), colour)


def _point(row: Mapping[str, Any], column: str) -> Point:
    return _PER_KILOMETRE * float(row["wavenumber"]), float(row[column])


def _metres(value: Any) -> str:
    """Three figures, since a slope is good for no more."""
    return f"{float(f'{float(value):.3g}'):g}"
