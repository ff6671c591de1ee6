"""Which layers lie behind the section."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QSignalBlocker, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QFormLayout, QPushButton, QWidget

from ...errors import GeoGisError
from ..depth.widgets import LayerFilter, layer_list
from . import backdrop_layers as read
from .backdrops import DATUM, GROUND, SENSOR
from .fields import NumberBox
from .figure import Backdrop, SectionFigure
from .section_line import SectionLine

_USUAL_CORRIDOR_SHARE = 0.02
_LAYERS = {
    "geology": ("Geology", LayerFilter.PolygonLayer),
    "faults": ("Faults", LayerFilter.LineLayer),
    "holes": ("Drill holes", LayerFilter.PointLayer | LayerFilter.LineLayer),
    "depths": ("Depth solutions", LayerFilter.PointLayer),
    "picture": ("Section raster", LayerFilter.RasterLayer),
}
_LEVELS = {DATUM: "Elevation", GROUND: "Below the ground", SENSOR: "Below the sensor"}


class BackdropForm(QWidget):
    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        # Before the lists are made, so that it is heard before they are.
        QgsProject.instance().layersWillBeRemoved.connect(self._let_go)
        form = QFormLayout(self)
        form.setContentsMargins(4, 4, 4, 0)
        form.setVerticalSpacing(2)
        self.layers = {key: layer_list(kinds) for key, (_, kinds) in _LAYERS.items()}
        # The line of the section behind which the chosen raster was first put.
        self._picture_line: SectionLine | None = None
        self.level = QComboBox()
        for level, title in _LEVELS.items():
            self.level.addItem(title, level)
        self.layers["picture"].layerChanged.connect(self._take_picture)
        for key, layers in self.layers.items():
            layers.setAllowEmptyLayer(True)
            layers.setLayer(None)
            layers.layerChanged.connect(self.changed)
            form.addRow(_LAYERS[key][0], layers)
        self.corridor = NumberBox("m; 2% of the line", 0)
        self.corridor.setToolTip("Holes and depths this near the line are shown.")
        self.refresh = QPushButton("Read the layers again")
        form.addRow("Its y is", self.level)
        form.addRow("Corridor", self.corridor)
        form.addRow(self.refresh)
        for signal in self.level.activated, self.corridor.changed, self.refresh.clicked:
            signal.connect(self.changed)

    def state(self) -> dict[str, Any]:
        chosen = {key: box.currentLayer() for key, box in self.layers.items()}
        ids = {key: layer.id() for key, layer in chosen.items() if layer is not None}
        return {
            **ids,
            "level": self.level.currentData(),
            "corridor": self.corridor.number,
        }

    def restore(self, state: dict[str, Any]) -> None:
        with QSignalBlocker(self):
            for key, box in self.layers.items():
                box.setLayer(QgsProject.instance().mapLayer(state.get(key, "")))
        self.level.setCurrentIndex(max(self.level.findData(state.get("level")), 0))
        self.corridor.show_number(state.get("corridor"))

    def put_into(self, figure: SectionFigure) -> list[str]:
        """Returns why a layer shows nothing."""
        figure.behind = []
        figure.in_front = []
        notes = self._drop_stale_picture(SectionLine.of(figure.model))
        for key, box in self.layers.items():
            if (layer := box.currentLayer()) is None:
                continue
            try:
                found = self._read(key, layer, figure)
            except GeoGisError as error:
                notes.append(str(error))
                continue
            if not found:
                notes.append(f'"{layer.name()}" has nothing to show near the line.')
            (figure.behind if key == "picture" else figure.in_front).extend(found)
        return notes

    def _read(self, key: str, layer: Any, figure: SectionFigure) -> list[Backdrop]:
        if not layer.isValid():
            raise GeoGisError(f'"{layer.name()}" cannot be read. Repair its source.')
        if key == "picture":
            return [read.picture(layer, self.level.currentData(), figure.terrain)]
        if (line := SectionLine.of(figure.model)) is None:
            raise GeoGisError(
                f'"{layer.name()}" needs a section with a line on the map.'
            )
        corridor = self.corridor.number or _USUAL_CORRIDOR_SHARE * line.length
        if key == "holes":
            return [*read.holes(layer, line, figure.terrain, corridor)]
        if key == "depths":
            return [*read.solutions(layer, line, figure.terrain, corridor)]
        return [*read.outcrops(layer, line)]

    def _drop_stale_picture(self, line: SectionLine | None) -> list[str]:
        """A raster does not record its line, so it would pass for that of any other."""
        box = self.layers["picture"]
        if (layer := box.currentLayer()) is None or self._picture_line in (None, line):
            self._picture_line = line
            return []
        with QSignalBlocker(self):
            box.setLayer(None)
        return [f'"{layer.name()}" lay behind another line, and is no longer shown.']

    def _take_picture(self, layer: Any) -> None:
        """NFG names its harmonics. A model without elevations has its top at 0."""
        self._picture_line = None
        level = DATUM
        if layer is not None and ", N = " in layer.bandName(1):
            level = SENSOR
        elif layer is not None and layer.extent().yMaximum() == 0:
            level = GROUND
        self.level.setCurrentIndex(self.level.findData(level))

    def _let_go(self, ids: list[str]) -> None:
        """Or the list would move on to some other layer."""
        for box in self.layers.values():
            if (layer := box.currentLayer()) is not None and layer.id() in ids:
                box.setLayer(None)
