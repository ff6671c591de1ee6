"""The dock: choose a layer and its filters, watch the preview, then apply."""

from __future__ import annotations

from pathlib import Path
from typing import Callable

from qgis.core import QgsApplication, QgsMapLayerProxyModel, QgsProject, QgsRasterLayer
from qgis.gui import QgsDockWidget, QgsFileWidget, QgsMapCanvas
from qgis.PyQt.QtCore import QTimer, pyqtSlot
from qgis.PyQt.QtWidgets import QCheckBox, QLabel, QPushButton

from ...errors import GeoGisError
from ...layers.source import file_behind
from ...manual import manual_url
from ...processing.provider import GeoGisProvider
from ...sidecar.job import same_file
from ...sidecar.messages import OutputFile, PreviewRequest, Result
from ...sidecar.preview import Frame
from ...sidecar.process import Sidecar
from ...sidecar.veil import VEIL
from ...sidecar.wording import Labels, labels_of
from ..depth.widgets import layer_list
from ..help import help_button
from .appearance import ColourChoice, SunBox, VeilBox, opacity_slider
from .apply_task import ApplyTask
from .arranging import column, row, scrolled
from .chain import Link, steps_of
from .chain_editor import ChainEditor
from .choices import NO_FILTER, panel_operations
from .colour_bar import ColourBar
from .facts_box import FactsBox
from .jobs import chain_job, map_set_job, result_name
from .live_preview import LivePreview
from .notes import Note, remarks
from .recipe_button import RecipeButton

_LINES_OF_NOTES = 4
_DRAFT_NOTE = "Draft, without the finest detail or noise. The exact picture follows…"
# After these, the next filter is usually one in their place, not one more.
_FINISHED_MAPS = ("derivative", "edge-map")


class FilterPanel(QgsDockWidget):
    def __init__(
        self, canvas: QgsMapCanvas, provider: GeoGisProvider, sidecar: Sidecar
    ) -> None:
        super().__init__("GeoGisBridge filters")
        self.setObjectName("GeoGisBridgeFilters")
        self._sidecar, self._reloader = sidecar, provider.reloader
        self._task: ApplyTask | None = None
        operations = {o.id: o for o in panel_operations(provider.operations)}
        self.preview = LivePreview(canvas, sidecar)
        self.layers = layer_list(QgsMapLayerProxyModel.Filter.RasterLayer)
        self.layers.setToolTip("The grid to filter.")
        self.facts = FactsBox(operations[NO_FILTER], sidecar)
        self.chain = ChainEditor(operations)
        self.recipe = RecipeButton(operations, lambda: self.chain.links, sidecar)
        # Apply has a line of its own, or the next preview would wipe out its message.
        self.status, self.outcome = Note(), Note()
        self.colours = ColourChoice()
        self.sun, self.veil = SunBox(operations[NO_FILTER]), VeilBox()
        self.live, self.opacity = QCheckBox("Preview"), opacity_slider()
        self.live.setChecked(True)
        self.colour_bar = ColourBar()
        self.target = _target_file()
        self.map_set = QPushButton("Standard maps")
        self.map_set.setToolTip("The usual first maps of this grid, in a group.")
        self.reset, self.apply = QPushButton("Reset"), QPushButton("Apply")
        self.reset.setToolTip("This step's options go back to their defaults.")
        self._arrange()
        self._connect()
        self._show_layer()

    def shut_down(self) -> None:
        self._soon.stop()
        self.layers.layerChanged.disconnect(self._show_layer)
        self.visibilityChanged.disconnect(self._refresh_soon)
        self._reloader.replaced.disconnect(self._give_way)
        QgsProject.instance().cleared.disconnect(self._cancel)
        if self._task is not None:
            self._task.ended.disconnect(self._applied)
        self._cancel()
        self.facts.worker.stop()
        self.recipe.worker.stop()
        self.preview.close()

    def _arrange(self) -> None:
        about = help_button(lambda: manual_url("qgis", "the-filter-panel"))
        settings = column(self.facts, self.chain, self.veil, self.sun, None)
        notes = scrolled(column(self.outcome, self.status, None))
        notes.setFixedHeight(_LINES_OF_NOTES * self.fontMetrics().lineSpacing() + 4)
        parts = (
            row(self.layers, self.recipe, about, wide=self.layers),
            scrolled(settings),
            self.colours,
            self.colour_bar,
            row(self.live, QLabel("Opacity"), self.opacity, wide=self.opacity),
            notes,
            self.target,
            row(self.map_set, self.reset, self.apply),
        )
        self.setWidget(column(*parts, margin=5))

    def _connect(self) -> None:
        # Several changes in one turn of the event loop make one preview.
        self._soon = QTimer(self)
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self._refresh)
        self.layers.layerChanged.connect(self._show_layer)
        self.chain.replaced.connect(self._start_again)
        for signal in (
            self.chain.edited,
            self.facts.changed,
            self.colours.changed,
            self.sun.changed,
            self.veil.toggled,
        ):
            signal.connect(self._edited)
        self.live.toggled.connect(self._refresh_soon)
        self.visibilityChanged.connect(self._refresh_soon)
        self.preview.outdated.connect(self._refresh_soon)
        self.preview.drafted.connect(self._show_draft)
        self.preview.answered.connect(self._show)
        self.opacity.valueChanged.connect(
            lambda percent: self.preview.overlay.setOpacity(percent / 100)
        )
        self.recipe.loaded.connect(lambda answer: self._load(*answer))
        self.recipe.saved.connect(self.outcome.say)
        self.recipe.failed.connect(lambda message: self.outcome.say(message, True))
        self.reset.clicked.connect(self.chain.reset_step)
        self.apply.clicked.connect(lambda: self._start(self._chain_job))
        self.map_set.clicked.connect(lambda: self._start(self._map_set_job))
        self._reloader.replaced.connect(self._give_way)
        QgsProject.instance().cleared.connect(self._cancel)

    def _layer(self) -> QgsRasterLayer | None:
        layer = self.layers.currentLayer()
        return layer if layer is not None and layer.isValid() else None

    def _labels(self) -> Labels:
        options = [option for link in self.chain.links for option in link.options]
        shown = {**labels_of(*options), **self.facts.labels, **self.sun.labels}
        return {**shown, VEIL: self.veil.text()}

    def _show_layer(self) -> None:
        self.facts.show_layer(self._layer())
        self.chain.show_layer(self._layer())

    def _start_again(self) -> None:
        self.veil.offer_for([link.operation for link in self.chain.links])
        self.preview.watch(self._layer())
        self.colour_bar.show_legend(None)
        self._offer_buttons()
        self._edited()

    def _edited(self) -> None:
        layer = self._layer()
        name = f"{result_name(layer, self.chain.links)}.tif" if layer else ""
        self.target.lineEdit().setPlaceholderText(name)
        self.outcome.say("")
        self.live.setChecked(True)
        self._refresh_soon()

    def _offer_buttons(self) -> None:
        for button in self.apply, self.map_set:
            button.setEnabled(self._layer() is not None and self._task is None)

    @pyqtSlot(object)
    def _give_way(self, written: OutputFile) -> None:
        """The preview covers every layer, so it would hide a tool's new result."""
        self.live.setChecked(False)
        layer = self._layer()
        if layer is not None and same_file(file_behind(layer), written.path or ""):
            self.facts.forget_record()

    def _load(self, links: list[Link], note: str) -> None:
        self.chain.load(links)
        self.outcome.say(note)

    def _refresh_soon(self) -> None:
        self._soon.start(0)

    def _refresh(self) -> None:
        has_grid = self._layer() is not None
        if not (has_grid and self.live.isChecked() and self.isUserVisible()):
            self.preview.hide()
            self.colour_bar.show_legend(None)
            hint = "Add a gravity or magnetic grid to the project."
            return self.status.say("" if has_grid else hint)
        try:
            self.preview.request(self._preview_request(), self._labels())
            self.colour_bar.setEnabled(False)
            if self.colour_bar.legend is None:
                self.status.say("Working…")
        except GeoGisError as error:
            self.preview.hide()
            self._show(error)

    def _preview_request(self) -> PreviewRequest:
        *before, last = steps_of(self.chain.links, self.facts.values())
        return PreviewRequest(
            last.operation,
            options=last.options,
            sun=self.sun.sun(),
            veil=self.veil.is_wanted(),
            before=before,
            colouring=self.colours.colouring(),
        )

    def _show_draft(self) -> None:
        # The bar still holds the values of the last exact picture.
        self.colour_bar.setEnabled(False)
        self.status.say(_DRAFT_NOTE)

    def _show(self, answer: Frame | GeoGisError) -> None:
        self.colour_bar.setEnabled(True)
        if isinstance(answer, GeoGisError):
            self.colour_bar.show_legend(None)
            self.status.say(str(answer), is_error=True)
            self.facts.open_if_named_in(str(answer))
        else:
            self.colour_bar.show_legend(answer.legend)
            self.status.say(remarks(answer.legend))

    def _chain_job(self, layer: QgsRasterLayer) -> ApplyTask:
        target, is_veiled = self.target.filePath(), self.veil.is_wanted()
        job, sources = chain_job(
            layer, self.chain.links, self.facts.values(), target, is_veiled
        )
        job.colouring = self.colours.colouring()
        return ApplyTask(self._sidecar, job, sources, self.sun.sun(), self._labels())

    def _map_set_job(self, layer: QgsRasterLayer) -> ApplyTask:
        job, sources = map_set_job(layer, self.facts.values())
        return ApplyTask(self._sidecar, job, sources, None, self._labels())

    def _start(self, make_task: Callable[[QgsRasterLayer], ApplyTask]) -> None:
        try:
            self._task = make_task(self._layer())
        except GeoGisError as error:
            return self.outcome.say(str(error), is_error=True)
        self._task.ended.connect(self._applied)
        self._offer_buttons()
        self.outcome.say("Working…")
        QgsApplication.taskManager().addTask(self._task)

    def _cancel(self) -> None:
        if self._task is not None:
            self._task.cancel()

    def _applied(self, outcome: Result | GeoGisError) -> None:
        self._task = None
        self._offer_buttons()
        if isinstance(outcome, GeoGisError):
            return self.outcome.say(str(outcome), is_error=True)
        for written in outcome.files:
            self._reloader.replaced.emit(written)
        grids = [file for file in outcome.files if file.port != VEIL]
        path = Path(grids[0].path or "")
        added = (
            f"Added {path.stem}." if len(grids) == 1 else f"Added {len(grids)} maps."
        )
        if len(grids) == 1:
            self.chain.note_result(path)
        if len(grids) == 1 and not grids[0].quantity.startswith(_FINISHED_MAPS):
            # Or the next filter that is chosen would take this one's place.
            self.chain.add_step()
        self.live.setChecked(False)
        # A second Apply would replace the file.
        self.target.setFilePath("")
        lines = [added, *outcome.warnings, f"Saved in {path.parent}."]
        self.outcome.say("\n".join(lines))
        self.facts.open_if_named_in(self.outcome.text())


def _target_file() -> QgsFileWidget:
    target = QgsFileWidget()
    target.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
    target.setFilter("GeoTIFF (*.tif *.tiff)")
    target.lineEdit().setToolTip(
        "<p>Left empty, the result goes into geogis_results, "
        "beside the project or the grid.</p>"
    )
    return target
