"""Small parts that both pages of the panel are made of."""

from __future__ import annotations

from typing import Iterable

from qgis.core import QgsMapLayerProxyModel
from qgis.gui import QgsMapLayerComboBox
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QFormLayout,
    QFrame,
    QHBoxLayout,
    QPlainTextEdit,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

LayerFilter = QgsMapLayerProxyModel.Filter
# Their layers are pictures, not values.
_PICTURE_PROVIDERS = ["wms", "arcgismapserver"]


class Messages(QPlainTextEdit):
    """Warnings and refusals, as plain text that can be copied."""

    def __init__(self, lines: int = 2) -> None:
        super().__init__()
        self.setReadOnly(True)
        self.setFixedHeight(lines * self.fontMetrics().lineSpacing() + 10)

    def tell(self, messages: Iterable[str]) -> None:
        self.setPlainText("\n".join(messages))
        self.setVisible(bool(self.toPlainText()))


def layer_list(filters: QgsMapLayerProxyModel.Filters) -> QgsMapLayerComboBox:
    layers = QgsMapLayerComboBox()
    layers.setFilters(filters)
    layers.setExcludedProviders(_PICTURE_PROVIDERS)
    # A long layer name must not widen the column.
    layers.setSizeAdjustPolicy(
        QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
    )
    layers.setMinimumContentsLength(10)
    return layers


def side_by_side(*widgets: QWidget) -> QWidget:
    holder = QWidget()
    row = QHBoxLayout(holder)
    row.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        row.addWidget(widget)
    return holder


def lay_out(page: QWidget, form: QFormLayout, view: QWidget, *under: QWidget) -> None:
    """The form on the left, and the figure with what goes under it on the right."""
    controls = QWidget()
    form.setContentsMargins(6, 0, 6, 0)
    form.setVerticalSpacing(3)
    controls.setLayout(form)
    scrolled = QScrollArea()
    scrolled.setWidget(controls)
    scrolled.setWidgetResizable(True)
    scrolled.setFrameShape(QFrame.Shape.NoFrame)
    scrolled.setFixedWidth(controls.sizeHint().width() + 24)
    right = QVBoxLayout()
    right.setSpacing(2)
    right.addWidget(view, 1)
    for widget in under:
        right.addWidget(widget)
    columns = QHBoxLayout(page)
    columns.setContentsMargins(0, 4, 4, 4)
    columns.addWidget(scrolled)
    columns.addLayout(right, 1)
