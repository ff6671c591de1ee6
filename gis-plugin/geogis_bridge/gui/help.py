"""Opens the manual in the user's browser."""

from __future__ import annotations

from typing import Callable

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QToolButton


def open_help(url: str) -> None:
    QDesktopServices.openUrl(QUrl(url))


def help_button(url: Callable[[], str]) -> QToolButton:
    button = QToolButton()
    button.setText("Help")
    button.setToolTip("Help")
    button.setIcon(QgsApplication.getThemeIcon("/mActionHelpContents.svg"))
    button.setAutoRaise(True)
    button.clicked.connect(lambda: open_help(url()))
    return button
