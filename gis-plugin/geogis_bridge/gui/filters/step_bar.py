"""The chain as a row of tabs, which can be added to, closed and dragged."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QSignalBlocker, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QHBoxLayout, QTabBar, QToolButton, QWidget

from .chain import Link


class StepBar(QWidget):
    # Another step is to be shown, or the steps are others.
    changed = pyqtSignal()

    def __init__(self, first: Link) -> None:
        super().__init__()
        self.links = [first]
        self.tabs = QTabBar()
        self.tabs.setMovable(True)
        self.tabs.setExpanding(False)
        self.tabs.setElideMode(Qt.TextElideMode.ElideNone)
        self.tabs.setToolTip("The steps run from left to right. Drag one to move it.")
        self.add = _button(
            "/symbologyAdd.svg", "Add a step, which filters the last one's result"
        )
        self.drop = _button("/symbologyRemove.svg", "Remove this step")
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        row.addWidget(self.tabs, 1)
        row.addWidget(self.add)
        row.addWidget(self.drop)
        self.tabs.currentChanged.connect(self.changed)
        self.tabs.tabMoved.connect(self._move)
        self.drop.clicked.connect(self._drop)
        self.show_links(self.links, 0)

    @property
    def current(self) -> Link:
        return self.links[int(self.tabs.currentIndex())]

    def show_links(self, links: list[Link], current: int) -> None:
        self.links = links
        with QSignalBlocker(self.tabs):
            while self.tabs.count():
                self.tabs.removeTab(0)
            for _ in links:
                self.tabs.addTab("")
            self.tabs.setCurrentIndex(current)
        self.drop.setEnabled(len(links) > 1)
        self.rename()
        self.changed.emit()

    def append(self, link: Link) -> None:
        self.show_links([*self.links, link], len(self.links))

    def rename(self) -> None:
        for index, link in enumerate(self.links):
            is_awaited = index > 0 and not link.is_filter
            name = "Next…" if is_awaited else link.name.replace("&", "&&")
            self.tabs.setTabText(index, name)

    def _move(self, old: int, new: int) -> None:
        self.links.insert(new, self.links.pop(old))
        self.changed.emit()

    def _drop(self) -> None:
        index = self.tabs.currentIndex()
        self.show_links(self.links[:index] + self.links[index + 1 :], max(index - 1, 0))


def _button(icon: str, tip: str) -> QToolButton:
    button = QToolButton()
    button.setIcon(QgsApplication.getThemeIcon(icon))
    button.setToolTip(tip)
    button.setAutoRaise(True)
    return button
