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
_MOST_WORDS_SHOWN = 30
_MOST_ENTRIES_SHOWN = 5


def is_main_thread() -> bool:
    return bool(QThread.currentThread() == QCoreApplication.instance().thread())


class RunFeedback:
    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self._feedback = feedback
        self._stage = ""
        self._next_redraw = 0.0
        self._on_main_thread = is_main_thread()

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
    """One for each number or word, however deep it lies."""
    if isinstance(value, dict):
        for member, each in value.items():
            yield from _lines(f"{name} {member.replace('_', ' ')}", each)
    elif not isinstance(value, list):
        yield f"{name[:1].upper()}{name[1:]}: {_spelled(value)}"
    elif not any(isinstance(each, (dict, list)) for each in value):
        if 0 < len(value) <= _MOST_WORDS_SHOWN:
            yield from _lines(name, ", ".join(map(_spelled, value)))
    elif len(value) <= _MOST_ENTRIES_SHOWN:
        for number, each in enumerate(value, start=1):
            yield from _lines(f"{name} {number}", each)


def _spelled(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "none" if value is None else str(value)
