"""Boxes for numbers, which may be left empty."""

from __future__ import annotations

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QGridLayout, QLabel, QLineEdit

from ..typed_numbers import as_typed, from_typed
from .freedom import Entry


class NumberBox(QLineEdit):
    """It takes back what is no number, or lies outside its range."""

    changed = pyqtSignal()

    def __init__(self, hint: str = "", least: float = -1e9, most: float = 1e9) -> None:
        super().__init__()
        self.number: float | None = None
        self._least = least
        self._most = most
        self.setPlaceholderText(hint)
        self.setMinimumWidth(40)
        self.editingFinished.connect(self._read)

    def show_number(self, number: float | None) -> None:
        """It keeps every digit, though it shows fewer."""
        self.number = number
        self.setText("" if number is None else as_typed(f"{number:.6g}"))
        self.setCursorPosition(0)

    def _read(self) -> None:
        if not self.isModified():
            return
        try:
            number = float(from_typed(self.text())) if self.text().strip() else None
        except ValueError:
            number = self.number
        if number is not None and not self._least <= number <= self._most:
            number = self.number
        self.show_number(number)
        self.changed.emit()


class ValueRow:
    """A value, whether a fit may change it, and between which bounds."""

    def __init__(self, grid: QGridLayout, title: str, tip: str, limit: float) -> None:
        self.title = QLabel(title)
        self.value = NumberBox("0", -limit, limit)
        self.free = QCheckBox("fit")
        self.least = NumberBox("min")
        self.most = NumberBox("max")
        # Shows a depth as an elevation, which also swaps the bounds.
        self.is_negated = False
        self._widgets = [self.title, self.value, self.free, self.least, self.most]
        row = grid.rowCount()
        for column, widget in enumerate(self._widgets):
            widget.setToolTip(tip)
            grid.addWidget(widget, row, column)
        self.free.setToolTip("Free: Fit may change it.")

    @property
    def number(self) -> float | None:
        return self._turned(self.value.number)

    def show(self, value: float | None, entry: Entry | None, visible: bool) -> None:
        for widget in self._widgets:
            widget.setVisible(visible)
        self.value.show_number(self._turned(value))
        self.free.setChecked(entry is not None)
        for key, box in self._bound_boxes().items():
            box.show_number(self._turned((entry or {}).get(key)))
            box.setVisible(visible and entry is not None)

    def bounds(self) -> dict[str, float] | None:
        """None for a fixed value."""
        given = {key: self._turned(b.number) for key, b in self._bound_boxes().items()}
        bounds = {key: number for key, number in given.items() if number is not None}
        return bounds if self.free.isChecked() else None

    def _bound_boxes(self) -> dict[str, NumberBox]:
        keys = ("max", "min") if self.is_negated else ("min", "max")
        return dict(zip(keys, (self.least, self.most)))

    def _turned(self, number: float | None) -> float | None:
        return 0 - number if self.is_negated and number is not None else number
