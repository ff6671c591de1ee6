"""Shows a run's warnings where a dialog's user sees them."""

from __future__ import annotations

from html import escape

from qgis.core import Qgis, QgsProcessingFeedback
from qgis.PyQt.QtWidgets import QApplication


def repeat_in_dialog(
    warnings: list[str], algorithm_id: str, feedback: QgsProcessingFeedback | None
) -> None:
    """On the main thread. Its log ends in a long list of results, which buries them."""
    is_dialog = feedback is not None and "Dialog" in feedback.metaObject().className()
    if not (warnings and is_dialog):
        return
    for window in QApplication.topLevelWidgets():
        is_tool = window.inherits("QgsProcessingAlgorithmDialogBase")
        if is_tool and window.isVisible() and window.algorithm().id() == algorithm_id:
            text = escape(" ".join(warnings))
            window.messageBar().pushMessage(text, Qgis.MessageLevel.Warning, 0)
