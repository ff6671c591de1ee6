"""Shows a figure in a widget, and saves it as PNG, SVG or PDF."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Protocol

from qgis.PyQt.QtCore import (
    QIODevice,
    QMarginsF,
    QPointF,
    QRectF,
    QSaveFile,
    QSize,
    QSizeF,
    Qt,
    pyqtSignal,
)
from qgis.PyQt.QtGui import QFont, QImage, QPageSize, QPainter, QPdfWriter
from qgis.PyQt.QtSvg import QSvgGenerator
from qgis.PyQt.QtWidgets import QFileDialog, QMessageBox, QWidget

from ...errors import GeoGisError
from .axes import write

_SAVED = QSize(1100, 560)
_PNG_SCALE = 3
_FORMATS = {"PNG picture (*.png)": ".png", "SVG (*.svg)": ".svg", "PDF (*.pdf)": ".pdf"}


class Figure(Protocol):
    def paint(self, painter: QPainter, page: QRectF) -> None:
        """Draws in pixels of an ordinary screen."""


class FigureView(QWidget):
    # A QPointF, or None when the mouse leaves.
    hovered = pyqtSignal(object)
    clicked = pyqtSignal(QPointF)

    def __init__(self, hint: str) -> None:
        super().__init__()
        self.figure: Figure | None = None
        self._hint = hint
        self.setMouseTracking(True)
        self.setMinimumSize(480, 150)

    def show_figure(self, figure: Figure | None) -> None:
        self.figure = figure
        self.update()

    def page(self) -> QRectF:
        return QRectF(self.rect())

    def save(self, path: str) -> None:
        """The ending sets the format. A failure leaves an older file as it was."""
        file = QSaveFile(path)
        writers = {".png": self._png, ".svg": self._svg, ".pdf": self._pdf}
        writer = writers.get(Path(path).suffix.lower())
        if writer is None:
            raise GeoGisError("End the figure's name with .png, .svg or .pdf.")
        if file.open(QIODevice.OpenModeFlag.WriteOnly):
            writer(file)
            if file.commit():
                return
        raise GeoGisError(
            f"{path} cannot be written: {file.errorString()}. Choose another place."
        )

    def ask_and_save(self) -> None:
        title = "Save figure"
        path, kind = QFileDialog.getSaveFileName(self, title, "", ";;".join(_FORMATS))
        if not path:
            return
        if Path(path).suffix.lower() not in _FORMATS.values():
            path += _FORMATS.get(kind, ".png")
            question = f"{path} exists. Replace it?"
            if Path(path).exists() and (
                QMessageBox.question(self, title, question)
                != QMessageBox.StandardButton.Yes
            ):
                return
        try:
            self.save(path)
        except GeoGisError as error:
            QMessageBox.warning(self, title, str(error))

    def paintEvent(self, event: Any) -> None:
        self._paint(self, self.page())

    def mouseMoveEvent(self, event: Any) -> None:
        self.hovered.emit(QPointF(event.pos()))

    def mousePressEvent(self, event: Any) -> None:
        self.clicked.emit(QPointF(event.pos()))

    def leaveEvent(self, event: Any) -> None:
        self.hovered.emit(None)

    def _png(self, file: QSaveFile) -> None:
        image = QImage(_SAVED * _PNG_SCALE, QImage.Format.Format_RGB32)
        self._paint_saved(image)
        image.save(file, "PNG")

    def _svg(self, file: QSaveFile) -> None:
        drawing = QSvgGenerator()
        drawing.setOutputDevice(file)
        drawing.setSize(_SAVED)
        drawing.setViewBox(QRectF(QPointF(), QSizeF(_SAVED)))
        self._paint_saved(drawing)

    def _pdf(self, file: QSaveFile) -> None:
        document = QPdfWriter(file)
        document.setPageSize(QPageSize(QSizeF(_SAVED) * 0.75, QPageSize.Unit.Point))
        document.setPageMargins(QMarginsF())
        self._paint_saved(document)

    def _paint_saved(self, device: Any) -> None:
        scale = device.width() / _SAVED.width()
        self._paint(device, QRectF(QPointF(), QSizeF(_SAVED)), scale)

    def _paint(self, device: Any, page: QRectF, scale: float = 1) -> None:
        painter = QPainter(device)
        try:
            painter.scale(scale, scale)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
            font = QFont(self.font())
            font.setPixelSize(12)
            painter.setFont(font)
            painter.fillRect(page, Qt.GlobalColor.white)
            if self.figure is None:
                write(painter, page.center(), self._hint)
            else:
                self.figure.paint(painter, page)
        finally:
            painter.end()
