"""Shows a run's warnings where a dialog's user sees them."""

from __future__ import annotations

from html import escape

from qgis.core import Qgis, QgsProcessingFeedback
from qgis.PyQt.QtWidgets import QApplication


def repeat_in_dialog(
    warnings: list[str], algorithm_id: str, feedback: QgsProcessingFeedback
) -> None:
    """On the main thread. Its log ends in a long list of results, which buries them."""
    if not warnings or "Dialog" not in feedback.metaObject().className():
        return
    for window in QApplication.topLevelWidgets():
        is_tool = window.inherits("QgsProcessingAlgorithmDialogBase")
        if is_tool and window.isVisible() and window.algorithm().id() == algorithm_id:
            text = escape(" ".join(warnings))
            window.messageBar().pushMessage(text, Qgis.MessageLevel.Warning, 0)
