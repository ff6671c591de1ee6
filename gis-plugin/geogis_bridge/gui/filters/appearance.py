"""The panel's sun shading, veil and opacity."""

from __future__ import annotations

import math

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QFormLayout, QGroupBox, QSlider

from ...errors import GeoGisError
from ...processing.naming import escaped
from ...sidecar.messages import Operation, Sun
from ...sidecar.veil import veil_port
from . import settings
from .number_field import NumberField, scale_for


def opacity_slider() -> QSlider:
    slider = QSlider(Qt.Orientation.Horizontal)
    slider.setRange(0, 100)
    slider.setValue(100)
    slider.setToolTip("The preview's opacity. Lower it to see the layers beneath.")
    return slider


class VeilBox(QCheckBox):
    def __init__(self) -> None:
        super().__init__("Veil uncertain ground")
        self.setChecked(settings.recall("veil", "false") == "true")
        self.toggled.connect(self._remember)

    def offer_for(self, operation: Operation) -> None:
        port = veil_port(operation)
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
        form = QFormLayout(self)
        for option in export.options:
            if option.id in ("sun-azimuth", "relief"):
                field = self.fields[option.id] = NumberField(
                    option, scale_for(option, 0, 0)
                )
                field.setText(settings.recall(option.id, option.default_value))
                field.setToolTip(f"<p>{escaped(option.help)}</p>")
                field.changed.connect(self._remember)
                self.labels[option.id] = option.title
                form.addRow(option.title, field)

    def sun(self) -> Sun | None:
        if not self.isChecked():
            return None
        try:
            azimuth, relief = (float(field.text()) for field in self.fields.values())
        except ValueError:
            azimuth = relief = math.nan
        if not math.isfinite(azimuth + relief):
            raise GeoGisError("Sun azimuth and Relief each need a number.")
        return Sun(azimuth, relief) if relief != 0 else None

    def _remember(self) -> None:
        settings.remember("sun", "true" if self.isChecked() else "false")
        for name, field in self.fields.items():
            settings.remember(name, field.text())
        self.changed.emit()
