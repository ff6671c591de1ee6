"""The panel's lines of text."""

from __future__ import annotations

import json

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QLabel

from ...sidecar.messages import PreviewLegend

# It can be read on light and on dark themes.
_ERROR_COLOUR = "#e8483c"


class Note(QLabel):
    """It takes no room while it is empty."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setWordWrap(True)
        self.hide()

    def say(self, text: str, is_error: bool = False) -> None:
        self.setStyleSheet(f"color: {_ERROR_COLOUR}" if is_error else "")
        self.setText(text)
        self.setVisible(bool(text))


def remarks(legend: PreviewLegend) -> str:
    """Warnings first, since the last lines may need scrolling to."""
    report = json.loads(legend.json)
    lines = list(legend.warnings)
    # Without this line, a veil that is clear all over would seem not to work.
    share = report["results"].get("veiled_share")
    if share is not None:
        lines.append(f"Mostly guess: {share:.1%} of the survey.")
    picked = [
        f"{name.replace('_', ' ')} {value:.4g}"
        for name, value in report["chosen"].items()
        if isinstance(value, (int, float))
    ]
    if picked:
        lines.append(f"Chosen: {', '.join(picked)}.")
    return "\n".join(lines)
