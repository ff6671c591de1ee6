"""Rows, columns and scrolling, for a panel that must fit a small screen."""

from __future__ import annotations

from qgis.gui import QgsScrollArea
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFrame, QHBoxLayout, QVBoxLayout, QWidget

_SPACING = 4


def row(*widgets: QWidget, wide: QWidget | None = None) -> QHBoxLayout:
    """`wide` takes up the spare room."""
    layout = QHBoxLayout()
    for widget in widgets:
        layout.addWidget(widget, int(widget is wide))
    return layout


def column(*parts: object, margin: int = 0) -> QWidget:
    """Of widgets and layouts. None takes up the spare room."""
    holder = QWidget()
    layout = QVBoxLayout(holder)
    layout.setSpacing(_SPACING)
    layout.setContentsMargins(margin, margin, margin, margin)
    for part in parts:
        if part is None:
            layout.addStretch()
        elif isinstance(part, QWidget):
            layout.addWidget(part)
        else:
            layout.addLayout(part)
    return holder


def scrolled(widget: QWidget) -> QgsScrollArea:
    area = QgsScrollArea()
    area.setWidgetResizable(True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setWidget(widget)
    return area
