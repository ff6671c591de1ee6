"""An operation's options as a form, generated from the catalogue."""

from __future__ import annotations

from typing import Callable

from qgis.core import QgsRasterLayer
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from ...maps.projection import metres_in
from ...processing.naming import escaped
from ...sidecar.messages import Option, OptionKind
from ..number_field import NumberField, scale_for, takes_numbers

# A required distance starts at this many cells, so that there is something to see.
_FIRST_DISTANCE = 10


def narrow_list() -> QComboBox:
    """A long entry must not widen the panel."""
    box = QComboBox()
    box.setSizeAdjustPolicy(box.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(8)
    return box


class OptionForm(QWidget):
    changed = pyqtSignal()

    def __init__(
        self, options: list[Option], values: dict[str, str], layer: QgsRasterLayer
    ) -> None:
        super().__init__()
        self.fields: dict[str, QWidget] = {}
        self._options = options
        self._readers: dict[str, Callable[[], str]] = {}
        self._cell = metres_in(layer.crs()) * abs(layer.rasterUnitsPerPixelY())
        self._width = self._cell * max(layer.width(), layer.height())
        self.advanced = QgsCollapsibleGroupBoxBasic("Advanced", self)
        main, advanced = QFormLayout(), QFormLayout(self.advanced)
        for option in options:
            form = advanced if option.advanced else main
            form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
            form.setVerticalSpacing(3)
            self._add(form, option, values.get(option.id) or self._first(option))
        self.advanced.setVisible(any(option.advanced for option in options))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(main)
        column.addWidget(self.advanced)
        # A remembered setting must not act unseen.
        chosen = self.values()
        self.advanced.setCollapsed(
            not any(o.advanced for o in options if o.id in chosen)
        )

    def values(self) -> dict[str, str]:
        """Only those that differ from their defaults."""
        return {
            option.id: text
            for option in self._options
            if (text := self._readers[option.id]()) not in ("", option.default_value)
        }

    def show_when_empty(self, texts: dict[str, str]) -> None:
        """What counts for each field that is left empty, by option."""
        for key, text in texts.items():
            field = self.fields[key]
            hint = f"as recorded: {text}" if text else ""
            if isinstance(field, QComboBox):
                field.setItemText(0, hint)
            else:
                field.setPlaceholderText(hint)

    def discard(self) -> None:
        # A field that loses the focus as it goes must not report a change.
        self.blockSignals(True)
        self.setParent(None)
        self.deleteLater()

    def _add(self, form: QFormLayout, option: Option, text: str) -> None:
        label = f"{option.title} ({option.unit})" if option.unit else option.title
        if takes_numbers(option):
            field = self._number(option, text, label)
            form.addRow(field)
        else:
            field = self._field(option, text)
            form.addRow(label, field)
        field.setToolTip(f"<p>{escaped(option.help)}</p>")
        self.fields[option.id] = field

    def _first(self, option: Option) -> str:
        if option.required and option.unit == "m" and option.kind == OptionKind.NUMBER:
            return f"{float(f'{_FIRST_DISTANCE * self._cell:.2g}'):.9g}"
        return option.default_value

    def _number(self, option: Option, text: str, label: str) -> NumberField:
        number = NumberField(option, scale_for(option, self._cell, self._width), label)
        number.setText(text)
        number.changed.connect(self.changed)
        self._readers[option.id] = number.text
        return number

    def _field(self, option: Option, text: str) -> QWidget:
        if option.kind == OptionKind.FLAG:
            box = QCheckBox()
            box.setChecked(text == "true")
            box.toggled.connect(self.changed)
            self._readers[option.id] = lambda: "true" if box.isChecked() else "false"
            return box
        if option.kind == OptionKind.CHOICE:
            choices = narrow_list()
            for choice in ([] if option.default_value else [""]) + option.choices:
                choices.addItem(choice, choice)
            choices.setCurrentIndex(max(choices.findData(text), 0))
            choices.currentIndexChanged.connect(self.changed)
            self._readers[option.id] = choices.currentData
            return choices
        edit = QLineEdit(text)
        edit.editingFinished.connect(self.changed)
        self._readers[option.id] = lambda: str(edit.text()).strip()
        return edit
