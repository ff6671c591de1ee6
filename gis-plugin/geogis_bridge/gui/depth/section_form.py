"""The settings of a section, as widgets and as a job's sources and options."""

from __future__ import annotations

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFieldProxyModel,
    QgsGeometry,
    QgsRasterLayer,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)
from qgis.gui import QgsFieldComboBox
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDoubleSpinBox,
    QFormLayout,
    QPushButton,
)

from ...errors import GeoGisError
from ...layers.features import feature_source
from ...layers.rasters import raster_source
from ...layers.source import LayerSource
from .widgets import LayerFilter, layer_list, side_by_side

# By the ids of nfg's options and ports, so that its messages can use them.
LABELS = {
    "line": "Draw a line",
    "distance": "Distance (m)",
    "value": "Value",
    "max-depth": "Greatest depth",
    "depth-step": "Depth step",
    "harmonics": "Harmonics",
    "detrend": "Remove the trend",
}
MANUAL = "manual"
_RULES = {
    "energy": "Energy rule (one body)",
    "relative-max": "Relative maximum (several)",
    MANUAL: "By hand, with the slider",
}


class SectionForm(QFormLayout):
    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self._line: tuple[QgsGeometry, QgsCoordinateReferenceSystem] | None = None
        self.source = layer_list(
            LayerFilter.RasterLayer | LayerFilter.NoGeometry | LayerFilter.PointLayer
        )
        self.draw = QPushButton(LABELS["line"])
        self.draw.setCheckable(True)
        self.draw.setToolTip("Click along the line, and right-click to end it.")
        self.take_selected = QPushButton("Use selected line")
        self.take_selected.setToolTip("The selected feature of the active line layer.")
        self.distance, self.value = column_list(), column_list()
        self.max_depth, self.depth_step = _metres(), _metres()
        self.detrend = QCheckBox(LABELS["detrend"])
        self.detrend.setChecked(True)
        self.detrend.setToolTip("Needed unless the anomaly is zero at both ends.")
        self.rule = QComboBox()
        for key, title in _RULES.items():
            self.rule.addItem(title, key)

        self._line_row = side_by_side(self.draw, self.take_selected)
        self.addRow("Grid or table", self.source)
        self.addRow(self._line_row)
        self.addRow(LABELS["distance"], self.distance)
        self.addRow(LABELS["value"], self.value)
        self.addRow(LABELS["max-depth"], self.max_depth)
        self.addRow(LABELS["depth-step"], self.depth_step)
        self.addRow(LABELS["harmonics"], self.rule)
        self.addRow(self.detrend)

        self.source.layerChanged.connect(self._follow_source)
        for signal in (
            self.distance.activated,
            self.value.activated,
            self.max_depth.valueChanged,
            self.depth_step.valueChanged,
            self.detrend.toggled,
            self.rule.activated,
        ):
            signal.connect(self.changed)

    def set_line(self, line: QgsGeometry, crs: QgsCoordinateReferenceSystem) -> None:
        self._line = line, crs
        self.changed.emit()

    def forget_line(self) -> None:
        self._line = None

    def show_rows_for_source(self) -> None:
        layer = self.source.currentLayer()
        table = layer if isinstance(layer, QgsVectorLayer) else None
        self._line_row.setVisible(table is None)
        for column in self.distance, self.value:
            column.setLayer(table)
            column.setField("")
            column.setVisible(table is not None)
            self.labelForField(column).setVisible(table is not None)

    def sources(self) -> dict[str, LayerSource]:
        """Empty until there is enough to work on."""
        layer = self.source.currentLayer()
        if layer is not None and not layer.isValid():
            raise GeoGisError(f'"{layer.name()}" cannot be read. Repair its source.')
        if isinstance(layer, QgsVectorLayer):
            return {"table": rows_of(layer)}
        if isinstance(layer, QgsRasterLayer) and self._line is not None:
            line = rows_of(line_layer(*self._line))
            return {"input": raster_source(layer), "line": line}
        return {}

    def options(self, by_hand: int) -> dict[str, str]:
        rule = self.rule.currentData()
        given = {
            "harmonics": by_hand if rule == MANUAL else rule,
            "detrend": "true" if self.detrend.isChecked() else "false",
            "max-depth": self.max_depth.value(),
            "depth-step": self.depth_step.value(),
            "distance": self.distance.currentField(),
            "value": self.value.currentField(),
        }
        return {key: str(value) for key, value in given.items() if value}

    def _follow_source(self) -> None:
        self.show_rows_for_source()
        self.changed.emit()


def rows_of(layer: QgsVectorLayer) -> LayerSource:
    return feature_source(layer, QgsVectorLayerFeatureSource(layer), all_rows=True)


def line_layer(line: QgsGeometry, crs: QgsCoordinateReferenceSystem) -> QgsVectorLayer:
    layer = QgsVectorLayer("MultiLineString", "line", "memory")
    layer.setCrs(crs)
    feature = QgsFeature()
    # A copy, since the conversion works in place.
    geometry = QgsGeometry(line.constGet().segmentize())
    geometry.convertToMultiType()
    feature.setGeometry(geometry)
    layer.dataProvider().addFeatures([feature])
    return layer


def column_list() -> QgsFieldComboBox:
    columns = QgsFieldComboBox()
    columns.setFilters(QgsFieldProxyModel.Filter.AllTypes)
    columns.setAllowEmptyFieldName(True)
    columns.setToolTip("Leave it empty for the column of the usual name.")
    return columns


def _metres() -> QDoubleSpinBox:
    box = QDoubleSpinBox()
    box.setRange(0, 1e6)
    box.setSingleStep(10)
    box.setSuffix(" m")
    box.setSpecialValueText("automatic")
    box.setKeyboardTracking(False)
    return box
