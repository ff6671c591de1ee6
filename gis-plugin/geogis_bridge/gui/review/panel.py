"""Shows the best structures, and steps through them to accept or reject each."""

from __future__ import annotations

from typing import Any, Callable

from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsMapLayer,
    QgsProject,
    QgsVectorLayer,
)
from qgis.gui import QgsDockWidget, QgsMapLayerComboBox
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QFormLayout,
    QLabel,
    QPushButton,
    QSlider,
    QSpinBox,
    QWidget,
)

from ...errors import GeoGisError
from ...manual import manual_url
from ...styles.structures import (
    ACCEPTED,
    REJECTED,
    best_shown,
    holds_decisions,
    holds_structures,
    show_best,
)
from ..depth.widgets import LayerFilter, layer_list, side_by_side
from ..docking import PanelTools
from ..help import help_button
from .decisions import Decisions, new_decisions

_START = "Press Next, or select lines on the map."


class ReviewPanel(QgsDockWidget):
    def __init__(self, iface: Any) -> None:
        super().__init__("Review structures")
        self.setObjectName("GeoGisBridgeReviewPanel")
        self._canvas = iface.mapCanvas()
        self.structures = layer_list(LayerFilter.LineLayer)
        self.kept = layer_list(LayerFilter.LineLayer)
        self.kept.setAllowEmptyLayer(True, "A new layer")
        self.slider, self.best = QSlider(Qt.Orientation.Horizontal), QSpinBox()
        self.best.setSpecialValueText("All")
        self.status = QLabel()
        self.status.setTextFormat(Qt.TextFormat.PlainText)
        self.status.setWordWrap(True)
        self.next = _button("&Next", self.go_on)
        self.accept = _button("&Accept", lambda: self.decide(ACCEPTED))
        self.reject = _button("Re&ject", lambda: self.decide(REJECTED))
        self.setWidget(self._form())
        self.slider.valueChanged.connect(self.best.setValue)
        self.best.valueChanged.connect(self._show_best)
        self.structures.layerChanged.connect(self._take_layer)
        QgsProject.instance().layersAdded.connect(self._list_layers)
        self._list_layers([iface.activeLayer()])

    def go_on(self) -> None:
        """To the best line after the selected ones that is shown and undecided."""
        layer, kept = self.structures.currentLayer(), self.kept.currentLayer()
        after = max((line["rank"] for line in layer.selectedFeatures()), default=0)
        last = self.best.value() or layer.featureCount()
        wanted = f'"rank" > {after} AND "rank" <= {last} AND "kind" <> \'artefact\''
        request = QgsFeatureRequest().setFilterExpression(wanted).addOrderBy('"rank"')
        for line in layer.getFeatures(request):
            if kept is None or Decisions(kept, layer).on(line) is None:
                layer.selectByIds([line.id()])
                self._canvas.zoomToSelected(layer)
                self._canvas.zoomByFactor(1.6)
                self.status.setText(_described(line))
                return
        layer.removeSelection()
        self.status.setText("No further line is left to decide. Next starts again.")

    def decide(self, decision: str) -> None:
        layer = self.structures.currentLayer()
        if not layer.selectedFeatureCount():
            self.status.setText(f"No line is selected. {_START}")
            return
        try:
            kept = self.kept.currentLayer() or new_decisions(
                QgsProject.instance(), layer
            )
            self.kept.setLayer(kept)
            Decisions(kept, layer).record(layer.selectedFeatures(), decision)
        except GeoGisError as error:
            self.status.setText(str(error))
            return
        self.go_on()

    def _form(self) -> QWidget:
        page = QWidget()
        form = QFormLayout(page)
        form.addRow("Structures", self.structures)
        form.addRow("Show the best", side_by_side(self.slider, self.best))
        form.addRow("Keep in", self.kept)
        helping = help_button(lambda: manual_url("structures"))
        form.addRow(side_by_side(self.next, self.accept, self.reject, helping))
        form.addRow(self.status)
        return page

    def _list_layers(self, added: list[QgsMapLayer]) -> None:
        """A new run is taken up at once, and the decisions stay where they were."""
        kept = self.kept.currentLayer()
        _offer(self.structures, holds_structures, added)
        everything = list(QgsProject.instance().mapLayers().values())
        _offer(self.kept, holds_decisions, [*everything, kept])
        self._take_layer()

    def _take_layer(self) -> None:
        layer = self.structures.currentLayer()
        is_ready = holds_structures(layer)
        for control in self.slider, self.best, self.next, self.accept, self.reject:
            control.setEnabled(is_ready)
        self.status.setText(_START if is_ready else "Run the tool Structures first.")
        if is_ready:
            shown = best_shown(layer)
            for control in self.slider, self.best:
                control.blockSignals(True)
                control.setMaximum(max(layer.featureCount(), shown))
                control.setValue(shown)
                control.blockSignals(False)

    def _show_best(self, number: int) -> None:
        self.slider.setValue(number)
        show_best(self.structures.currentLayer(), number)
        QgsProject.instance().setDirty(True)


class ReviewTool(PanelTools[ReviewPanel]):
    title = "Review structures"

    def _make(self) -> ReviewPanel:
        return ReviewPanel(self._iface)

    def _dock(self, panel: ReviewPanel) -> None:
        self._iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, panel)

    def _shut_down(self, panel: ReviewPanel) -> None:
        """It has no workers, and no marks on the map."""


def _button(label: str, act: Callable[[], None]) -> QPushButton:
    button = QPushButton(label)
    button.clicked.connect(lambda: act())
    return button


def _offer(
    box: QgsMapLayerComboBox,
    fits: Callable[[QgsMapLayer], bool],
    preferred: list[QgsVectorLayer | None],
) -> None:
    """Lists the layers that fit, and chooses the last of the preferred that does."""
    layers = QgsProject.instance().mapLayers().values()
    current = box.currentLayer()
    box.setExceptedLayerList([layer for layer in layers if not fits(layer)])
    chosen = [layer for layer in (current, *preferred) if fits(layer)]
    if chosen:
        box.setLayer(chosen[-1])


def _described(line: QgsFeature) -> str:
    words = [
        f"Rank {line['rank']}: {line['kind']}",
        f"{line['length_m'] / 1000:.1f} km",
    ]
    if line["sense"]:
        words.append(f"{line['sense']} offset of {line['offset_m']:g} m")
    elif line["evidence"]:
        words.append(f"shown by a {line['evidence']}")
    if line["depth"]:
        words.append(f"{line['depth']:g} m below the sensor")
    return ", ".join([*words, f"confidence {line['confidence']:.2f}."])
