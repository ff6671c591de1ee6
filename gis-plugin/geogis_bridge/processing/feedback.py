"""Progress, cancellation and messages of one run."""

from __future__ import annotations

import json
import time
from typing import Any, Iterator

from qgis.core import QgsProcessingFeedback
from qgis.PyQt.QtCore import QCoreApplication, QThread

from ..errors import Cancelled
from ..sidecar.grpc_web import POLL_SECONDS
from ..sidecar.messages import Progress, Result

# Members of the result's JSON that QGIS shows in other ways.
_SHOWN_ELSEWHERE = ("operation", "files", "warnings")
_LONGEST_LIST_SHOWN = 10


class RunFeedback:
    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self._feedback = feedback
        self._stage = ""
        self._next_redraw = 0.0
        application = QCoreApplication.instance()
        self._on_main_thread = QThread.currentThread() == application.thread()

    def heartbeat(self) -> None:
        # Batch mode runs on the main thread, which must go on answering clicks.
        if self._on_main_thread and time.monotonic() >= self._next_redraw:
            QCoreApplication.processEvents()
            self._next_redraw = time.monotonic() + POLL_SECONDS / 2
        if self._feedback.isCanceled():
            raise Cancelled()

    def progress(self, progress: Progress) -> None:
        self._feedback.setProgress(100 * progress.fraction)
        if progress.stage and progress.stage != self._stage:
            self._stage = progress.stage
            self._feedback.setProgressText(progress.stage)

    def report(self, result: Result) -> None:
        """Logs the values chosen automatically, the results and the warnings."""
        for name, value in json.loads(result.json or "{}").items():
            if name not in _SHOWN_ELSEWHERE:
                for line in _lines(name, value):
                    self._feedback.pushInfo(line)
        for warning in result.warnings:
            self._feedback.pushWarning(warning)


def _lines(name: str, value: Any) -> Iterator[str]:
    if isinstance(value, dict):
        for member, each in value.items():
            yield from _lines(f"{name} {member}", each)
    elif not isinstance(value, list) or 0 < len(value) <= _LONGEST_LIST_SHOWN:
        yield f"{name.capitalize()}: {value}"
