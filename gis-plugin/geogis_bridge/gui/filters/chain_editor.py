"""The steps, and the filter and options of the one that is shown."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsRasterLayer
from qgis.PyQt.QtCore import QSignalBlocker, pyqtSignal
from qgis.PyQt.QtWidgets import QVBoxLayout, QWidget

from ...layers.source import file_behind
from ...manual import operation_url
from ...sidecar.messages import Operation
from ..help import help_button
from . import settings
from .arranging import row
from .chain import Link
from .choices import NO_FILTER, operation_box
from .notes import Note
from .option_form import OptionForm
from .step_bar import StepBar


class ChainEditor(QWidget):
    # Other filters, so that the old picture must go at once.
    replaced = pyqtSignal()
    edited = pyqtSignal()

    def __init__(self, operations: dict[str, Operation]) -> None:
        super().__init__()
        self._operations = operations
        self._layer: QgsRasterLayer | None = None
        self._has_settings = False
        self._made: dict[Path, list[Link]] = {}
        self.form: OptionForm | None = None
        last = settings.recall("operation", "tilt")
        self.steps = StepBar(Link(operations.get(last, operations[NO_FILTER])))
        self.filters = operation_box(list(operations.values()))
        self.summary = Note()
        about = help_button(lambda: operation_url(self.filters.currentData()))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        layout.addWidget(self.steps)
        layout.addLayout(row(self.filters, about, wide=self.filters))
        layout.addWidget(self.summary)
        self.steps.changed.connect(self._show_step)
        self.steps.add.clicked.connect(self.add_step)
        self.filters.currentIndexChanged.connect(self._choose_filter)

    @property
    def links(self) -> list[Link]:
        return self.steps.links

    def show_layer(self, layer: QgsRasterLayer | None) -> None:
        self._layer = layer
        if layer is None:
            return self._show_step()
        if not self._has_settings:
            self._recall(self.links[0])
            self._has_settings = True
        # A result has passed through the steps that made it.
        done = self._made.get(Path(file_behind(layer)), [])
        links = [link for link in self.links if all(link is not each for each in done)]
        for link in links:
            _take(link, settings.moved_to(layer, link.values))
        links = links or [Link(self._operations[NO_FILTER])]
        self.steps.show_links(
            links, min(self.steps.tabs.currentIndex(), len(links) - 1)
        )

    def load(self, links: list[Link]) -> None:
        """Angles that the recipe gives become the layer's. Its own fill in the rest."""
        self._has_settings = True
        for link in links if self._layer is not None else []:
            _take(link, {**settings.moved_to(self._layer, {}), **link.values})
            self._remember(link, link.values)
        self.steps.show_links(links, len(links) - 1)

    def note_result(self, file: Path) -> None:
        self._made[file] = [link for link in self.links if link.is_filter]

    def add_step(self) -> None:
        if self.links[-1].is_filter:
            self.steps.append(Link(self._operations[NO_FILTER]))
        else:
            self.steps.tabs.setCurrentIndex(len(self.links) - 1)

    def reset_step(self) -> None:
        self._remember(self.steps.current, {})
        self._show_step()

    def _choose_filter(self) -> None:
        link = Link(self._operations[self.filters.currentData()])
        self.links[self.steps.tabs.currentIndex()] = link
        settings.remember("operation", link.operation.id)
        self._recall(link)
        self._show_step()

    def _recall(self, link: Link) -> None:
        layer = self._layer
        _take(link, settings.recall_options(link.operation.id, layer) if layer else {})

    def _show_step(self) -> None:
        link = self.steps.current
        with QSignalBlocker(self.filters):
            self.filters.setCurrentIndex(self.filters.findData(link.operation.id))
        is_awaited = not link.is_filter and link is not self.links[0]
        hint = "Choose the filter for the last step's result."
        self.summary.say(hint if is_awaited else link.operation.summary)
        if self.form is not None:
            self.form.discard()
        self.form = None
        if self._layer is not None:
            self.form = OptionForm(link.options, link.values, self._layer)
            self.form.changed.connect(self._edit)
            self.layout().addWidget(self.form)
            link.values = self.form.values()
        self.steps.rename()
        self.replaced.emit()

    def _edit(self) -> None:
        self._remember(self.steps.current, self.form.values() if self.form else {})
        self.steps.rename()
        self.edited.emit()

    def _remember(self, link: Link, values: dict[str, str]) -> None:
        link.values = values
        if self._layer is not None:
            shown = [option.id for option in link.options]
            settings.remember_options(link.operation.id, self._layer, shown, values)


def _take(link: Link, values: dict[str, str]) -> None:
    link.values = {o.id: values[o.id] for o in link.options if o.id in values}
