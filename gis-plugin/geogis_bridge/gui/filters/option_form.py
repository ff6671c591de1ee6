"""An operation's options as a form, generated from the catalogue."""

from __future__ import annotations

from typing import Callable

from qgis.core import QgsRasterLayer, QgsUnitTypes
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

from ...processing.naming import escaped
from ...sidecar.messages import Option, OptionKind
from .number_field import NumberField, scale_for

# A required distance starts at this many cells, so that there is something to see.
_FIRST_DISTANCE = 10


class OptionForm(QWidget):
    changed = pyqtSignal()

    def __init__(
        self, options: list[Option], values: dict[str, str], layer: QgsRasterLayer
    ) -> None:
        super().__init__()
        self.fields: dict[str, QWidget] = {}
        self._options = options
        self._readers: dict[str, Callable[[], str]] = {}
        metres = QgsUnitTypes.fromUnitToUnitFactor(
            layer.crs().mapUnits(), QgsUnitTypes.DistanceUnit.DistanceMeters
        )
        self._cell = metres * abs(layer.rasterUnitsPerPixelY())
        self._width = self._cell * max(layer.width(), layer.height())
        self.advanced = QgsCollapsibleGroupBoxBasic("Advanced")
        main, advanced = QFormLayout(), QFormLayout(self.advanced)
        for option in options:
            field = self._field(option, values.get(option.id) or self._first(option))
            field.setToolTip(f"<p>{escaped(option.help)}</p>")
            self.fields[option.id] = field
            label = f"{option.title} ({option.unit})" if option.unit else option.title
            form = advanced if option.advanced else main
            form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
            form.addRow(label, field)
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

    def _first(self, option: Option) -> str:
        if option.required and option.unit == "m" and option.kind == OptionKind.NUMBER:
            return f"{float(f'{_FIRST_DISTANCE * self._cell:.2g}'):.9g}"
        return option.default_value

    def _field(self, option: Option, text: str) -> QWidget:
        if option.kind in (OptionKind.NUMBER, OptionKind.INTEGER, OptionKind.BAND):
            number = NumberField(option, scale_for(option, self._cell, self._width))
            number.setText(text)
            number.changed.connect(self.changed)
            self._readers[option.id] = number.text
            return number
        if option.kind == OptionKind.FLAG:
            box = QCheckBox()
            box.setChecked(text == "true")
            box.toggled.connect(self.changed)
            self._readers[option.id] = lambda: "true" if box.isChecked() else "false"
            return box
        if option.kind == OptionKind.CHOICE:
            choices = QComboBox()
            choices.addItems(([] if option.default_value else [""]) + option.choices)
            choices.setCurrentText(
                text if text in option.choices else self._first(option)
            )
            choices.currentIndexChanged.connect(self.changed)
            self._readers[option.id] = choices.currentText
            return choices
        edit = QLineEdit(text)
        edit.editingFinished.connect(self.changed)
        self._readers[option.id] = lambda: str(edit.text()).strip()
        return edit
