"""Runs a form's jobs off the main thread, one at a time, skipping outdated ones."""

from __future__ import annotations

import json
import tempfile
import threading
import traceback
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Mapping

from qgis.PyQt.QtCore import QObject, Qt, pyqtSignal

from ..errors import Cancelled, GeoGisError
from ..layers.running import run_on_layers
from ..layers.source import LayerSource
from ..sidecar.grpc_web import Heartbeat
from ..sidecar.job import Job, Output
from ..sidecar.messages import Result
from ..sidecar.process import Sidecar
from ..sidecar.wording import Labels


@dataclass(frozen=True)
class Bench:
    """What a task works with. Its folder goes when the task ends."""

    sidecar: Sidecar
    folder: Path
    heartbeat: Heartbeat
    labels: Labels

    def run(
        self,
        operation: str,
        sources: Mapping[str, LayerSource],
        outputs: Mapping[str, str],
        options: Mapping[str, str],
    ) -> Result:
        """`outputs` holds a name inside the folder for each port."""
        job = Job(operation, options=dict(options))
        for port, name in outputs.items():
            job.outputs[port] = Output(str(self.folder / name))
        return run_on_layers(
            self.sidecar,
            job,
            dict(sources),
            self.heartbeat,
            lambda progress: None,
            self.labels,
        )

    def ask(
        self,
        operation: str,
        sources: Mapping[str, LayerSource],
        options: Mapping[str, str],
    ) -> dict[str, Any]:
        """The results of an operation that writes nothing."""
        return dict(
            json.loads(self.run(operation, sources, {}, options).json)["results"]
        )


Task = Callable[[Bench], Any]


class Worker(QObject):
    done = pyqtSignal(object)
    failed = pyqtSignal(str)
    _ended = pyqtSignal(object)

    def __init__(self, sidecar: Sidecar, labels: Labels) -> None:
        super().__init__()
        self._sidecar = sidecar
        self._labels = labels
        self._thread: threading.Thread | None = None
        self._waiting: Task | None = None
        self._cancelled = threading.Event()
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        return self._thread is not None

    def submit(self, task: Task) -> None:
        """It takes the place of a task that is waiting. A running one still reports."""
        self._waiting = task
        self._start_next()

    def cancel(self) -> None:
        self._waiting = None
        self._cancelled.set()

    def stop(self) -> None:
        self.cancel()
        if self._thread is not None:
            self._thread.join()

    def _start_next(self) -> None:
        if self._thread is None and self._waiting is not None:
            task, self._waiting = self._waiting, None
            self._cancelled.clear()
            self._thread = threading.Thread(target=self._run, args=[task], daemon=True)
            self._thread.start()

    def _heartbeat(self) -> None:
        if self._cancelled.is_set():
            raise Cancelled()

    def _run(self, task: Task) -> None:
        try:
            with tempfile.TemporaryDirectory(prefix="geogis-") as folder:
                bench = Bench(
                    self._sidecar, Path(folder), self._heartbeat, self._labels
                )
                outcome = task(bench)
        except GeoGisError as error:
            outcome = error
        except Exception:
            # Unreported, it would leave the panel waiting for ever.
            outcome = GeoGisError(f"GeoGisBridge failed: {traceback.format_exc()}")
        self._ended.emit(outcome)

    def _deliver(self, outcome: Any) -> None:
        self._thread = None
        wanted = not self._cancelled.is_set()
        self._start_next()
        if wanted and isinstance(outcome, GeoGisError):
            self.failed.emit(str(outcome))
        elif wanted:
            self.done.emit(outcome)
