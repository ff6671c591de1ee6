"""Asks the sidecar for the columns of the table that a dialog has chosen."""

from __future__ import annotations

from functools import partial
from typing import Any, NamedTuple

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
)
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ..errors import GeoGisError
from ..layers.source import FileSource, LayerSource
from ..processing.inputs import input_source
from ..sidecar.messages import DataKind, Port
from ..sidecar.process import Sidecar
from .worker import Bench, Worker

# A layer that must be copied shows its columns in its first rows.
_ROWS_SENT = 20


class Columns(NamedTuple):
    names: list[str]
    # The sidecar's guess at the survey's values. Empty if it has none.
    value: str = ""


class ColumnLookup(QObject):
    found = pyqtSignal(object)

    def __init__(self, table: Any, sidecar: Sidecar) -> None:
        """It ends with the widget of `table`, which is a wrapper of Processing's."""
        super().__init__(table.wrappedWidget())
        self._table = table
        # It owns the layers that are opened for a look, which a source may still read.
        self._context = QgsProcessingContext()
        self._context.setProject(QgsProject.instance())
        self._worker = Worker(sidecar, {})
        self._worker.done.connect(self.found)
        self.destroyed.connect(self._worker.stop)
        self._soon = QTimer(self)
        self._soon.setSingleShot(True)
        self._soon.timeout.connect(self._look)
        table.widgetValueHasChanged.connect(self._forget)
        self._soon.start(0)

    @staticmethod
    def of(table: Any, sidecar: Sidecar) -> ColumnLookup:
        """One for all the lists that belong to this table."""
        shared = table.wrappedWidget().findChild(ColumnLookup)
        return shared or ColumnLookup(table, sidecar)

    def _forget(self) -> None:
        self._worker.cancel()
        self.found.emit(Columns([]))
        self._soon.start(0)

    def _look(self) -> None:
        # A table that cannot be read leaves the lists empty, and Run then says why.
        try:
            source = self._source()
        except GeoGisError:
            return
        if source is not None:
            self._worker.submit(partial(_columns, source))

    def _source(self) -> LayerSource | None:
        table = self._table
        definition, value = table.parameterDefinition(), table.parameterValue()
        port = Port("input", definition.description(), kind=DataKind.TABLE)

        def source_of(given: Any) -> LayerSource | None:
            return input_source(
                port, definition, {definition.name(): given}, self._context
            )

        source = source_of(value)
        if (
            source is None
            or isinstance(source, FileSource)
            or not isinstance(value, str)
        ):
            return source
        return source_of(QgsProcessingFeatureSourceDefinition(value, False, _ROWS_SENT))


def _columns(table: LayerSource, bench: Bench) -> Columns:
    found = bench.ask("columns", {"input": table}, {})
    return Columns(found["columns"], found["value"] or "")
