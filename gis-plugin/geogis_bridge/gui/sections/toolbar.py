"""The row of buttons over the figure."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtWidgets import QAction, QMenu, QToolBar, QToolButton

from ...manual import manual_url
from ..help import help_button
from .handles import Selection
from .session import Session


class SectionToolbar(QToolBar):
    def __init__(self) -> None:
        super().__init__()
        self.setIconSize(QSize(16, 16))
        self.open = self._add("Open", "mActionFileOpen", "Open a model file.")
        self.save = self._add("Save", "mActionFileSave", "Save the model file.")
        self.undo = self._add("Undo", "mActionUndo", "Undo (Ctrl+Z)")
        self.redo = self._add("Redo", "mActionRedo", "Redo")
        self.addSeparator()
        self.draw = self._add(
            "Draw body", "mActionCapturePolygon", "Click its corners, then right-click."
        )
        self.draw.setCheckable(True)
        self.delete = self._add(
            "Delete", "mActionDeleteSelected", "Delete the vertex, or else the body."
        )
        self.fit = self._add("Fit", "mActionStart", "Adjust what is free.")
        self.addSeparator()
        self.show_all = self._add(
            "Show all", "mActionZoomFullExtent", "Show all. The mouse wheel zooms."
        )
        for worded in self.draw, self.fit:
            button = self.widgetForAction(worded)
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        menu = QMenu(self)
        self.figure = menu.addAction("Figure…")
        self.bodies = menu.addAction("Bodies in 3-D…")
        self.curves = menu.addAction("Curves…")
        self.line = menu.addAction("Line, to the map")
        self.save_as = menu.addAction("Save section as…")
        self._export = QToolButton()
        self._export.setText("Export")
        self._export.setMenu(menu)
        self._export.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.addWidget(self._export)
        self.addWidget(help_button(lambda: manual_url("section-panel")))

    def follow(self, session: Session, selection: Selection) -> None:
        document = session.document
        for each in self.draw, self.show_all, self._export:
            each.setEnabled(document is not None)
        self.save.setEnabled(document is not None and document.is_modified)
        self.undo.setEnabled(document is not None and document.can_undo)
        self.redo.setEnabled(document is not None and document.can_redo)
        self.delete.setEnabled(selection.body is not None)
        self.fit.setEnabled(session.is_working or bool(session.model.get("bodies")))
        self.fit.setText("Stop" if session.is_working else "Fit")
        self.line.setEnabled("line" in session.model.get("profile", {}))

    def _add(self, text: str, icon: str, tip: str) -> QAction:
        action = self.addAction(QgsApplication.getThemeIcon(f"/{icon}.svg"), text)
        action.setToolTip(tip)
        return action
