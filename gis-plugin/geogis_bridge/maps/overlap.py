"""Whether a layer has anything to show over the grid."""

from __future__ import annotations

from qgis.core import (
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeatureRequest,
    QgsMapLayer,
    QgsProcessingException,
    QgsProject,
    QgsVectorLayer,
)

from .projection import is_on_earth


def refuse_unplaced(name: str, grid: QgsMapLayer, *others: QgsMapLayer | None) -> None:
    """QGIS would draw them together as if their coordinates were of one system."""
    placed = [each for each in others if each is not None and is_on_earth(each.crs())]
    if placed and not is_on_earth(grid.crs()):
        raise QgsProcessingException(
            f'"{name}" has no CRS, so it cannot be laid over "{placed[0].name()}". '
            "Right-click the grid in the Layers panel, and set its Layer CRS."
        )


def misses(layer: QgsMapLayer, grid: QgsMapLayer, project: QgsProject) -> bool:
    """False where that cannot be told."""
    to_layer = QgsCoordinateTransform(grid.crs(), layer.crs(), project)
    try:
        box = to_layer.transformBoundingBox(grid.extent())
    except QgsCsException:
        return False
    if not isinstance(layer, QgsVectorLayer):
        return not layer.extent().intersects(box)
    request = QgsFeatureRequest().setFilterRect(box).setNoAttributes().setLimit(1)
    request.setFlags(QgsFeatureRequest.Flag.ExactIntersect)
    return not list(layer.getFeatures(request))
