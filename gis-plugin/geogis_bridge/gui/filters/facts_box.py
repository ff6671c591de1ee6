"""What the grid is: as it records that, and as the user states it."""

from __future__ import annotations

import dataclasses
from typing import Any

from qgis.core import QgsRasterLayer
from qgis.gui import QgsCollapsibleGroupBoxBasic
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QVBoxLayout

from ...errors import GeoGisError
from ...layers.rasters import raster_source
from ...sidecar.messages import Operation
from ...sidecar.process import Sidecar
from ...sidecar.wording import labels_of
from ..worker import Worker
from . import settings
from .option_form import OptionForm

# Their short labels, and what the title says where one is not known.
_MAIN = {
    "quantity": ("Quantity", "quantity?"),
    "unit": ("Unit", "unit?"),
    "date": ("Date of the survey", "date?"),
}
_OF_READING = ("band", "band-name", "crs")


class FactsBox(QgsCollapsibleGroupBoxBasic):
    changed = pyqtSignal()

    def __init__(self, reader: Operation, sidecar: Sidecar) -> None:
        """`reader` is any operation that takes the facts as options."""
        super().__init__()
        by_id = {option.id: option for option in reader.options}
        self._options = [
            dataclasses.replace(by_id[key], title=title, advanced=False)
            for key, (title, _) in _MAIN.items()
        ] + [by_id[key] for key in _OF_READING]
        self._reader = reader.id
        self.labels = labels_of(*self._options)
        self.form: OptionForm | None = None
        self._layer: QgsRasterLayer | None = None
        self._recorded: dict[str, str] = {}
        # The reading options with which the layer was last described.
        self._asked: dict[str, str] | None = None
        self.worker = Worker(sidecar, self.labels)
        self.worker.done.connect(self._show_recorded)
        self.setToolTip(
            "What the grid holds. Results record it, and later steps use it."
        )
        QVBoxLayout(self).setContentsMargins(6, 4, 6, 4)
        self.setCollapsed(True)

    def values(self) -> dict[str, str]:
        return self.form.values() if self.form else {}

    def show_layer(self, layer: QgsRasterLayer | None) -> None:
        if self.form is not None:
            self.form.discard()
        self.form, self._layer = None, layer
        if layer is not None:
            stated = settings.recall_options(self._reader, layer)
            self.form = OptionForm(self._options, stated, layer)
            self.form.changed.connect(self._edited)
            self.layout().addWidget(self.form)
            self.form.setVisible(not self.isCollapsed())
            self.collapsedStateChanged.connect(self.form.setHidden)
        self.forget_record()
        self.setVisible(layer is not None)

    def forget_record(self) -> None:
        self._asked = None
        self.worker.cancel()
        self._show_recorded({})
        self._ask()

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        self._ask()

    def open_if_named_in(self, message: str) -> None:
        if any(f'"{label}"' in message for label in self.labels.values()):
            self.setCollapsed(False)

    def _ask(self) -> None:
        """Only when in sight, since it reads the grid. The preview reports faults."""
        reading = {k: v for k, v in self.values().items() if k in _OF_READING}
        if self._layer is None or not self.isVisible() or reading == self._asked:
            return
        self._asked = reading
        try:
            sources = {"input": raster_source(self._layer)}
        except GeoGisError:
            return
        self.worker.submit(lambda bench: bench.ask("info", sources, reading))

    def _edited(self) -> None:
        assert self._layer is not None
        settings.remember_options(
            self._reader, self._layer, list(self.labels), self.values()
        )
        self._ask()
        self._retitle()
        self.changed.emit()

    def _show_recorded(self, found: dict[str, Any]) -> None:
        known = {key: found.get(key) for key in _MAIN}
        self._recorded = {k: v for k, v in known.items() if v and v != "unknown"}
        if self.form is not None:
            self.form.show_when_empty({k: self._recorded.get(k, "") for k in _MAIN})
        self._retitle()

    def _retitle(self) -> None:
        facts = {**self._recorded, **self.values()}
        facts["quantity"] = facts.get("quantity", "").replace("-", " ")
        words = [facts.get(key) or missing for key, (_, missing) in _MAIN.items()]
        self.setTitle(", ".join(words).replace("&", "&&"))
