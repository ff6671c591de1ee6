"""The page that plots a grid's power spectrum, or a table that `spectrum` wrote."""

from __future__ import annotations

import csv

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.PyQt.QtWidgets import QFormLayout, QLineEdit, QPushButton, QSpinBox, QWidget

from ...errors import GeoGisError
from ...layers.rasters import raster_source
from ...layers.source import LayerSource
from ...sidecar.process import Sidecar
from .figure_view import FigureView
from .spectrum_figure import COLUMNS, SpectrumFigure
from .widgets import LayerFilter, Messages, lay_out, layer_list, side_by_side
from ..typed_numbers import list_from_typed
from ..worker import Bench, Worker

_MOST_SEGMENTS = 8
_LABELS = {"segments": "Segments", "breaks": "Or break at"}


def is_spectrum(layer: QgsMapLayer) -> bool:
    return (
        isinstance(layer, QgsVectorLayer)
        and set(COLUMNS) <= set(layer.fields().names())
        and layer.featureCount() != 0
    )


class SpectrumPage(QWidget):
    def __init__(self, sidecar: Sidecar) -> None:
        super().__init__()
        self.worker = Worker(sidecar, _LABELS)
        self.grid = layer_list(LayerFilter.RasterLayer)
        self.segments = QSpinBox()
        self.segments.setRange(0, _MOST_SEGMENTS)
        self.segments.setSpecialValueText("automatic")
        self.breaks = QLineEdit()
        self.breaks.setPlaceholderText("such as 4000; 900")
        self.breaks.setToolTip("Wavelengths in metres where one segment ends.")
        self.plot, self.save = QPushButton("Plot"), QPushButton("Save figure…")
        self.view = FigureView("Choose a grid and press Plot.")
        self.messages = Messages()
        form = QFormLayout()
        form.addRow("Grid", self.grid)
        form.addRow(_LABELS["segments"], self.segments)
        form.addRow(_LABELS["breaks"], self.breaks)
        form.addRow(side_by_side(self.plot, self.save))
        lay_out(self, form, self.view, self.messages)

        self.plot.clicked.connect(self._compute)
        self.segments.valueChanged.connect(self._compute)
        self.breaks.returnPressed.connect(self._compute)
        self.save.clicked.connect(self.view.ask_and_save)
        self.worker.done.connect(lambda outcome: self._show(*outcome))
        self.worker.failed.connect(lambda message: self._show(None, [message]))
        QgsProject.instance().cleared.connect(self._forget)
        self._show(None, [])

    def show_table(self, layer: QgsVectorLayer) -> None:
        self.worker.cancel()
        try:
            self._show(SpectrumFigure(layer.getFeatures(), layer.name()), [])
        except (TypeError, ValueError):
            fault = "has cells that are not numbers. Compute the spectrum again."
            self._show(None, [f'"{layer.name()}" {fault}'])

    def _forget(self) -> None:
        self.worker.cancel()
        self.breaks.clear()
        self._show(None, [])

    def _compute(self) -> None:
        self.worker.cancel()
        layer, breaks = self.grid.currentLayer(), list_from_typed(self.breaks.text())
        count = str(self.segments.value() or "auto")
        options = {"breaks": breaks} if breaks else {"segments": count}
        try:
            if layer is None or not layer.isValid():
                raise GeoGisError("Add a gravity or magnetic grid to the project.")
            source = raster_source(layer)
        except GeoGisError as error:
            self._show(None, [str(error)])
            return
        self._show(None, ["Working…"])
        self.worker.submit(lambda bench: _spectrum(bench, source, options))

    def _show(self, figure: SpectrumFigure | None, messages: list[str]) -> None:
        self.view.show_figure(figure)
        self.save.setEnabled(figure is not None)
        self.messages.tell(messages)


def _spectrum(
    bench: Bench, grid: LayerSource, options: dict[str, str]
) -> tuple[SpectrumFigure, list[str]]:
    result = bench.run("spectrum", {"input": grid}, {"output": "power.csv"}, options)
    with (bench.folder / "power.csv").open(newline="", encoding="utf-8") as file:
        figure = SpectrumFigure(csv.DictReader(file), f"Power spectrum – {grid.name}")
    return figure, result.warnings
