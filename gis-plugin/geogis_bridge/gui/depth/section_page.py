"""The page that turns a drawn line, or a table, into a section with a live N."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsProject
from qgis.PyQt.QtCore import QPointF, QSignalBlocker, Qt
from qgis.PyQt.QtWidgets import QLabel, QPushButton, QSlider, QWidget

from ...errors import GeoGisError
from ...sidecar.process import Sidecar
from .figure_view import FigureView
from .map_link import LineTool, MapLink, selected_line
from .peaks import add_peaks
from .section import Section, analyse, with_harmonics
from .section_figure import SectionFigure
from .section_form import LABELS, MANUAL, SectionForm
from .widgets import Messages, lay_out, side_by_side
from ..worker import Worker


class SectionPage(QWidget):
    def __init__(self, iface: Any, sidecar: Sidecar) -> None:
        super().__init__()
        self._iface, self._canvas = iface, iface.mapCanvas()
        self._name, self._crs = "", QgsCoordinateReferenceSystem()
        self.figure: SectionFigure | None = None
        self.worker = Worker(sidecar, LABELS)
        self.form = SectionForm()
        self.tool = LineTool(self._canvas, self.form.draw)
        self.link = MapLink(self._canvas)
        self.view = FigureView("Choose a grid and draw a line, or choose a table.")
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setRange(2, 200)
        self.slider.setValue(20)
        self.messages = Messages()
        self.save = QPushButton("Save figure…")
        self.add_peaks = QPushButton("Add peaks")
        self.add_peaks.setToolTip("Saves the peaks, and adds them to the map.")
        self.form.addRow(side_by_side(self.save, self.add_peaks))
        harmonics = side_by_side(QLabel("Harmonics N"), self.slider)
        lay_out(self, self.form, self.view, harmonics, self.messages)
        self.form.show_rows_for_source()
        self._connect()
        self._show(None)

    def refresh(self) -> None:
        """The old section goes at once, so that it cannot pass for the new one."""
        self.worker.cancel()
        self._show(None)
        try:
            sources = self.form.sources() if self.isVisible() else {}
        except GeoGisError as error:
            self.messages.tell([str(error)])
            return
        if sources:
            layer = self.form.source.currentLayer()
            self._name, self._crs = layer.name(), layer.crs()
            options = self.form.options(self.slider.value())
            self.messages.tell(["Working…"])
            self.worker.submit(lambda bench: analyse(bench, sources, options))

    def shut_down(self) -> None:
        self.worker.stop()
        self.tool.remove()
        self.link.remove()

    def showEvent(self, event: Any) -> None:
        if self.figure is None:
            self.refresh()
        else:
            self.link.show_line(self._places(self.figure.section), self._crs)

    def hideEvent(self, event: Any) -> None:
        self.tool.stop()
        self.link.clear()

    def _connect(self) -> None:
        self.form.changed.connect(self.refresh)
        self.form.take_selected.clicked.connect(self._take_selected)
        self.tool.drawn.connect(self._take_drawn)
        self.worker.done.connect(self._show)
        self.worker.failed.connect(self._fail)
        self.slider.valueChanged.connect(self._slide)
        self.view.hovered.connect(self._hover)
        self.view.clicked.connect(self._click)
        self.link.pointed.connect(self._move_cursor)
        self.save.clicked.connect(self.view.ask_and_save)
        self.add_peaks.clicked.connect(self._add_peaks)
        QgsProject.instance().cleared.connect(self.form.forget_line)

    def _take_drawn(self, line: QgsGeometry) -> None:
        self.form.set_line(line, self._canvas.mapSettings().destinationCrs())

    def _take_selected(self) -> None:
        try:
            self.form.set_line(*selected_line(self._iface.activeLayer()))
        except GeoGisError as error:
            self.messages.tell([str(error)])

    def _slide(self, harmonics: int) -> None:
        if self.figure is not None:
            section = self.figure.section
            self.form.rule.setCurrentIndex(self.form.rule.findData(MANUAL))
            self.worker.submit(lambda bench: with_harmonics(bench, section, harmonics))

    def _fail(self, message: str) -> None:
        self._show(None)
        self.messages.tell([message])

    def _show(self, section: Section | None) -> None:
        self.figure = SectionFigure(section, self._name) if section else None
        self.view.show_figure(self.figure)
        self.messages.tell(section.messages if section else [])
        places = self._places(section) if section and self.isVisible() else []
        self.link.show_line(places, self._crs)
        picture = section.picture if section else None
        self.slider.setEnabled(section is not None)
        self.save.setEnabled(section is not None)
        self.add_peaks.setEnabled(bool(places and picture and picture.peaks))
        if section:
            with QSignalBlocker(self.slider):
                self.slider.setMaximum(int(section.curves["harmonics"][-1]))
                # The slider may have moved on since a section by hand was asked for.
                if picture and picture.rule != MANUAL:
                    self.slider.setValue(picture.harmonics)

    def _places(self, section: Section) -> list[tuple[float, float]]:
        """A plain table's x and y are in no known CRS, so they stay off the map."""
        layer = self.form.source.currentLayer()
        return section.places if layer is not None and layer.isSpatial() else []

    def _hover(self, point: QPointF | None) -> None:
        if self.figure is not None:
            page = self.view.page()
            along = None if point is None else self.figure.distance_at(point, page)
            section = self.figure.section
            self._move_cursor(None if along is None else section.nearest(along))

    def _click(self, point: QPointF) -> None:
        if self.figure is not None:
            harmonics = self.figure.harmonics_at(point, self.view.page())
            if harmonics is not None:
                self.slider.setValue(harmonics)

    def _move_cursor(self, index: int | None) -> None:
        if self.figure is not None and index != self.figure.cursor:
            self.figure.cursor = index
            self.link.mark(index)
            self.view.update()

    def _add_peaks(self) -> None:
        if self.figure is None:
            return
        try:
            add_peaks(self.figure.section, self.form.source.currentLayer())
        except GeoGisError as error:
            self.messages.tell([str(error)])
