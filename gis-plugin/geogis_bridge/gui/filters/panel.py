"""The dock: choose a layer and a filter, watch the preview, then apply."""

from __future__ import annotations

import json
import os

from qgis.core import QgsApplication, QgsMapLayerProxyModel, QgsProject, QgsRasterLayer
from qgis.gui import QgsDockWidget, QgsFileWidget, QgsMapCanvas, QgsMapLayerComboBox
from qgis.gui import QgsScrollArea
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QFormLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from ...errors import GeoGisError
from ...layers.open_files import LockedFiles
from ...layers.rasters import raster_source
from ...layers.running import new_folder
from ...processing.provider import GeoGisProvider
from ...sidecar.job import Job, Output
from ...sidecar.messages import Result
from ...sidecar.preview import Frame
from ...sidecar.process import Sidecar
from ...sidecar.veil import VEIL, veil_path
from ...sidecar.wording import Labels, labels_of
from . import settings
from .appearance import SunBox, VeilBox, opacity_slider
from .apply_task import ApplyTask, shading_path
from .choices import operation_box, panel_operations
from .colour_bar import ColourBar
from .live_preview import LivePreview
from .option_form import OptionForm


class FilterPanel(QgsDockWidget):
    def __init__(
        self, canvas: QgsMapCanvas, provider: GeoGisProvider, sidecar: Sidecar
    ) -> None:
        super().__init__("GeoGisBridge filters")
        self.setObjectName("GeoGisBridgeFilters")
        self._sidecar, self._reloader = sidecar, provider.reloader
        self._operations = {o.id: o for o in panel_operations(provider.operations)}
        self._task: ApplyTask | None = None
        self.form: OptionForm | None = None
        self.preview = LivePreview(canvas, sidecar)
        self.layers = QgsMapLayerComboBox()
        self.layers.setFilters(QgsMapLayerProxyModel.Filter.RasterLayer)
        self.layers.setExcludedProviders(["wms", "arcgismapserver"])
        self.filters = operation_box(list(self._operations.values()))
        last = self.filters.findData(settings.recall("operation", "tilt"))
        self.filters.setCurrentIndex(max(last, 0))
        # Apply has a line of its own, or the next preview would wipe out its message.
        self.summary, self.status, self.outcome = (_paragraph() for _ in range(3))
        self.sun = SunBox(next(o for o in provider.operations if o.id == "export"))
        self.veil = VeilBox()
        self.live, self.opacity = QCheckBox("Preview"), opacity_slider()
        self.live.setChecked(True)
        self.colour_bar = ColourBar()
        self.target = _target_file()
        self.reset, self.apply = QPushButton("Reset"), QPushButton("Apply")
        self._form_place = QVBoxLayout()
        self._arrange()
        self._connect()
        self._rebuild_form()

    def shut_down(self) -> None:
        self._soon.stop()
        self.layers.layerChanged.disconnect(self._rebuild_form)
        self.visibilityChanged.disconnect(self._refresh_soon)
        if self._task is not None:
            self._task.ended.disconnect(self._applied)
            self._task.cancel()
        self.preview.close()

    def _arrange(self) -> None:
        choices = QFormLayout()
        choices.addRow("Grid", self.layers)
        choices.addRow("Filter", self.filters)
        scrolled = QgsScrollArea()
        scrolled.setWidgetResizable(True)
        scrolled.setFrameShape(QFrame.Shape.NoFrame)
        scrolled.setWidget(
            _column(self.summary, self._form_place, self.veil, self.sun, None)
        )
        scrolled.widget().layout().setContentsMargins(0, 0, 0, 0)
        showing = _row(self.live, QLabel("Opacity"), self.opacity)
        showing.insertSpacing(1, 16)
        buttons = _row(self.reset, self.apply)
        below = (
            showing,
            self.colour_bar,
            self.status,
            self.target,
            self.outcome,
            buttons,
        )
        self.setWidget(_column(choices, scrolled, *below))

    def _connect(self) -> None:
        # Several changes in one turn of the event loop make one preview.
        self._soon = QTimer(self)
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self._refresh)
        self.layers.layerChanged.connect(self._rebuild_form)
        self.filters.currentIndexChanged.connect(self._rebuild_form)
        self.sun.changed.connect(self._edited)
        self.veil.toggled.connect(self._edited)
        self.live.toggled.connect(self._refresh_soon)
        self.visibilityChanged.connect(self._refresh_soon)
        self.preview.outdated.connect(self._refresh_soon)
        self.preview.answered.connect(self._show)
        self.opacity.valueChanged.connect(
            lambda percent: self.preview.overlay.setOpacity(percent / 100)
        )
        self.reset.clicked.connect(self._reset)
        self.apply.clicked.connect(self._apply)

    def _layer(self) -> QgsRasterLayer | None:
        layer = self.layers.currentLayer()
        return layer if layer is not None and layer.isValid() else None

    def _labels(self) -> Labels:
        operation = self._operations[self.filters.currentData()]
        return {
            **labels_of(*operation.options),
            **self.sun.labels,
            VEIL: self.veil.text(),
        }

    def _rebuild_form(self) -> None:
        if self.form is not None:
            self.form.setParent(None)
            self.form.deleteLater()
        operation, layer = self._operations[self.filters.currentData()], self._layer()
        settings.remember("operation", operation.id)
        self.veil.offer_for(operation)
        _say(self.summary, operation.summary)
        _say(self.outcome, "")
        self.form = None
        self.apply.setEnabled(layer is not None and self._task is None)
        self.preview.watch(layer)
        self.colour_bar.show_legend(None)
        if layer is not None:
            values = settings.recall_options(operation.id, layer)
            self.form = OptionForm(operation.options, values, layer)
            self.form.changed.connect(self._edited)
            self._form_place.addWidget(self.form)
        self.live.setChecked(True)
        self._refresh_soon()

    def _edited(self) -> None:
        _say(self.outcome, "")
        self._remember(self.form.values() if self.form else {})
        self.live.setChecked(True)
        self._refresh_soon()

    def _reset(self) -> None:
        self._remember({})
        self._rebuild_form()

    def _remember(self, values: dict[str, str]) -> None:
        if self.form is not None and (layer := self._layer()):
            operation, shown = self.filters.currentData(), list(self.form.fields)
            settings.remember_options(operation, layer, shown, values)

    def _refresh_soon(self) -> None:
        self._soon.start(0)

    def _refresh(self) -> None:
        if self.form is None or not (self.live.isChecked() and self.isUserVisible()):
            self.preview.hide()
            self.colour_bar.show_legend(None)
            hint = "Add a gravity or magnetic grid to the project."
            return _say(self.status, hint if self.form is None else "")
        try:
            operation, options = self.filters.currentData(), self.form.values()
            sun, veil = self.sun.sun(), self.veil.is_wanted()
            self.preview.request(operation, options, sun, veil, self._labels())
            self.colour_bar.setEnabled(False)
            if self.colour_bar.legend is None:
                _say(self.status, "Working…")
        except GeoGisError as error:
            self.preview.hide()
            self._show(error)

    def _show(self, answer: Frame | GeoGisError) -> None:
        self.colour_bar.setEnabled(True)
        if isinstance(answer, GeoGisError):
            self.colour_bar.show_legend(None)
            _say(self.status, str(answer), is_error=True)
        else:
            self.colour_bar.show_legend(answer.legend)
            report = answer.legend.json
            lines = [*_chosen(report), *_veiled(report), *answer.legend.warnings]
            _say(self.status, "\n".join(lines))

    def _apply(self) -> None:
        operation, layer = self._operations[self.filters.currentData()], self._layer()
        if layer is None or self.form is None:
            return
        path = self.target.filePath() or str(new_folder() / f"{operation.id}.tif")
        job = Job(operation.id, {}, {"output": Output(path)}, self.form.values())
        if self.veil.is_wanted():
            job.outputs[VEIL] = Output(veil_path(path))
        try:
            if not os.path.isabs(path):
                raise GeoGisError(
                    f"{path} has no folder. Choose one with the … button."
                )
            for file in path, shading_path(path), veil_path(path):
                LockedFiles(QgsProject.instance()).refuse(file)
            source, sun = raster_source(layer), self.sun.sun()
        except GeoGisError as error:
            return _say(self.outcome, str(error), is_error=True)
        self._task = ApplyTask(
            operation.title, self._sidecar, job, source, sun, self._labels()
        )
        self._task.ended.connect(self._applied)
        self.apply.setEnabled(False)
        _say(self.outcome, "Applying…")
        QgsApplication.taskManager().addTask(self._task)

    def _applied(self, outcome: Result | GeoGisError) -> None:
        self._task = None
        self.apply.setEnabled(self._layer() is not None)
        if isinstance(outcome, GeoGisError):
            return _say(self.outcome, str(outcome), is_error=True)
        file = outcome.files[0]
        for written in outcome.files:
            self._reloader.replaced.emit(written)
        # The preview would hide the result, and a second Apply would replace its file.
        self.live.setChecked(False)
        self.target.setFilePath("")
        _say(self.outcome, "\n".join([f"Added {file.title}.", *outcome.warnings]))


def _chosen(report: str) -> list[str]:
    """A line of the numbers that the sidecar picked from the data, if it did."""
    picked = [
        f"{name.replace('_', ' ')} {value:.4g}"
        for name, value in json.loads(report)["chosen"].items()
        if isinstance(value, (int, float))
    ]
    return [f"Chosen: {', '.join(picked)}."] if picked else []


def _veiled(report: str) -> list[str]:
    """Without this line, a veil that is clear all over would seem not to work."""
    share = json.loads(report)["results"].get("veiled_share")
    return [] if share is None else [f"Mostly guess: {share:.1%} of the survey."]


def _say(label: QLabel, text: str, is_error: bool = False) -> None:
    label.setStyleSheet("color: #d03030" if is_error else "")
    label.setText(text)


def _paragraph() -> QLabel:
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setWordWrap(True)
    return label


def _target_file() -> QgsFileWidget:
    target = QgsFileWidget()
    target.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
    target.setFilter("GeoTIFF (*.tif *.tiff)")
    target.lineEdit().setPlaceholderText("Save to a temporary file")
    return target


def _row(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget)
    return row


def _column(*parts: object) -> QWidget:
    """Of widgets and layouts. None takes up the spare room."""
    holder = QWidget()
    column = QVBoxLayout(holder)
    for part in parts:
        if part is None:
            column.addStretch()
        elif isinstance(part, QWidget):
            column.addWidget(part)
        else:
            column.addLayout(part)
    return holder
