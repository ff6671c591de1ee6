"""The properties of the selected body and vertex, and what a fit may change of them."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.gui import QgsColorButton
from qgis.PyQt.QtCore import QSignalBlocker, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QGridLayout,
    QLabel,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from ..depth.widgets import side_by_side
from . import freedom
from . import model as edits
from .fields import NumberBox, ValueRow
from .handles import Selection

# Title, tip and largest size.
_ROWS = {
    "distance": ("Distance, m", "Of the selected vertex, along the line.", 1e9),
    "depth": ("Depth, m", "Of the selected vertex.", 1e9),
    "density": ("Density, kg/m³", "The contrast: 0.3 g/cm³ is 300.", 25000),
    "susceptibility": ("Suscept., SI", "The contrast in susceptibility.", 100),
    "magnetization": ("Remanence, A/m", "It adds to what the field induces.", 1e5),
    "inclination": ("Its inclination", "By default that of the main field.", 90),
    "declination": ("Its declination", "By default that of the main field.", 360),
}
_ANGLES = ("inclination", "declination")
_CHOSEN = "Chosen vertices"


class BodyForm(QWidget):
    # A new model.
    edited = pyqtSignal(object)
    refused = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__()
        self._model: edits.Model = {}
        self._selection = Selection()
        self.name = QLineEdit()
        self.colour = QgsColorButton()
        self.colour.setFixedWidth(48)
        self.shape = QComboBox()
        self.shape.addItems([*freedom.SHAPES, _CHOSEN])
        self.shape.setToolTip("How Fit may change the outline.")
        self.reaches = {side: NumberBox("endless", 1e-3) for side in ("left", "right")}
        self._hint = QLabel("Draw a body, or click one.")
        self._inputs = QWidget()
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 4, 4, 0)
        column.addWidget(self._hint)
        column.addWidget(self._inputs)
        column.addStretch()
        grid = QGridLayout(self._inputs)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(2)
        grid.addWidget(side_by_side(self.name, self.colour), 0, 0, 1, 5)
        grid.addWidget(QLabel("Free shape"), 1, 0)
        grid.addWidget(self.shape, 1, 1, 1, 4)
        self.rows = {what: ValueRow(grid, *words) for what, words in _ROWS.items()}
        last = grid.rowCount()
        grid.addWidget(QLabel("Left, right, m"), last, 0)
        grid.addWidget(side_by_side(*self.reaches.values()), last, 1, 1, 4)
        for index, stretch in enumerate([0, 3, 0, 2, 2]):
            grid.setColumnStretch(index, stretch)
        self._connect()
        self.show_body({}, Selection(), False)

    def show_body(
        self, model: edits.Model, selection: Selection, is_above_sea: bool
    ) -> None:
        self._model = model
        self._selection = selection
        index = selection.body
        self._hint.setVisible(index is None)
        self._inputs.setVisible(index is not None)
        if index is None:
            return
        body = self._body
        self.name.setText(edits.name_of(body, index))
        with QSignalBlocker(self.colour):
            self.colour.setColor(QColor(edits.colour_of(body, index)))
        self.shape.setCurrentText(freedom.shape_of(body) or _CHOSEN)
        for side, box in self.reaches.items():
            box.show_number(body.get(side))
            box.setToolTip(f"How far it reaches to the {side}, seen along the line.")
        self.rows["depth"].title.setText("Elevation, m" if is_above_sea else "Depth, m")
        self.rows["depth"].is_negated = is_above_sea
        for what, row in self.rows.items():
            entry = freedom.entry_for(body, what, self._point_for(what))
            row.show(self._value_of(what, body), entry, self._applies(what, body))

    @property
    def _body(self) -> edits.Body:
        return dict(self._model["bodies"][self._selection.body])

    def _connect(self) -> None:
        self.name.editingFinished.connect(self._rename)
        self.colour.colorChanged.connect(lambda new: self._set("colour", new.name()))
        self.shape.activated.connect(self._reshape)
        for side, box in self.reaches.items():
            box.changed.connect(partial(self._set_reach, side))
        for what, row in self.rows.items():
            row.value.changed.connect(partial(self._set_value, what))
            for signal in row.free.clicked, row.least.changed, row.most.changed:
                signal.connect(partial(self._set_free, what))

    def _applies(self, what: str, body: edits.Body) -> bool:
        if what in freedom.AXES:
            return self._selection.point is not None
        if what == "density":
            return "gravity" in self._model
        if "magnetic" not in self._model:
            return False
        if what == "susceptibility":
            return "intensity" in self._model["field"]
        return what not in _ANGLES or bool(body.get("magnetization"))

    def _point_for(self, what: str) -> int | None:
        point = self._selection.point
        return point + 1 if what in freedom.AXES and point is not None else None

    def _value_of(self, what: str, body: edits.Body) -> Any:
        if (point := self._point_for(what)) is not None:
            return body["points"][point - 1][freedom.AXES.index(what)]
        if what in _ANGLES:
            return body.get("direction", self._model.get("field", {})).get(what)
        return body.get(what)

    def _emit(self, body: edits.Body) -> None:
        assert self._selection.body is not None
        self.edited.emit(edits.with_body(self._model, self._selection.body, body))

    def _set(self, key: str, value: Any) -> None:
        """None leaves the key out."""
        if self._selection.body is not None:
            body = {**self._body, key: value}
            self._emit({k: v for k, v in body.items() if v is not None})

    def _rename(self) -> None:
        if self.name.isModified():
            self._set("name", self.name.text().strip() or None)

    def _set_reach(self, side: str) -> None:
        reaches = [box.number for box in self.reaches.values()]
        if sum(float("inf") if each is None else each for each in reaches) > 0:
            self._set(side, self.reaches[side].number)
        else:
            self.refused.emit("Left and right must add up to more than 0.")

    def _set_value(self, what: str) -> None:
        def typed(*keys: str) -> list[float]:
            return [self.rows[key].number or 0 for key in keys]

        if self._selection.body is None:
            return
        if (point := self._point_for(what)) is not None:
            distance, depth = typed(*freedom.AXES)
            moves = {edits.points_of(self._body)[point - 1]: (distance, depth)}
            self.edited.emit(edits.with_moves(self._model, moves))
        elif what in _ANGLES:
            self._set("direction", dict(zip(_ANGLES, typed(*_ANGLES))))
        else:
            self._set(what, self.rows[what].number)

    def _set_free(self, what: str, *_: bool) -> None:
        if self._selection.body is not None:
            bounds = self.rows[what].bounds()
            self._emit(
                freedom.with_free(self._body, what, self._point_for(what), bounds)
            )

    def _reshape(self) -> None:
        shape = self.shape.currentText()
        index = self._selection.body
        assert index is not None
        if shape == _CHOSEN:
            self.refused.emit("Click a vertex, and tick its distance or its depth.")
        elif shape != freedom.DIKE:
            self._emit(freedom.with_shape(self._body, shape))
        elif len({*edits.points_of(self._body)}) == len(self._body["points"]) == 4:
            self._model = edits.as_dike(self._model, index)
            self._emit(freedom.with_shape(self._body, shape))
        else:
            self.refused.emit("A dike has four vertices. Add or delete some first.")
