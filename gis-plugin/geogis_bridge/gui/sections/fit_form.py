"""The regional of each field, which fields to fit, and what the last fit found."""

from __future__ import annotations

import math
from functools import partial
from typing import Any

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QPlainTextEdit, QWidget

from ...sidecar.messages import SectionCurve
from .freedom import entry_for
from .model import FIELDS, Model

_PARTS = ("level", "slope")
_HELD = "Held as it is"
_NONE = "None"
_FITTED = {"Fit level and slope": _PARTS, "Fit level": _PARTS[:1]}
_WORDS = {
    "width_density": "width × density",
    "width_magnetization": "width × magnetisation",
    "magnetization": "remanence",
    "cover": "top below ground",
}
_ELEVATIONS = {"top": "top elevation", "bottom": "base elevation", "depth": "elevation"}
_STATES = {"fitted": "", "at-bound": " (on a bound)", "unresolved": " (not determined)"}


class FitForm(QWidget):
    # A new model.
    edited = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self._model: Model = {}
        # The latest, whose regional "Held as it is" keeps.
        self.curves: list[SectionCurve] = []
        self._form = QFormLayout(self)
        self._form.setContentsMargins(4, 4, 4, 0)
        self._form.setVerticalSpacing(2)
        self.which = QComboBox()
        self.which.addItem("Both fields", "auto")
        self._form.addRow("Fit to", self.which)
        self.regionals = {field: QComboBox() for field in FIELDS}
        for field, box in self.regionals.items():
            self.which.addItem(f"{field.title()} only", field)
            box.addItems([*_FITTED, _HELD, _NONE])
            box.activated.connect(partial(self._set_regional, field))
            self._form.addRow(f"{field.title()} regional", box)
        self.values = QPlainTextEdit()
        self.values.setReadOnly(True)
        self.values.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.values.setPlaceholderText("Fit lists each value here, with its error.")
        self._form.addRow(self.values)
        self.show_model({})

    def field(self) -> str:
        has_both = FIELDS.keys() <= self._model.keys()
        return str(self.which.currentData()) if has_both else "auto"

    def show_model(self, model: Model) -> None:
        """The last fit's values go, since they were those of another model."""
        self._model = model
        self.values.clear()
        self._show_row(self.which, FIELDS.keys() <= model.keys())
        for field, box in self.regionals.items():
            self._show_row(box, field in model)
            box.setCurrentText(_kind_of(model.get(field, {})))

    def show_values(self, values: list[dict[str, Any]], is_above_sea: bool) -> None:
        lines = ["Errors are one standard deviation."]
        for owner in dict.fromkeys((each["body"], each["of"]) for each in values):
            own = [each for each in values if (each["body"], each["of"]) == owner]
            lines.append(owner[1] if owner[0] else f"{owner[1]} regional")
            lines += [f"  {_described(each, is_above_sea)}" for each in own]
        self.values.setPlainText("\n".join(lines))

    def _show_row(self, box: QWidget, visible: bool) -> None:
        box.setVisible(visible)
        self._form.labelForField(box).setVisible(visible)

    def _set_regional(self, field: str, *_: int) -> None:
        kind = self.regionals[field].currentText()
        free = [{"what": part} for part in _FITTED.get(kind, ())]
        survey = {**self._model[field], "free": free, "level": 0, "slope": 0}
        for curve in self.curves:
            if kind == _HELD and curve.field == field:
                survey.update(level=curve.level, slope=curve.slope)
        self.edited.emit({**self._model, field: survey})


def _kind_of(survey: dict[str, Any]) -> str:
    free = tuple(part for part in _PARTS if entry_for(survey, part))
    fixed = _HELD if any(survey.get(part) for part in _PARTS) else _NONE
    return next((kind for kind, parts in _FITTED.items() if parts == free), fixed)


def _described(value: dict[str, Any], is_above_sea: bool) -> str:
    """With the digits that its error leaves."""
    what = value["what"]
    number = value["value"]
    unit = value["unit"]
    if is_above_sea and what in _ELEVATIONS:
        what = _ELEVATIONS[what]
        number = -number
    elif what == "dip":
        unit += " towards the end" if number < 90 else " towards the start"
        number = min(number, 180 - number)
    what = _WORDS.get(what, what)
    if value["point"] is not None:
        what = f"vertex {value['point']} {what}"
    digits = min(max(1 - math.floor(math.log10(value["error"] or 1)), 0), 7)
    numbers = f"{number:.{digits}f} ± {value['error']:.{digits}f}"
    return f"{what}: {numbers} {unit}{_STATES[value['state']]}"
