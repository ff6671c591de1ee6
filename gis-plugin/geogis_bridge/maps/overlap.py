"""Whether a layer has anything to show over the grid."""

from __future__ import annotations

from qgis.core import (
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeatureRequest,
    QgsMapLayer,
    QgsProject,
    QgsVectorLayer,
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
