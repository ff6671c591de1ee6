"""The panel's settings, as widgets and as a job's sources and options."""

from __future__ import annotations

from qgis.core import QgsWkbTypes
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QDoubleSpinBox,
    QFormLayout,
    QPushButton,
    QSizePolicy,
)

from ...errors import GeoGisError
from ...layers.source import LayerSource
from ..depth.section_form import rows_of
from ..depth.widgets import LayerFilter, layer_list, side_by_side
from .model_list import ModelList

# By the ids of the operations' options and ports, so that messages can use them.
LABELS = {
    "line": "Draw a line",
    "holes": "Drill holes",
    "traces": "Drill holes",
    "corridor": "Corridor",
    "threshold": "Bodies beyond ±",
}


class VoxelForm(QFormLayout):
    def __init__(self) -> None:
        super().__init__()
        self.model = ModelList()
        self.limit = _amount("Where the colours end, on the map and in the section.")
        self.draw = QPushButton(LABELS["line"])
        self.draw.setCheckable(True)
        self.draw.setToolTip("Click along the line, and right-click to end it.")
        self.take_selected = QPushButton("Use selected line")
        self.take_selected.setToolTip("The selected feature of the active line layer.")
        self.holes = layer_list(
            LayerFilter.PointLayer | LayerFilter.LineLayer | LayerFilter.NoGeometry
        )
        self.holes.setAllowEmptyLayer(True)
        self.holes.setLayer(None)
        self.holes.setToolTip(
            "Collars with the columns length, azimuth and dip, or 3-D lines."
        )
        self.corridor = _amount("Holes are shown within this distance of the line.")
        self.corridor.setDecimals(0)
        self.corridor.setSingleStep(10)
        self.corridor.setSuffix(" m")
        self.threshold = _amount("Cells beyond this value, of either sign, are bodies.")
        self.add_bodies = QPushButton("Add bodies")
        self.add_bodies.setToolTip("Saves their outlines, and adds them to the map.")
        self.true_scale = QCheckBox("True scale")
        self.true_scale.setChecked(True)
        self.true_scale.setToolTip("Without it the section fills the panel.")
        self.save = QPushButton("Save figure…")

        self.addRow("Model", self.model)
        self.addRow("Colours end at", self.limit)
        self.addRow(side_by_side(self.draw, self.take_selected))
        self.addRow(LABELS["holes"], self.holes)
        self.addRow(LABELS["corridor"], self.corridor)
        self.addRow(LABELS["threshold"], side_by_side(self.threshold, self.add_bodies))
        self.addRow(side_by_side(self.true_scale, self.save))

    def use_unit(self, unit: str) -> None:
        """Also forgets the amounts, which suited another model."""
        for box in self.limit, self.threshold:
            box.blockSignals(True)
            box.setValue(0)
            box.setDecimals(4 if unit == "SI" else 1)
            box.setSingleStep(0.001 if unit == "SI" else 10)
            box.setSuffix(f" {unit}")
            box.blockSignals(False)

    def hole_sources(self) -> dict[str, LayerSource]:
        layer = self.holes.currentLayer()
        if layer is None:
            return {}
        if not layer.isValid():
            raise GeoGisError(f'"{layer.name()}" cannot be read. Repair its source.')
        has_lines = layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry
        return {"traces" if has_lines else "holes": rows_of(layer)}

    def section_options(self) -> dict[str, str]:
        return {"corridor": str(self.corridor.value())} if self.corridor.value() else {}

    def body_options(self) -> dict[str, str]:
        value = self.threshold.value()
        return {"threshold": str(value), "both-signs": "true"} if value else {}


def _amount(tip: str) -> QDoubleSpinBox:
    box = QDoubleSpinBox()
    box.setRange(0, 99999)
    box.setSpecialValueText("automatic")
    box.setKeyboardTracking(False)
    box.setToolTip(tip)
    # A unit or more decimals must not widen the column.
    box.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
    box.setMinimumWidth(16 * box.fontMetrics().averageCharWidth())
    return box
