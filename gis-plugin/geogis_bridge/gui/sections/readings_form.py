"""Where a section's readings come from, as widgets and as make-section's inputs."""

from __future__ import annotations

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsGeometry,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QLineEdit, QPushButton, QWidget

from ...errors import GeoGisError
from ...layers.rasters import raster_source
from ...layers.source import LayerSource
from ..depth.section_form import column_list, line_layer, rows_of
from ..depth.widgets import LayerFilter, layer_list, side_by_side
from .fields import NumberBox

# By the ids of make-section's options and ports, so that its messages can use them.
LABELS = {
    "line": "Draw a line",
    "table": "Readings",
    "field": "Field",
    "unit": "Field",
    "value": "Value",
    "distance": "Distance",
    "corridor": "Corridor",
    "azimuth": "Azimuth",
    "flying-height": "Sensor height",
    "dem": "DEM",
    "date": "Survey date",
    "inclination": "Inclination",
    "declination": "Declination",
    "intensity": "nT",
}
_KINDS = {
    "As the layer says": "",
    "Gravity, mGal": "mGal",
    "Gravity, µm/s²": "um/s2",
    "Magnetic, nT": "nT",
}


class ReadingsForm(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.line: tuple[QgsGeometry, QgsCoordinateReferenceSystem] | None = None
        self.source = layer_list(
            LayerFilter.RasterLayer | LayerFilter.NoGeometry | LayerFilter.PointLayer
        )
        self.kind = QComboBox()
        self.kind.addItems(_KINDS)
        self.dem = layer_list(LayerFilter.RasterLayer)
        self.dem.setAllowEmptyLayer(True)
        self.dem.setLayer(None)
        self.columns = {"value": column_list(), "distance": column_list()}
        self.numbers = {
            "flying-height": NumberBox("m above the ground", 0),
            "corridor": NumberBox("m to each side", 0),
            "azimuth": NumberBox("degrees, if there is no line"),
            "inclination": NumberBox("incl."),
            "declination": NumberBox("decl."),
            "intensity": NumberBox("nT"),
        }
        self.date = QLineEdit()
        self.date.setPlaceholderText("1990-07-01, for magnetics")
        self.draw = _button(LABELS["line"], "Click both ends, then right-click.")
        self.draw.setCheckable(True)
        self.take_selected = _button("Selected line", "Of the active line layer.")
        self.start = _button("New section", "From the last line, or from a table.")
        self.add = _button("Add to section", "Adds or replaces one field's readings.")
        self._lay_out()
        self.source.layerChanged.connect(self._follow_source)
        self._follow_source()

    def sources(self, with_line: bool) -> dict[str, LayerSource]:
        layer = self.source.currentLayer()
        if layer is None or not layer.isValid():
            raise GeoGisError("Choose a grid or a table of readings that can be read.")
        sources: dict[str, LayerSource] = {}
        if isinstance(layer, QgsRasterLayer):
            sources["input"] = raster_source(layer)
        else:
            sources["table"] = rows_of(layer)
        if with_line and self.line is not None:
            sources["line"] = rows_of(line_layer(*self.line))
        if (dem := self.dem.currentLayer()) is not None:
            sources["dem"] = raster_source(dem)
        return sources

    def options(self) -> dict[str, str]:
        given = {"unit": _KINDS[self.kind.currentText()], "date": self.date.text()}
        for key, column in self.columns.items():
            given[key] = column.currentField()
        for key, box in self.numbers.items():
            if box.number is not None and not box.isHidden():
                given[key] = repr(box.number)
        return {key: value for key, value in given.items() if value.strip()}

    def _lay_out(self) -> None:
        self._form = form = QFormLayout(self)
        form.setContentsMargins(4, 4, 4, 0)
        form.setVerticalSpacing(2)
        form.addRow(side_by_side(self.draw, self.take_selected))
        form.addRow(side_by_side(self.start, self.add))
        rows = {
            "table": self.source,
            "field": self.kind,
            **self.columns,
            "flying-height": self.numbers["flying-height"],
            "dem": self.dem,
            "date": self.date,
        }
        for key, widget in rows.items():
            form.addRow(LABELS[key], widget)
        angles = [self.numbers[k] for k in ("inclination", "declination", "intensity")]
        form.addRow("Or main field", side_by_side(*angles))
        for key in "corridor", "azimuth":
            form.addRow(LABELS[key], self.numbers[key])

    def _follow_source(self) -> None:
        """What was said of one layer's unit and height must not pass to the next."""
        layer = self.source.currentLayer()
        table = layer if isinstance(layer, QgsVectorLayer) else None
        self.kind.setCurrentIndex(0)
        self.numbers["flying-height"].show_number(None)
        if table is not None and not table.isSpatial():
            # Its distances belong to no line that was drawn before.
            self.line = None
        for column in self.columns.values():
            column.setLayer(table)
            column.setField("")
        numbers = [self.numbers["corridor"], self.numbers["azimuth"]]
        for widget in [*self.columns.values(), *numbers]:
            widget.setVisible(table is not None)
            self._form.labelForField(widget).setVisible(table is not None)


def _button(text: str, tip: str) -> QPushButton:
    button = QPushButton(text)
    button.setToolTip(tip)
    return button
