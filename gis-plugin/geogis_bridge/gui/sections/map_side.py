"""The panel's part on the map: drawing a line, and showing the section's own."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry
from qgis.PyQt.QtCore import QObject

from ...errors import GeoGisError
from ...layers.source import file_behind
from ..depth.map_link import LineTool, MapLink, selected_line
from .files import Files
from .readings_form import ReadingsForm
from .section_line import SectionLine
from .session import Session


class MapSide(QObject):
    def __init__(
        self, iface: Any, form: ReadingsForm, session: Session, files: Files
    ) -> None:
        super().__init__()
        self._iface = iface
        self._canvas = iface.mapCanvas()
        self._form = form
        self._session = session
        self._files = files
        self._line: SectionLine | None = None
        self.tool = LineTool(self._canvas, form.draw)
        self.link = MapLink(self._canvas)
        self.tool.drawn.connect(self._take_drawn)
        form.take_selected.clicked.connect(self._take_selected)
        form.start.clicked.connect(self._start)
        form.add.clicked.connect(self._add)

    def show_line(self, line: SectionLine | None) -> None:
        self._line = line
        if line is None:
            self.link.clear()
        else:
            self.link.show_line(line.places(), line.crs)

    def mark(self, distance: float | None) -> None:
        if self._line is not None:
            self.link.mark(None if distance is None else self._line.index_at(distance))

    def stop_drawing(self) -> None:
        self.tool.stop()

    def remove(self) -> None:
        self.tool.remove()
        self.link.remove()

    def _take_drawn(self, line: QgsGeometry) -> None:
        self.stop_drawing()
        self._start_along(line, self._canvas.mapSettings().destinationCrs())

    def _take_selected(self) -> None:
        try:
            self._start_along(*selected_line(self._iface.activeLayer()))
        except GeoGisError as error:
            self._session.told.emit([str(error)])

    def _start_along(
        self, line: QgsGeometry, crs: QgsCoordinateReferenceSystem
    ) -> None:
        self._form.line = line, crs
        self._start()

    def _start(self) -> None:
        try:
            sources = self._form.sources(with_line=True)
        except GeoGisError as error:
            self._session.told.emit([str(error)])
            return
        if self._files.may_leave():
            near = file_behind(self._form.source.currentLayer())
            self._session.start(sources, self._form.options(), near)

    def _add(self) -> None:
        try:
            self._session.add(self._form.sources(with_line=False), self._form.options())
        except GeoGisError as error:
            self._session.told.emit([str(error)])
