"""Shows a preview on top of the map, without adding a layer to the project."""

from __future__ import annotations

import math

from qgis.core import QgsPointXY, QgsRasterLayer
from qgis.gui import QgsMapCanvas, QgsMapCanvasItem
from qgis.PyQt.QtCore import QRectF, Qt
from qgis.PyQt.QtGui import QImage, QPainter, QTransform

from ...layers.source import crs_text
from ...sidecar.messages import View
from ...sidecar.preview import Frame

# A denser screen gets fewer pixels than it has, to keep the sliders lively.
_MOST_PIXELS = 3_000_000
_LABEL_MARGIN = 8


def visible_view(canvas: QgsMapCanvas, layer: QgsRasterLayer) -> View:
    settings = canvas.mapSettings()
    size, crs = settings.outputSize(), settings.destinationCrs()
    width, height = max(size.width(), 1), max(size.height(), 1)
    density = min(settings.devicePixelRatio(), math.sqrt(_MOST_PIXELS / width / height))
    columns, rows = math.ceil(width * density), math.ceil(height * density)
    corner, right, bottom = (
        settings.mapToPixel().toMapCoordinates(x, y)
        for x, y in ((0, 0), (width, 0), (0, height))
    )
    across, down = (right - corner) / columns, (bottom - corner) / rows
    transform = [corner.x(), across.x(), down.x(), corner.y(), across.y(), down.y()]
    # QGIS draws a layer that has no CRS as if it had the map's.
    is_shared = crs == layer.crs() or not layer.crs().isValid()
    return View(columns, rows, transform, "" if is_shared else crs_text(crs))


class PreviewOverlay(QgsMapCanvasItem):
    """A frame stays on its ground while the map moves, until the next one comes."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self.frame: Frame | None = None
        self._image = QImage()
        # Above the map, which is at -10, and below selections and rubber bands.
        self.setZValue(-5)

    def show_frame(self, frame: Frame | None) -> None:
        self.frame, self._image = frame, QImage()
        if frame is not None:
            size = frame.view.columns, frame.view.rows
            raw = QImage(frame.pixels, *size, QImage.Format.Format_RGBA8888)
            self._image = raw.convertToFormat(QImage.Format.Format_ARGB32_Premultiplied)
        self.updatePosition()

    def remove(self) -> None:
        self._canvas.scene().removeItem(self)

    def boundingRect(self) -> QRectF:
        return QRectF(self._canvas.viewport().rect())

    def updatePosition(self) -> None:
        self.prepareGeometryChange()
        self.update()

    def paint(self, painter: QPainter, *_: object) -> None:
        if self.frame is None:
            return
        x, x_across, x_down, y, y_across, y_down = self.frame.view.transform
        to_screen = self._canvas.mapSettings().mapToPixel().transform
        corner = to_screen(QgsPointXY(x, y))
        across = to_screen(QgsPointXY(x + x_across, y + y_across)) - corner
        down = to_screen(QgsPointXY(x + x_down, y + y_down)) - corner
        steps = across.x(), across.y(), down.x(), down.y()
        painter.save()
        painter.setClipRect(self.boundingRect())
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.setTransform(QTransform(*steps, corner.x(), corner.y()), True)
        painter.drawImage(0, 0, self._image)
        painter.restore()
        if self.frame.legend.draft:
            self._label_draft(painter)

    def _label_draft(self, painter: QPainter) -> None:
        """On the map, where the eye is, and so in any screenshot too."""
        text, letters = "Draft", painter.fontMetrics()
        width = letters.horizontalAdvance(text) + 2 * _LABEL_MARGIN
        height = letters.height() + _LABEL_MARGIN
        # QGIS's messages cover the top of the map.
        top = self.boundingRect().height() - height - _LABEL_MARGIN
        label = QRectF(_LABEL_MARGIN, top, width, height)
        painter.save()
        painter.setOpacity(1)
        painter.fillRect(label, Qt.GlobalColor.black)
        painter.setPen(Qt.GlobalColor.white)
        painter.drawText(label, Qt.AlignmentFlag.AlignCenter, text)
        painter.restore()
