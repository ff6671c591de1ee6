"""Our widgets in Processing's dialogs: numbers in the user's locale, and columns.

They are Processing's Python wrappers. QGIS 3.22 loses track of a widget that Python
makes for one of its C++ wrappers.
"""

from __future__ import annotations

from typing import Any

from processing.gui.wrappers import WidgetWrapper
from qgis.gui import QgsGui
from qgis.PyQt.QtWidgets import QComboBox, QWidget

from ..processing.naming import parameter_name
from ..processing.values import is_blank
from ..sidecar.messages import Option, OptionKind
from .column_lookup import ColumnLookup, Columns
from .number_field import NumberField


class OwnWidget:
    """Processing calls a class that a parameter names. This one gives its wrapper."""

    def __new__(cls, parameter: Any, dialog: Any, row: int = 0, col: int = 0) -> Any:
        if type(dialog).__name__ == "ModelerParametersDialog":
            # Only QGIS's own can take its value from another step.
            return QgsGui.processingGuiRegistry().createModelerParameterWidget(
                dialog.model, dialog.childId, parameter, dialog.context
            )
        is_column = _option_of(parameter).kind == OptionKind.COLUMN
        wrapper = _ColumnWrapper if is_column else _NumberWrapper
        return wrapper(parameter, dialog, row, col)


def _option_of(parameter: Any) -> Option:
    options: list[Option] = parameter.algorithm().options
    return next(each for each in options if parameter_name(each) == parameter.name())


class _NumberWrapper(WidgetWrapper):
    def createWidget(self) -> QWidget:
        return NumberField(_option_of(self.parameterDefinition()), None)

    def setValue(self, value: Any) -> None:
        self.widget.setText("" if is_blank(value) else str(value))

    def value(self) -> str:
        return str(self.widget.text())


class _ColumnWrapper(WidgetWrapper):
    """QGIS's own list is empty for a file that only the sidecar reads."""

    _guess = ""

    def createWidget(self) -> QWidget:
        box = QComboBox()
        box.setEditable(True)
        box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        box.lineEdit().setPlaceholderText("automatic")
        return box

    def setValue(self, value: Any) -> None:
        self.widget.setCurrentText("" if is_blank(value) else str(value))

    def value(self) -> str | None:
        return str(self.widget.currentText()) or None

    def postInitialize(self, wrappers: list[Any]) -> None:
        definition = self.parameterDefinition()
        table = definition.parentLayerParameterName()
        for wrapper in wrappers:
            if wrapper.parameterDefinition().name() == table:
                lookup = ColumnLookup.of(wrapper, definition.provider().sidecar)
                lookup.found.connect(self._list)

    def _list(self, columns: Columns) -> None:
        """A column that the user gave stays. If the table lacks it, Run says so."""
        given = self.widget.currentText()
        is_own = given not in ("", self._guess)
        self._guess = columns.value if self._takes_the_guess() else ""
        self.widget.clear()
        self.widget.addItems(["", *columns.names])
        self.widget.setCurrentText(given if is_own else self._guess)

    def _takes_the_guess(self) -> bool:
        # A reduction wants the raw column, which it finds by itself.
        definition = self.parameterDefinition()
        return (definition.algorithm().name(), definition.name()) == ("grid", "VALUE")
