"""A number that is typed or slid."""

from __future__ import annotations

import math
from dataclasses import dataclass

from qgis.PyQt.QtCore import QLocale, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QLineEdit, QSlider, QWidget

from ...sidecar.messages import Option, OptionKind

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


class NumberField(QWidget):
    """The text is the value: it may lie beyond the slider, or be a word or nothing."""

    changed = pyqtSignal()

    def __init__(self, option: Option, scale: Scale | None) -> None:
        super().__init__()
        self._scale = scale
        self._last = ""
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        self.slider = QSlider(Qt.Orientation.Horizontal, self)
        self.slider.setVisible(scale is not None)
        self.slider.setMaximum(scale.steps if scale else 0)
        self.slider.valueChanged.connect(self._slid)
        row.addWidget(self.slider, 1)
        box = self.edit = QLineEdit()
        if option.choices:
            box = QComboBox()
            box.addItems(option.choices)
            box.setLineEdit(self.edit)
            box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
            box.activated.connect(self._typed)
        if scale is not None:
            box.setFixedWidth(9 * self.fontMetrics().horizontalAdvance("0"))
        self.edit.setPlaceholderText("needed" if option.required else "not set")
        self.edit.editingFinished.connect(self._typed)
        row.addWidget(box)

    def text(self) -> str:
        text = str(self.edit.text()).strip()
        return text.replace(",", ".") if QLocale().decimalPoint() == "," else text

    def setText(self, text: str) -> None:
        self.edit.setText(text)
        self._last = self.text()
        try:
            position = self._scale.position(float(self._last)) if self._scale else 0
        except ValueError:
            return
        self.slider.blockSignals(True)
        self.slider.setValue(position)
        self.slider.blockSignals(False)

    def _slid(self, position: int) -> None:
        if self._scale is not None and self._scale.text(position) != self._last:
            self._last = self._scale.text(position)
            self.edit.setText(self._last)
            self.changed.emit()

    def _typed(self) -> None:
        if self.text() != self._last:
            self.setText(self.text())
            self.changed.emit()
