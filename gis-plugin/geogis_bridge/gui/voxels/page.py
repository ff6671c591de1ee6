"""Steps through a model's slices on the map, and cuts it along a drawn line."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsProject,
    QgsRasterLayer,
)
from qgis.PyQt.QtCore import QPointF, QSignalBlocker, Qt
from qgis.PyQt.QtWidgets import QLabel, QSlider, QWidget

from ...errors import GeoGisError
from ...layers.rasters import raster_source
from ...layers.source import LayerSource
from ...manual import manual_url
from ...sidecar.process import Sidecar
from ...styles import voxels
from ..depth.figure_view import FigureView
from ..depth.map_link import LineTool, MapLink, selected_line
from ..depth.section_form import line_layer, rows_of
from ..depth.widgets import Messages, lay_out, side_by_side
from ..help import help_button
from ..worker import Worker
from .bodies import Bodies, search_for_bodies
from .colours import Colours
from .cut import Cut, cut_through
from .figure import CutFigure
from .form import LABELS, VoxelForm

_NO_MODEL = "The project has no voxel model. Make one with the 3-D inversion tool."


class VoxelPage(QWidget):
    def __init__(self, iface: Any, sidecar: Sidecar) -> None:
        super().__init__()
        self._iface, self._canvas = iface, iface.mapCanvas()
        self._line: tuple[QgsGeometry, QgsCoordinateReferenceSystem] | None = None
        # The layers whose changes of band or colours reach us.
        self._watched: set[str] = set()
        self.figure: CutFigure | None = None
        self.cutter, self.searcher = Worker(sidecar, LABELS), Worker(sidecar, LABELS)
        self.form = VoxelForm()
        self.tool = LineTool(self._canvas, self.form.draw)
        self.link = MapLink(self._canvas)
        self.view = FigureView("Draw a line on the map for a section.")
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setPageStep(1)
        self.slice_name = QLabel()
        # Or the slider would shift under the mouse as the text changes.
        self.slice_name.setMinimumWidth(27 * self.fontMetrics().averageCharWidth())
        self.messages = Messages()
        manual = help_button(lambda: manual_url("model-panel"))
        stepping = side_by_side(QLabel("Slice"), self.slider, self.slice_name, manual)
        lay_out(self, self.form, self.view, stepping, self.messages)
        self._connect()
        self._follow_model()

    def refresh(self) -> None:
        """The old section goes at once, so that it cannot pass for the new one."""
        self.cutter.cancel()
        self._show(None)
        try:
            sources = self._sources() if self.isVisible() else {}
        except GeoGisError as error:
            self.messages.tell([str(error)])
            return
        if sources:
            options = self.form.section_options()
            self.messages.tell(["Working…"])
            self.cutter.submit(lambda bench: cut_through(bench, sources, options))

    def follow_style(self) -> None:
        """Takes the slice and the colours from the model's layer."""
        model = self.form.model.chosen()
        if model is None:
            self.slice_name.clear()
            return
        slices, index = voxels.slices_of(model), voxels.shown_slice(model)
        with QSignalBlocker(self.slider):
            self.slider.setRange(0, len(slices) - 1)
            self.slider.setValue(index)
        self.slice_name.setText(str(slices[index]))
        if self.figure is not None and voxels.is_coloured(model):
            self.figure.slice, self.figure.colours = slices[index], Colours.of(model)
            self.figure.is_true_scale = self.form.true_scale.isChecked()
            self.view.update()

    def shut_down(self) -> None:
        self.cutter.stop()
        self.searcher.stop()
        self.tool.remove()
        self.link.remove()

    def showEvent(self, event: Any) -> None:
        self.refresh()

    def hideEvent(self, event: Any) -> None:
        self.tool.stop()
        self.link.clear()

    def _connect(self) -> None:
        form = self.form
        form.model.changed.connect(self._follow_model)
        form.limit.valueChanged.connect(self._recolour)
        form.take_selected.clicked.connect(self._take_selected)
        form.holes.layerChanged.connect(self.refresh)
        form.corridor.valueChanged.connect(self.refresh)
        form.add_bodies.clicked.connect(self._search)
        form.true_scale.toggled.connect(self.follow_style)
        form.save.clicked.connect(self.view.ask_and_save)
        self.tool.drawn.connect(self._take_drawn)
        self.cutter.done.connect(self._show)
        self.cutter.failed.connect(self._tell)
        self.searcher.done.connect(self._add_bodies)
        self.searcher.failed.connect(self._tell)
        self.slider.valueChanged.connect(self._slide)
        self.view.hovered.connect(self._hover)
        self.view.clicked.connect(self._click)
        self.link.pointed.connect(self._move_cursor)
        QgsProject.instance().cleared.connect(self._forget)

    def _follow_model(self) -> None:
        model, form = self.form.model.chosen(), self.form
        for widget in self.slider, form.limit, form.draw, form.add_bodies:
            widget.setEnabled(model is not None)
        if model is not None and model.id() not in self._watched:
            self._watched.add(model.id())
            model.rendererChanged.connect(self.follow_style)
        form.use_unit(voxels.unit_of(model) if model else "")
        self.refresh()

    def _coloured_model(self) -> QgsRasterLayer | None:
        model = self.form.model.chosen()
        if model is not None and not voxels.is_coloured(model):
            voxels.style_voxels(model)
        return model

    def _sources(self) -> dict[str, LayerSource]:
        """Empty until there is enough to work on."""
        model = self.form.model.chosen()
        if model is None:
            raise GeoGisError(_NO_MODEL)
        if self._line is None:
            return {}
        line = rows_of(line_layer(*self._line))
        return {"input": raster_source(model), "line": line, **self.form.hole_sources()}

    def _show(self, cut: Cut | None) -> None:
        model = self._coloured_model() if cut else None
        self.figure = None
        self.link.clear()
        if cut is not None and model is not None:
            name, shown = model.name(), voxels.slices_of(model)[0]
            self.figure = CutFigure(cut, name, Colours.of(model), shown)
            self.link.show_line(cut.places if self.isVisible() else [], model.crs())
        self.follow_style()
        self.view.show_figure(self.figure)
        self.form.save.setEnabled(self.figure is not None)
        self.messages.tell(cut.messages if cut else [])

    def _tell(self, message: str) -> None:
        self.messages.tell([message])

    def _forget(self) -> None:
        self._line = None
        self._watched.clear()
        self.searcher.cancel()

    def _slide(self, index: int) -> None:
        if model := self._coloured_model():
            voxels.show_slice(model, index)

    def _recolour(self, limit: float) -> None:
        if model := self.form.model.chosen():
            voxels.style_voxels(model, limit)
            model.triggerRepaint()

    def _take_drawn(self, line: QgsGeometry) -> None:
        self._line = line, self._canvas.mapSettings().destinationCrs()
        self.refresh()

    def _take_selected(self) -> None:
        try:
            self._line = selected_line(self._iface.activeLayer())
        except GeoGisError as error:
            self._tell(str(error))
            return
        self.refresh()

    def _search(self) -> None:
        model = self.form.model.chosen()
        if model is None or self.searcher.busy:
            return
        try:
            self.searcher.submit(search_for_bodies(model, self.form.body_options()))
            self._tell("Working…")
        except GeoGisError as error:
            self._tell(str(error))

    def _add_bodies(self, bodies: Bodies) -> None:
        bodies.add_to_map()
        self.messages.tell(bodies.messages)

    def _hover(self, point: QPointF | None) -> None:
        if self.figure is not None:
            page = self.view.page()
            place = None if point is None else self.figure.place_at(point, page)
            if place is None:
                self._move_cursor(None)
            else:
                self._move_cursor(self.figure.cut.column_at(place[0]), place[1])

    def _click(self, point: QPointF) -> None:
        place = self.figure.place_at(point, self.view.page()) if self.figure else None
        if place is not None:
            slices = voxels.slices_of(self.form.model.chosen())
            self.slider.setValue(sum(each.base > place[1] for each in slices))

    def _move_cursor(self, column: int | None, elevation: float | None = None) -> None:
        if self.figure is not None:
            self.figure.cursor, self.figure.cursor_elevation = column, elevation
            self.link.mark(column)
            self.view.update()
