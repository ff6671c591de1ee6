"""The map's side of the panel: drawing a line, and showing it with a linked cursor."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.gui import QgsMapCanvas, QgsMapTool, QgsRubberBand, QgsVertexMarker
from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QAbstractButton

from ...errors import GeoGisError
from .axes import ACCENT, INK, Point

_REACH_PIXELS = 25


class LineTool(QgsMapTool):
    """Left clicks add points. A right or double click ends the line; Esc drops it."""

    # In the map's CRS.
    drawn = pyqtSignal(QgsGeometry)

    def __init__(self, canvas: QgsMapCanvas, button: QAbstractButton) -> None:
        """`button` is checkable, and turns the tool on and off."""
        super().__init__(canvas)
        self._canvas = canvas
        self._points: list[QgsPointXY] = []
        self.band = _line_band(canvas)
        self.band.setLineStyle(Qt.PenStyle.DashLine)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.setButton(button)
        button.clicked.connect(self._toggle)

    def stop(self) -> None:
        self._canvas.unsetMapTool(self)

    def remove(self) -> None:
        self.stop()
        self._canvas.scene().removeItem(self.band)

    def canvasMoveEvent(self, event: Any) -> None:
        if self._points:
            line = QgsGeometry.fromPolylineXY([*self._points, event.mapPoint()])
            self.band.setToGeometry(line, None)

    def canvasPressEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._points.append(event.mapPoint())
        elif event.button() == Qt.MouseButton.RightButton:
            # After one click, the right click gives the other end.
            self._points += [event.mapPoint()] if len(self._points) == 1 else []
            self._finish()

    def canvasDoubleClickEvent(self, event: Any) -> None:
        if len(self._points) > 1:
            self._finish()

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._drop()

    def deactivate(self) -> None:
        self._drop()
        super().deactivate()

    def _toggle(self, on: bool) -> None:
        if on:
            self._canvas.setMapTool(self)
        else:
            self.stop()

    def _finish(self) -> None:
        points = self._points
        self._drop()
        if len(points) > 1:
            self.drawn.emit(QgsGeometry.fromPolylineXY(points))

    def _drop(self) -> None:
        self._points = []
        self.band.reset()


class MapLink(QObject):
    # The index of the profile's point under the mouse, or None.
    pointed = pyqtSignal(object)

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self._canvas = canvas
        self._places: list[Point] = []
        self._crs = QgsCoordinateReferenceSystem()
        self._on_map = QgsGeometry()
        self.band = _line_band(canvas)
        self.marker = QgsVertexMarker(canvas)
        self.marker.setIconType(QgsVertexMarker.IconType.ICON_CIRCLE)
        self.marker.setColor(INK)
        self.marker.setFillColor(ACCENT)
        self.marker.hide()
        canvas.xyCoordinates.connect(self._follow_mouse)
        canvas.destinationCrsChanged.connect(self._redraw)

    def show_line(self, places: list[Point], crs: QgsCoordinateReferenceSystem) -> None:
        self._places, self._crs = places, crs
        self._redraw()

    def clear(self) -> None:
        self.show_line([], self._crs)

    def mark(self, index: int | None) -> None:
        self.marker.setVisible(index is not None and not self._on_map.isNull())
        if self.marker.isVisible():
            self.marker.setCenter(QgsPointXY(self._on_map.vertexAt(index)))

    def remove(self) -> None:
        self._canvas.xyCoordinates.disconnect(self._follow_mouse)
        self._canvas.destinationCrsChanged.disconnect(self._redraw)
        self._canvas.scene().removeItem(self.band)
        self._canvas.scene().removeItem(self.marker)

    def _redraw(self) -> None:
        line = QgsGeometry.fromPolylineXY([QgsPointXY(*each) for each in self._places])
        shown = self._canvas.mapSettings().destinationCrs()
        try:
            line.transform(
                QgsCoordinateTransform(self._crs, shown, QgsProject.instance())
            )
            self._on_map = line if self._places else QgsGeometry()
        except QgsCsException:
            self._on_map = QgsGeometry()
        self.band.setToGeometry(self._on_map, None)
        self.marker.hide()

    def _follow_mouse(self, point: QgsPointXY) -> None:
        if not self._on_map.isNull():
            _, index, _, _, squared = self._on_map.closestVertex(point)
            to_line = self._on_map.closestSegmentWithContext(point)[0]
            reach = _REACH_PIXELS * self._canvas.mapUnitsPerPixel()
            self.pointed.emit(index if min(squared, to_line) <= reach**2 else None)


def selected_line(layer: Any) -> tuple[QgsGeometry, QgsCoordinateReferenceSystem]:
    """The one selected feature of a line layer, or its only one."""
    lines = []
    if (
        isinstance(layer, QgsVectorLayer)
        and layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry
    ):
        only_one = layer.featureCount() == 1
        lines = list(layer.getFeatures() if only_one else layer.selectedFeatures())
    if len(lines) == 1 and lines[0].hasGeometry():
        return lines[0].geometry(), layer.crs()
    raise GeoGisError(
        "Click a line layer in the Layers panel, and select one line of it."
    )


def _line_band(canvas: QgsMapCanvas) -> QgsRubberBand:
    band = QgsRubberBand(canvas)
    band.setColor(INK)
    band.setSecondaryStrokeColor(Qt.GlobalColor.white)
    band.setWidth(2)
    return band
