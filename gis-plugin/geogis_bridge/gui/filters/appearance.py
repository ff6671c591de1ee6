"""The panel's colours, sun shading, veil and opacity."""

from __future__ import annotations

import math

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QGroupBox,
    QHBoxLayout,
    QSlider,
    QVBoxLayout,
    QWidget,
)

from ...errors import GeoGisError
from ...processing.naming import escaped
from ...sidecar.messages import Colouring, Operation, Ramp, Stretch, Sun
from ...sidecar.veil import veil_port
from ..number_field import NumberField, scale_for
from . import settings
from .option_form import narrow_list

_RAMPS = {
    "Usual colours": Ramp.UNSPECIFIED,
    "Rainbow": Ramp.FIELD,
    "Blue to red": Ramp.DIVERGING,
    "Dark to light": Ramp.SEQUENTIAL,
    "Grey": Ramp.GREY,
}
_STRETCHES = {"Equalised": Stretch.EQUALISED, "Linear": Stretch.LINEAR}
_OF_THE_SUN = ("sun-azimuth", "relief", "sun-elevation")


def opacity_slider() -> QSlider:
    slider = QSlider(Qt.Orientation.Horizontal)
    slider.setRange(0, 100)
    slider.setValue(100)
    slider.setToolTip("The preview's opacity. Lower it to see the layers beneath.")
    return slider


class ColourChoice(QWidget):
    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.ramp, self.stretch = narrow_list(), narrow_list()
        self.ramp.addItems(list(_RAMPS))
        self.stretch.addItems(list(_STRETCHES))
        self.ramp.setToolTip("The colour ramp. The usual one suits the last filter.")
        self.stretch.setToolTip(
            "<p>Equalised gives each colour as many cells, which shows most detail. "
            "Linear shows how strong anomalies are.</p>"
        )
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for name, box in ("ramp", self.ramp), ("stretch", self.stretch):
            box.setCurrentText(settings.recall(name, ""))
            box.currentIndexChanged.connect(self._remember)
            row.addWidget(box)

    def colouring(self) -> Colouring:
        return Colouring(
            _RAMPS[self.ramp.currentText()], _STRETCHES[self.stretch.currentText()]
        )

    def _remember(self) -> None:
        settings.remember("ramp", self.ramp.currentText())
        settings.remember("stretch", self.stretch.currentText())
        self.changed.emit()


class VeilBox(QCheckBox):
    def __init__(self) -> None:
        super().__init__("Veil uncertain ground")
        self.setChecked(settings.recall("veil", "false") == "true")
        self.toggled.connect(self._remember)

    def offer_for(self, operations: list[Operation]) -> None:
        port = next(filter(None, map(veil_port, operations)), None)
        self.setEnabled(port is not None)
        self.setToolTip(f"<p>{escaped(port.help)}</p>" if port else "")

    def is_wanted(self) -> bool:
        return bool(self.isEnabled() and self.isChecked())

    def _remember(self) -> None:
        settings.remember("veil", "true" if self.isChecked() else "false")


class SunBox(QGroupBox):
    changed = pyqtSignal()

    def __init__(self, export: Operation) -> None:
        super().__init__("Sun shading")
        self.setCheckable(True)
        self.setChecked(settings.recall("sun", "false") == "true")
        self.toggled.connect(self._remember)
        self.fields: dict[str, NumberField] = {}
        self.labels: dict[str, str] = {}
        column = QVBoxLayout(self)
        column.setSpacing(3)
        column.setContentsMargins(6, 2, 6, 2)
        for option in (each for each in export.options if each.id in _OF_THE_SUN):
            field = NumberField(option, scale_for(option, 0, 0), option.title)
            field.setText(settings.recall(option.id, option.default_value))
            field.setToolTip(f"<p>{escaped(option.help)}</p>")
            field.changed.connect(self._remember)
            self.fields[option.id], self.labels[option.id] = field, option.title
            column.addWidget(field)
            field.setVisible(self.isChecked())
            self.toggled.connect(field.setVisible)

    def sun(self) -> Sun | None:
        if not self.isChecked():
            return None
        try:
            numbers = [float(self.fields[key].text()) for key in _OF_THE_SUN]
        except ValueError:
            numbers = [math.nan]
        if not math.isfinite(sum(numbers)):
            raise GeoGisError(
                "Sun azimuth, Sun elevation and Relief each need a number."
            )
        sun = Sun(*numbers)
        return sun if sun.relief != 0 else None

    def _remember(self) -> None:
        settings.remember("sun", "true" if self.isChecked() else "false")
        for name, field in self.fields.items():
            settings.remember(name, field.text())
        self.changed.emit()
