"""Keeps the picture on the map true to the newest settings, layer and view."""

from __future__ import annotations

from contextlib import suppress

from qgis.core import QgsRasterLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot

from ...layers.rasters import raster_source
from ...layers.source import LayerSource
from ...sidecar.messages import PreviewRequest
from ...sidecar.preview import Frame
from ...sidecar.process import Sidecar
from ...sidecar.wording import Labels
from .overlay import PreviewOverlay, visible_view
from .preview_worker import PreviewWorker


class LivePreview(QObject):
    # The view or the layer has changed.
    outdated = pyqtSignal()
    # A draft is on the map, and the answer is still to come.
    drafted = pyqtSignal()
    # The exact Frame, or a GeoGisError.
    answered = pyqtSignal(object)

    def __init__(self, canvas: QgsMapCanvas, sidecar: Sidecar) -> None:
        super().__init__()
        self.overlay = PreviewOverlay(canvas)
        self._canvas = canvas
        self._layer: QgsRasterLayer | None = None
        self._source: LayerSource | None = None
        # Orders up to `_void` were for another layer or filter, or have been answered.
        self._newest = self._void = 0
        self._worker = PreviewWorker(sidecar)
        self._worker.answered.connect(self._take)
        canvas.extentsChanged.connect(self.outdated)
        canvas.destinationCrsChanged.connect(self._start_again)

    @property
    def is_waiting(self) -> bool:
        return self._newest > self._void

    def watch(self, layer: QgsRasterLayer | None) -> None:
        self.hide()
        if layer is self._layer:
            return
        if self._layer is not None:
            # A layer that was removed has lost its signals already.
            with suppress(RuntimeError, TypeError):
                self._layer.repaintRequested.disconnect(self._reread)
                self._layer.crsChanged.disconnect(self._reread)
        self._layer, self._source = layer, None
        if layer is not None:
            # QGIS repaints a layer whose file, source or no-data values have changed.
            layer.repaintRequested.connect(self._reread)
            layer.crsChanged.connect(self._reread)

    def request(self, request: PreviewRequest, labels: Labels) -> None:
        """It gets its input and its view here."""
        if self._layer is not None:
            self._source = self._source or raster_source(self._layer)
            request.view = visible_view(self._canvas, self._layer)
            request.want_draft = True
            self._newest = self._worker.order(self._source, request, labels)

    def hide(self) -> None:
        self._worker.cancel()
        self._void = self._newest
        self.overlay.show_frame(None)

    def close(self) -> None:
        self.watch(None)
        self._canvas.extentsChanged.disconnect(self.outdated)
        self._canvas.destinationCrsChanged.disconnect(self._start_again)
        self._worker.close()
        self.overlay.remove()

    def _reread(self) -> None:
        self._source = None
        self.outdated.emit()

    def _start_again(self) -> None:
        self.hide()
        self.outdated.emit()

    @pyqtSlot(int, object)
    def _take(self, number: int, answer: object) -> None:
        if number <= self._void:
            return
        frame = answer if isinstance(answer, Frame) else None
        # After a refusal, an older picture would pass for the new settings'.
        self.overlay.show_frame(frame)
        if frame is not None and frame.legend.draft:
            self.drafted.emit()
        else:
            self._void = number
            self.answered.emit(answer)
