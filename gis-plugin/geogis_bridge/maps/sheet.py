"""Puts items on a print layout. Sizes are in millimetres."""

from __future__ import annotations

import base64
from typing import Any

from qgis.core import (
    QgsFillSymbol,
    QgsGradientFillSymbolLayer,
    QgsLayout,
    QgsLayoutItemLabel,
    QgsLayoutItemPicture,
    QgsLayoutItemShape,
    QgsLayoutMeasurement,
)
from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QFontMetricsF

from ..sidecar.messages import Display
from ..styles.strokes import INK
from ..styles.ramps import colour_ramp
from ..styles.raster import ticks

_MILLIMETRES_PER_POINT = 25.4 / 72
COLOUR_BAR_HEIGHT = 7


def font(points: float, bold: bool = False) -> QFont:
    made = QFont("Arial")
    made.setStyleHint(QFont.StyleHint.SansSerif)
    made.setPointSizeF(points)
    made.setBold(bold)
    return made


def plain(text: str) -> str:
    """QGIS would run what stands between [% and %] as an expression."""
    return text.replace("[%", "[\u200b%")


def place(layout: QgsLayout, item: Any, name: str, box: QRectF) -> Any:
    item.setId(name)
    layout.addLayoutItem(item)
    item.attemptSetSceneRect(box)
    return item


def add_frame(item: Any) -> None:
    item.setFrameEnabled(True)
    item.setFrameStrokeColor(QColor(INK))
    item.setFrameStrokeWidth(QgsLayoutMeasurement(0.25))


def add_text(
    layout: QgsLayout, name: str, text: str, at: QPointF, width: float, face: QFont
) -> Any:
    """As high as its wrapped lines need."""
    # Small fonts are measured badly, so a large one stands in.
    large = QFont(face)
    large.setPixelSize(200)
    scale = face.pointSizeF() * _MILLIMETRES_PER_POINT / 200
    room = QRectF(0, 0, 0.98 * width / scale, 1e6)
    needed = QFontMetricsF(large).boundingRect(room, Qt.TextFlag.TextWordWrap, text)
    label = QgsLayoutItemLabel(layout)
    label.setText(plain(text))
    label.setFont(face)
    label.setFontColor(QColor(INK))
    label.setHAlign(Qt.AlignmentFlag.AlignLeft)
    label.setMargin(0)
    box = QRectF(at.x(), at.y(), width, needed.height() * scale + 0.5)
    return place(layout, label, name, box)


def add_svg(layout: QgsLayout, name: str, svg: bytes, box: QRectF) -> Any:
    """Embeds the picture, so that the project needs no file for it."""
    picture = QgsLayoutItemPicture(layout)
    source = "base64:" + base64.b64encode(svg).decode("ascii")
    picture.setPicturePath(source, QgsLayoutItemPicture.Format.FormatSVG)
    return place(layout, picture, name, box)


def add_colour_bar(
    layout: QgsLayout, display: Display, opacity: float, at: QPointF, width: float
) -> None:
    """QGIS's own is linear in value, and would squeeze most colours into a sliver."""
    ramp = colour_ramp(display.ramp)
    ramp.setColor1(_paled(ramp.color1(), opacity))
    ramp.setColor2(_paled(ramp.color2(), opacity))
    stops = ramp.stops()
    for stop in stops:
        stop.color = _paled(stop.color, opacity)
    ramp.setStops(stops)
    gradient = QgsGradientFillSymbolLayer.create({"color_type": "1"})
    gradient.setColorRamp(ramp)
    gradient.setReferencePoint1(QPointF(0, 0.5))
    gradient.setReferencePoint2(QPointF(1, 0.5))
    bar = QRectF(at.x(), at.y(), width, 3)
    fill = QgsFillSymbol()
    fill.changeSymbolLayer(0, gradient)
    _add_box(layout, "Colour bar", fill, bar)
    sides = {0.0: Qt.AlignmentFlag.AlignLeft, 1.0: Qt.AlignmentFlag.AlignRight}
    for share, text in ticks(display):
        ink = QgsFillSymbol.createSimple({"color": INK, "outline_style": "no"})
        x = at.x() + share * (width - 0.15)
        _add_box(layout, f"Tick {text}", ink, QRectF(x, bar.bottom(), 0.15, 0.8))
        left = x - 16 * (share if share in sides else 0.5)
        corner = QPointF(left, bar.bottom() + 1)
        label = add_text(layout, f"Value {text}", text, corner, 16, font(6.5))
        label.setHAlign(sides.get(share, Qt.AlignmentFlag.AlignHCenter))


def _paled(colour: QColor, opacity: float) -> QColor:
    """As it looks on white paper."""
    return QColor.fromRgbF(*(1 - opacity * (1 - c) for c in colour.getRgbF()[:3]))


def _add_box(layout: QgsLayout, name: str, fill: QgsFillSymbol, box: QRectF) -> None:
    shape = QgsLayoutItemShape(layout)
    shape.setShapeType(QgsLayoutItemShape.Shape.Rectangle)
    shape.setSymbol(fill)
    place(layout, shape, name, box)
