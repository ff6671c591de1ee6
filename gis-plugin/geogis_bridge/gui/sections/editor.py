"""The figure as a widget in which bodies are drawn, picked and dragged."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import QEvent, QLineF, QPointF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QKeySequence, QPainter

from ..depth.axes import Point
from ..depth.figure_view import FigureView
from . import model as edits
from .drags import BodyDrag, Drag, Pan, Trial, VertexDrag, zoomed
from .figure import SectionFigure
from .handles import Selection, paint_handles, paint_readout, paint_sketch
from .picking import REACH, Picker

_LEAST_DRAG = 3
_Key = Qt.Key
_Modifier = Qt.KeyboardModifier
_SHORTCUTS = {
    "undo": QKeySequence.StandardKey.Undo,
    "redo": QKeySequence.StandardKey.Redo,
    "save": QKeySequence.StandardKey.Save,
}


class SectionEditor(FigureView):
    # A Trial while the mouse is held, or None when it is given up.
    tried = pyqtSignal(object)
    # A new model.
    edited = pyqtSignal(object)
    selected = pyqtSignal()
    drawing_ended = pyqtSignal()
    # "undo", "redo" or "save".
    commanded = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__("Choose a grid and draw a line, or open a section.")
        self.section: SectionFigure | None = None
        self.selection = Selection()
        # The points so far, while a body is being drawn.
        self.sketch: list[Point] | None = None
        self._drag: Drag | None = None
        self._trial: Trial | None = None
        self._pressed: QPointF | None = None
        self._mouse: QPointF | None = None
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)

    @property
    def is_dragging(self) -> bool:
        return self._trial is not None

    def show_section(self, section: SectionFigure | None) -> None:
        self.section = section
        self.drop_drag()
        self.set_drawing(False)
        self.show_figure(section)

    def select(self, body: int | None, point: int | None = None) -> None:
        self.selection = Selection(body, point)
        self.selected.emit()
        self.update()

    def set_drawing(self, on: bool) -> None:
        self.sketch = [] if on else None
        self.setCursor(Qt.CursorShape.CrossCursor if on else Qt.CursorShape.ArrowCursor)
        if on:
            self.setFocus()
        else:
            self.drawing_ended.emit()
        self.update()

    def drop_drag(self) -> None:
        self._drag = self._trial = None

    def delete_selected(self) -> None:
        body, point = self.selection
        if self.section is None or body is None:
            return
        model = self.section.model
        if point is None:
            self.select(None)
            self.edited.emit(edits.with_body(model, body, None))
        else:
            self.select(body)
            place = edits.place_of(model, edits.Vertex(body, point))
            self.edited.emit(edits.without_vertex(model, place))

    def event(self, event: Any) -> bool:
        # Or QGIS would take these keys for its own layers and project.
        if event.type() == QEvent.Type.ShortcutOverride:
            if event.key() == _Key.Key_Delete or _command_of(event):
                event.accept()
        return bool(super().event(event))

    def keyPressEvent(self, event: Any) -> None:
        if command := _command_of(event):
            self.commanded.emit(command)
        elif event.key() == _Key.Key_Escape:
            self.drop_drag()
            self.set_drawing(False)
            self.tried.emit(None)
        elif event.key() in (_Key.Key_Return, _Key.Key_Enter):
            self._finish_sketch()
        elif event.key() in (_Key.Key_Delete, _Key.Key_Backspace):
            if self.sketch is None:
                self.delete_selected()
            else:
                del self.sketch[-1:]
        self.update()

    def mousePressEvent(self, event: Any) -> None:
        mouse = QPointF(event.pos())
        if self.section is None or self._drag is not None:
            return
        if event.button() == Qt.MouseButton.RightButton:
            self._finish_sketch()
        elif not self._picker().axes.box.contains(mouse):
            return
        elif event.button() == Qt.MouseButton.MiddleButton:
            self._drag = Pan(self.section, self._picker().axes, mouse)
        elif self.sketch is not None:
            self._add_to_sketch(self.sketch, mouse)
        else:
            is_apart = bool(event.modifiers() & _Modifier.ShiftModifier)
            self._drag = self._take_hold(self.section, mouse, is_apart)
        self._pressed = mouse
        self.update()

    def mouseMoveEvent(self, event: Any) -> None:
        super().mouseMoveEvent(event)
        self._mouse = QPointF(event.pos())
        # A shaky click must not move anything.
        if self._pressed is not None:
            if QLineF(self._pressed, self._mouse).length() >= _LEAST_DRAG:
                self._pressed = None
        if self._drag is not None and self._pressed is None:
            self._trial = self._drag.to(self._mouse)
            if self._trial is not None:
                self.tried.emit(self._trial)
        self.update()

    def mouseReleaseEvent(self, event: Any) -> None:
        trial = self._trial
        self.drop_drag()
        if trial is not None:
            self.edited.emit(trial.model)

    def mouseDoubleClickEvent(self, event: Any) -> None:
        mouse = QPointF(event.pos())
        if self.sketch is not None:
            self._finish_sketch()
        elif self.section is not None and self._picker().vertex(mouse) is None:
            picker = self._picker()
            if (side := picker.side(mouse)) is not None:
                new = picker.landing(mouse)
                self.edited.emit(
                    edits.with_point_between(self.section.model, side, new)
                )

    def wheelEvent(self, event: Any) -> None:
        if self.section is None or self._drag is not None:
            return
        distance, depth = self._picker().axes.values_at(event.position())
        factor = 0.8 ** (event.angleDelta().y() / 120)
        if not event.modifiers() & _Modifier.ControlModifier:
            self.section.distances = zoomed(self.section.distances, distance, factor)
        self.section.depths = zoomed(self.section.depths, depth, factor)
        self.update()

    def leaveEvent(self, event: Any) -> None:
        super().leaveEvent(event)
        self._mouse = None
        self.update()

    def paintEvent(self, event: Any) -> None:
        """The handles are painted here, so a saved figure has none."""
        super().paintEvent(event)
        if self.section is None:
            return
        axes = self.section.section_axes(self.page())
        painter = QPainter(self)
        try:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            paint_readout(painter, axes, self.section.terrain, self._mouse)
            with axes.clipped(painter):
                paint_handles(painter, axes, self.section.model, self.selection)
                paint_sketch(painter, axes, self.sketch or [], self._mouse)
        finally:
            painter.end()

    def _picker(self) -> Picker:
        assert self.section is not None
        axes = self.section.section_axes(self.page())
        return Picker(self.section, axes, self.selection.body)

    def _take_hold(
        self, section: SectionFigure, mouse: QPointF, is_apart: bool
    ) -> Drag:
        picker = self._picker()
        if (vertex := picker.vertex(mouse)) is not None:
            self.select(*vertex)
            return VertexDrag(picker, section.model, vertex, is_apart)
        body = picker.body(mouse)
        was_selected = body == self.selection.body
        self.select(body)
        if body is not None and was_selected:
            return BodyDrag(picker, section.model, body, mouse)
        return Pan(section, picker.axes, mouse)

    def _add_to_sketch(self, sketch: list[Point], mouse: QPointF) -> None:
        picker = self._picker()
        is_closing = len(sketch) >= edits.FEWEST_POINTS and (
            QLineF(picker.axes.place(*sketch[0]), mouse).length() <= REACH
        )
        if is_closing:
            self._finish_sketch()
        elif picker.landing(mouse) not in sketch:
            sketch.append(picker.landing(mouse))

    def _finish_sketch(self) -> None:
        points = self.sketch or []
        self.set_drawing(False)
        if self.section is not None and len(points) >= edits.FEWEST_POINTS:
            model = edits.with_new_body(self.section.model, points)
            self.edited.emit(model)
            self.select(len(model["bodies"]) - 1)


def _command_of(event: Any) -> str | None:
    return next((name for name, key in _SHORTCUTS.items() if event.matches(key)), None)
