"""A list of the project's voxel models."""

from __future__ import annotations

from qgis.core import QgsMapLayer, QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QSignalBlocker, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox

from ...styles.voxels import slices_of


class ModelList(QComboBox):
    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        # A long name must not widen the column.
        policy = QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        self.setSizeAdjustPolicy(policy)
        self.setMinimumContentsLength(10)
        self.refill()
        self.currentIndexChanged.connect(self.changed)
        QgsProject.instance().layersAdded.connect(self.refill)
        QgsProject.instance().layersRemoved.connect(self.refill)

    def chosen(self) -> QgsRasterLayer | None:
        layer = QgsProject.instance().mapLayer(self.currentData() or "")
        return layer if slices_of(layer) else None

    def choose(self, layer: QgsMapLayer) -> None:
        self.refill()
        self.setCurrentIndex(self.findData(layer.id()))

    def refill(self) -> None:
        before = self.currentData()
        with QSignalBlocker(self):
            self.clear()
            for layer in filter(slices_of, QgsProject.instance().mapLayers().values()):
                self.addItem(layer.name(), layer.id())
            self.setCurrentIndex(max(self.findData(before), 0))
        if self.currentData() != before:
            self.changed.emit()

    def showPopup(self) -> None:
        """A layer may have been renamed."""
        self.refill()
        super().showPopup()
