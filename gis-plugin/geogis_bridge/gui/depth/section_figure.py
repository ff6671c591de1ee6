"""The profile over its section, and beside them the three curves against N."""

from __future__ import annotations

from qgis.PyQt.QtCore import QPointF, QRectF
from qgis.PyQt.QtGui import QColor, QImage, QPainter

from .axes import ACCENT, DATA, INK, Axes, span_of, ticks, write
from .section import Picture, Section, colour_table

_CURVES = {"energy": "Er", "depth": "Depth (m)", "value": "Peak NFG"}
_MOST_LABELS = 8
_FEWEST_HARMONICS_SHOWN = 40
_WHITE, _GREY = QColor("white"), QColor("#a8a8a8")
_LEFT, _TOP, _BOTTOM, _RIGHT, _GAP, _BETWEEN = 68, 26, 38, 14, 10, 132


class SectionFigure:
    def __init__(self, section: Section, name: str) -> None:
        self.section = section
        self.name = name
        # The index of the point under the mouse.
        self.cursor: int | None = None

    def title(self) -> str:
        picture = self.section.picture
        if picture is None:
            return f"{self.name}: no N chosen"
        how = "set by hand" if picture.rule == "manual" else f"rule: {picture.rule}"
        title = f"{self.name}: N = {picture.harmonics} ({how})"
        if not picture.peaks:
            return f"{title}, no peak"
        peak, near = picture.peaks[0], picture.neighbours
        title += f", strongest peak {peak['depth']:g} m deep"
        curves = self.section.curves
        at_chosen = dict(zip(curves["harmonics"], curves["is_peak"]))
        if not at_chosen.get(picture.harmonics):
            # The range is then that of a larger value on the border.
            return title
        return (
            f"{title} ({near['depth_min']:g} to {near['depth_max']:g} m "
            f"for N = {near['from_harmonics']} to {near['to_harmonics']})"
        )

    def distance_at(self, point: QPointF, page: QRectF) -> float | None:
        profile, below = self.profile_axes(page)
        inside = profile.box.united(below.box).contains(point)
        return profile.values_at(point)[0] if inside else None

    def harmonics_at(self, point: QPointF, page: QRectF) -> int | None:
        for axes in self.curve_axes(page):
            if axes.box.contains(point):
                return round(axes.values_at(point)[0])
        return None

    def profile_axes(self, page: QRectF) -> tuple[Axes, Axes]:
        """Those of the profile, and those of the section."""
        points, picture = self.section.points, self.section.picture
        area = page.adjusted(_LEFT, _TOP, -_BETWEEN - self._curve_width(page), -_BOTTOM)
        upper, lower = QRectF(area), QRectF(area)
        upper.setHeight(0.3 * area.height())
        lower.setTop(upper.bottom() + _GAP)
        along = points[0][0], points[-1][0]
        deepest = sum(picture.depths) if picture else max(self.section.curves["depth"])
        return (
            Axes(upper, along, span_of(value for _, value in points)),
            Axes(lower, along, (deepest or 1, 0)),
        )

    def curve_axes(self, page: QRectF) -> list[Axes]:
        curves, count = self.section.curves, self._harmonics_shown()
        height = (page.height() - _TOP - _BOTTOM + _GAP) / len(_CURVES)
        left, width = page.right() - self._curve_width(page), self._curve_width(page)
        spans = [(0, 1.05), *(span_of(curves[n][:count]) for n in ("depth", "value"))]
        return [
            Axes(
                QRectF(left, _TOP + row * height, width - _RIGHT, height - _GAP),
                (0, curves["harmonics"][:count][-1] + 1),
                span,
            )
            for row, span in enumerate(spans)
        ]

    def paint(self, painter: QPainter, page: QRectF) -> None:
        write(painter, QPointF(_LEFT, _TOP / 2), self.title(), (0, 0.5))
        profile, below = self.profile_axes(page)
        profile.frame(painter, "", "Anomaly")
        profile.line(painter, self.section.points)
        below.frame(painter, "Distance (m)", "Depth (m)")
        if picture := self.section.picture:
            _paint_picture(painter, below, picture)
            _paint_colour_bar(painter, below.box, picture)
        if self.cursor is not None:
            distance, value = self.section.points[self.cursor]
            profile.upright(painter, distance, INK)
            below.upright(painter, distance, INK)
            corner = profile.box.topLeft() + QPointF(4, 2)
            write(painter, corner, f"{value:.5g} at {distance:.6g} m", (0, 0))
        for axes, name in zip(self.curve_axes(page), _CURVES):
            self._paint_curve(painter, axes, name)

    def _curve_width(self, page: QRectF) -> float:
        return float(0.22 * page.width())

    def _harmonics_shown(self) -> int:
        """The rules read the first turns, which the whole scan would squeeze."""
        picture = self.section.picture
        if picture is None:
            return len(self.section.curves["harmonics"])
        return _FEWEST_HARMONICS_SHOWN * (1 + picture.harmonics // 30)

    def _paint_curve(self, painter: QPainter, axes: Axes, name: str) -> None:
        curves, count = self.section.curves, self._harmonics_shown()
        points = list(zip(curves["harmonics"], curves[name]))[:count]
        axes.frame(painter, "Harmonics N" if name == "value" else "", _CURVES[name])
        axes.line(painter, points, DATA, 1.2)
        on_border = [p for p, is_peak in zip(points, curves["is_peak"]) if not is_peak]
        axes.dots(painter, on_border, _GREY, 1.8)
        if picture := self.section.picture:
            axes.upright(painter, picture.harmonics, ACCENT)
            chosen = [point for point in points if point[0] == picture.harmonics]
            axes.dots(painter, chosen, ACCENT, 3)


def _paint_picture(painter: QPainter, axes: Axes, picture: Picture) -> None:
    corners = [axes.place(*each) for each in zip(picture.distances, picture.depths)]
    with axes.clipped(painter):
        painter.drawImage(QRectF(*corners), picture.image)
    taken: list[QRectF] = []
    for peak in picture.peaks:
        distance, depth = peak["distance"], peak["depth"]
        reach = [(distance, peak["depth_min"]), (distance, peak["depth_max"])]
        axes.line(painter, reach, INK, 1)
        axes.dots(painter, [(distance, depth)], _WHITE, 3.5, INK)
        text = f"{depth:g} m"
        label = QRectF(0, 0, painter.fontMetrics().horizontalAdvance(text) + 6, 15)
        label.moveCenter(
            axes.place(distance, depth) + QPointF(label.width() / 2 + 6, 0)
        )
        is_free = axes.box.contains(label) and not any(map(label.intersects, taken))
        if is_free and len(taken) < _MOST_LABELS:
            taken.append(label)
            painter.fillRect(label, QColor(255, 255, 255, 215))
            write(painter, label.center(), text)


def _paint_colour_bar(painter: QPainter, beside: QRectF, picture: Picture) -> None:
    colours = colour_table()
    strip = QImage(1, len(colours), QImage.Format.Format_RGB32)
    for row, colour in enumerate(reversed(colours)):
        strip.setPixel(0, row, colour)
    box = QRectF(beside.right() + 8, beside.top(), 12, beside.height())
    painter.drawImage(box, strip)
    bar = Axes(box, (0, 1), picture.values)
    for value in ticks(picture.values, box.height() / 32):
        write(painter, bar.place(1.3, value), f"{value:g}", (0, 0.5))
    write(painter, box.bottomLeft() + QPointF(4, 19), "NFG", (0, 0))
