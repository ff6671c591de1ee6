"""Lays the panel out, and keeps its figure and forms in step with the open section."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any, Callable

from qgis.PyQt.QtCore import QPointF
from qgis.PyQt.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QScrollArea,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from ...sidecar.messages import ComputeSectionResponse
from ...sidecar.process import Sidecar
from ..depth.widgets import Messages
from .backdrop_form import BackdropForm
from .body_form import BodyForm
from .curves import Curves
from .drags import Trial
from .editor import SectionEditor
from .figure import SectionFigure
from .files import Files
from .fit_form import FitForm
from .map_side import MapSide
from .model import Model
from .readings_form import ReadingsForm
from .section_line import SectionLine
from .session import Session
from .toolbar import SectionToolbar

# In widths of a digit.
_FORM_WIDTH = 44


class SectionPage(QWidget):
    def __init__(self, iface: Any, sidecar: Sidecar) -> None:
        super().__init__()
        self.session = Session(sidecar)
        self.curves = Curves(sidecar)
        self.files = Files(self, self.session)
        self.readings = ReadingsForm()
        self.body = BodyForm()
        self.fit = FitForm()
        self.backdrops = BackdropForm()
        self.map = MapSide(iface, self.readings, self.session, self.files)
        self.toolbar = SectionToolbar()
        self.editor = SectionEditor()
        self.tabs = QTabWidget()
        self.messages = Messages(lines=4)
        # By who says them, in the order in which they are shown.
        self._notes: dict[str, list[str]] = {"job": [], "curves": [], "backdrops": []}
        self._lay_out()
        self._connect_section()
        self._connect_buttons()
        self._show_opened()

    def shut_down(self) -> None:
        self.session.worker.stop()
        self.curves.stop()
        self.map.remove()

    def showEvent(self, event: Any) -> None:
        self.map.show_line(SectionLine.of(self.session.model))

    def hideEvent(self, event: Any) -> None:
        self.map.stop_drawing()
        self.map.show_line(None)

    def _lay_out(self) -> None:
        forms = [self.readings, self.body, self.fit, self.backdrops]
        for title, form in zip(("Data", "Body", "Fit", "Behind"), forms):
            scrolled = QScrollArea()
            scrolled.setWidget(form)
            scrolled.setWidgetResizable(True)
            scrolled.setFrameShape(QFrame.Shape.NoFrame)
            self.tabs.addTab(scrolled, title)
        # Beside the figure, so that a message never moves a vertex under the mouse.
        left = QVBoxLayout()
        left.setSpacing(2)
        for widget in self.tabs, self.messages:
            widget.setFixedWidth(
                _FORM_WIDTH * self.fontMetrics().horizontalAdvance("0")
            )
            left.addWidget(widget)
        right = QVBoxLayout()
        right.setSpacing(0)
        right.addWidget(self.toolbar)
        right.addWidget(self.editor, 1)
        columns = QHBoxLayout(self)
        columns.setContentsMargins(0, 0, 2, 0)
        columns.addLayout(left)
        columns.addLayout(right, 1)

    def _connect_section(self) -> None:
        self.session.opened.connect(self._show_opened)
        self.session.edited.connect(self._show_edited)
        self.session.state_changed.connect(self._show_state)
        self.session.told.connect(lambda notes: self._tell("job", notes))
        self.session.fitted.connect(self._show_fitted)
        self.curves.done.connect(self._show_curves)
        self.curves.failed.connect(self._show_no_curves)
        for edited in self.editor.edited, self.body.edited, self.fit.edited:
            edited.connect(self._edit)
        self.body.refused.connect(self._refuse)
        self.editor.tried.connect(self._show_trial)
        self.editor.selected.connect(self._show_selected)
        self.editor.hovered.connect(self._hover)
        self.editor.commanded.connect(
            lambda name: getattr(self.toolbar, name).trigger()
        )
        self.editor.drawing_ended.connect(lambda: self.toolbar.draw.setChecked(False))
        self.backdrops.changed.connect(self._show_backdrops)

    def _connect_buttons(self) -> None:
        bar = self.toolbar
        bar.draw.triggered.connect(self.editor.set_drawing)
        commands = {
            bar.open: self.files.open,
            bar.save: self.files.save,
            bar.save_as: self.files.save_as,
            bar.undo: self.session.undo,
            bar.redo: self.session.redo,
            bar.delete: self.editor.delete_selected,
            bar.fit: self._fit_or_stop,
            bar.show_all: self._show_all,
            bar.figure: self.editor.ask_and_save,
            bar.bodies: self.files.export_bodies,
            bar.curves: self.files.export_curves,
            bar.line: self.files.add_line,
        }
        for action, command in commands.items():
            action.triggered.connect(partial(self._do, command))

    def _do(self, command: Callable[[], object], *_: bool) -> None:
        # A number that is still being typed counts only once its box loses the focus.
        self.editor.setFocus()
        command()

    def _tell(self, who: str, notes: list[str]) -> None:
        self._notes[who] = notes
        said = (note for each in self._notes.values() for note in each)
        self.messages.tell(dict.fromkeys(said))

    def _refuse(self, message: str) -> None:
        self._show_state()
        self._tell("job", [message])

    def _edit(self, model: Model) -> None:
        if model == self.session.model:
            self._show_trial(None)
        else:
            self.session.edit(model)

    def _fit_or_stop(self) -> None:
        if self.session.is_working:
            self.session.stop()
        else:
            self.session.fit(self.fit.field())

    def _show_opened(self) -> None:
        self.curves.cancel()
        self.editor.show_section(None)
        for who in self._notes:
            self._tell(who, [])
        self.map.show_line(
            SectionLine.of(self.session.model) if self.isVisible() else None
        )
        self._show_edited()

    def _show_edited(self) -> None:
        model = self.session.model
        self.editor.drop_drag()
        self.editor.selection = self.editor.selection.within(model)
        self.fit.show_model(model)
        self._show_trial(None)
        self._show_state()

    def _show_trial(self, trial: Trial | None) -> None:
        """None shows the model as it stands."""
        model = self.session.model
        if (figure := self.editor.section) is not None:
            figure.model = model if trial is None else trial.model
            if trial is not None or not self.fit.values.toPlainText():
                figure.fitted = []
            self.editor.update()
        if trial is not None:
            self.curves.follow(model if trial.move else trial.model, trial.move)
        elif model:
            self.curves.follow(model)

    def _show_state(self) -> None:
        figure = self.editor.section
        document = self.session.document
        if figure is not None and document is not None:
            figure.title = document.path.stem + " (unsaved)" * document.is_modified
            self.editor.update()
        is_above_sea = figure is not None and figure.terrain.is_above_sea
        self.body.show_body(self.session.model, self.editor.selection, is_above_sea)
        self.toolbar.follow(self.session, self.editor.selection)
        self.readings.add.setEnabled(document is not None)

    def _show_selected(self) -> None:
        self._show_state()
        if self.editor.selection.body is not None:
            self._raise(self.body)

    def _show_curves(self, answer: ComputeSectionResponse) -> None:
        figure = self.editor.section
        self.fit.curves = answer.curves
        self._tell("curves", [answer.fault] if answer.fault else answer.warnings)
        if figure is not None and self.editor.is_dragging:
            # A curve is easier to follow on a scale that stays.
            figure.show_answer(answer, rescale=False)
            self.editor.update()
            return
        if figure is None:
            self.editor.show_section(SectionFigure(self.session.model, answer))
            self._show_backdrops()
        else:
            before = figure.terrain
            figure.show_answer(answer, rescale=True)
            if vars(figure.terrain) != vars(before):
                figure.show_all()
                self._show_backdrops()
        self._show_state()

    def _show_no_curves(self, message: str) -> None:
        """The old curve must not pass for that of the new model."""
        if (figure := self.editor.section) is not None:
            figure.show_answer(replace(figure.answer, curves=[]), rescale=False)
            self.editor.update()
        self._tell("curves", [message])

    def _show_fitted(self, values: list[dict[str, Any]]) -> None:
        if (figure := self.editor.section) is not None:
            figure.fitted = values
            self.fit.show_values(values, figure.terrain.is_above_sea)
            figure.show_bases()
            self._raise(self.fit)
            self.editor.update()

    def _show_backdrops(self) -> None:
        if self.editor.section is not None:
            self._tell("backdrops", self.backdrops.put_into(self.editor.section))
            self.editor.update()

    def _show_all(self) -> None:
        if self.editor.section is not None:
            self.editor.section.show_all()
            self.editor.update()

    def _raise(self, form: QWidget) -> None:
        self.tabs.setCurrentWidget(form.parentWidget().parentWidget())

    def _hover(self, mouse: QPointF | None) -> None:
        if mouse is None or self.editor.section is None:
            self.map.mark(None)
        else:
            axes = self.editor.section.section_axes(self.editor.page())
            self.map.mark(axes.values_at(mouse)[0])
