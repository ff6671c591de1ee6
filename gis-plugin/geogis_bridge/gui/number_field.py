"""A number that is typed or slid."""

from __future__ import annotations

import math
from dataclasses import dataclass

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QGridLayout,
    QLabel,
    QLineEdit,
    QSlider,
    QWidget,
)

from ..sidecar.messages import Option, OptionKind
from .typed_numbers import as_typed, from_typed, list_as_typed, list_from_typed

_STEPS = 200


@dataclass(frozen=True)
class Scale:
    """What a slider's positions, from 0 to `steps`, stand for."""

    low: float
    high: float
    steps: int
    # Above 1, small values get more of the slider.
    power: int = 1

    def text(self, position: int) -> str:
        span = self.high - self.low
        value = self.low + span * (position / self.steps) ** self.power
        return f"{float(f'{value:.2g}') if self.power > 1 else round(value, 6):.9g}"

    def position(self, value: float) -> int:
        share = min(max((value - self.low) / (self.high - self.low), 0), 1)
        return round(self.steps * math.pow(share, 1 / self.power))


def scale_for(option: Option, cell: float, width: float) -> Scale | None:
    """`cell` and `width` are the grid's, in metres. None where no range is known."""
    low, high = option.minimum, option.maximum
    if option.kind == OptionKind.TEXT:
        return None
    if low is not None and high is not None:
        if option.kind == OptionKind.INTEGER or option.unit == "degrees":
            return Scale(low, high, round(high - low))
        if low == 0:
            return Scale(low, high, _STEPS, power=3)
        step = 10 ** math.floor(math.log10((high - low) / 40))
        return Scale(low, high, round((high - low) / step))
    if option.unit == "m" and low is not None and width > 0:
        # Only an option that defaults to its minimum is known to accept it.
        is_inclusive = option.default_value == f"{low:g}"
        return Scale(low if is_inclusive else low + cell / 10, width / 4, _STEPS, 3)
    return None


def takes_numbers(option: Option) -> bool:
    """One number or, as text with a unit, a list of them."""
    if option.kind == OptionKind.TEXT:
        return option.unit != ""
    return option.kind in (OptionKind.NUMBER, OptionKind.INTEGER, OptionKind.BAND)


class NumberField(QWidget):
    """The text is the value: it may lie beyond the slider, or be a word or nothing."""

    changed = pyqtSignal()

    def __init__(self, option: Option, scale: Scale | None, label: str = "") -> None:
        """With a `label`, the slider gets a line of its own, as wide as the form."""
        super().__init__()
        self._scale = scale
        self._is_list = option.kind == OptionKind.TEXT
        self._named = {
            f"{named.name} ({named.value})": named.value
            for named in option.named_values
        }
        self._last = ""
        self.slider = QSlider(Qt.Orientation.Horizontal, self)
        self.slider.setVisible(scale is not None)
        self.slider.setMaximum(scale.steps if scale else 0)
        self.slider.valueChanged.connect(self._slid)
        self.edit = QLineEdit()
        self.edit.setPlaceholderText("needed" if option.required else "not set")
        self.edit.editingFinished.connect(self._typed)
        self._arrange(self._box([*option.choices, *self._named]), label)

    def text(self) -> str:
        typed = str(self.edit.text())
        if self._is_list:
            return list_from_typed(typed)
        return self._named.get(typed) or from_typed(typed)

    def setText(self, text: str) -> None:
        self.edit.setText(list_as_typed(text) if self._is_list else as_typed(text))
        self._last = self.text()
        try:
            position = self._scale.position(float(self._last)) if self._scale else 0
        except ValueError:
            return
        self.slider.blockSignals(True)
        self.slider.setValue(position)
        self.slider.blockSignals(False)

    def _box(self, words: list[str]) -> QWidget:
        if not words:
            return self.edit
        box = QComboBox()
        box.addItems(words)
        box.setLineEdit(self.edit)
        box.setCurrentIndex(-1)
        box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        box.activated.connect(self._typed)
        return box

    def _arrange(self, box: QWidget, label: str) -> None:
        cells = QGridLayout(self)
        cells.setContentsMargins(0, 0, 0, 0)
        cells.setVerticalSpacing(0)
        if label:
            words = QLabel(label)
            words.setWordWrap(True)
            cells.addWidget(words, 0, 0)
            box.setFixedWidth(12 * self.fontMetrics().horizontalAdvance("0"))
        cells.addWidget(box, 0, 1)
        cells.setColumnStretch(0 if label else 1, 1)
        cells.addWidget(self.slider, 1, 0, 1, 2)

    def _slid(self, position: int) -> None:
        if self._scale is not None and self._scale.text(position) != self._last:
            self._last = self._scale.text(position)
            self.edit.setText(as_typed(self._last))
            self.changed.emit()

    def _typed(self) -> None:
        is_new = self.text() != self._last
        if self.edit.text() in self._named:
            self._last = self.text()
        else:
            # Written anew, it shows how it was understood.
            self.setText(self.text())
        if is_new:
            self.changed.emit()
