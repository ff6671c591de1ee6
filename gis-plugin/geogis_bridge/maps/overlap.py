"""Whether a layer has anything to show over the grid."""

from __future__ import annotations

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsFeatureRequest,
    QgsMapLayer,
    QgsProject,
    QgsVectorLayer,
)

from ..errors import GeoGisError
from .projection import is_on_earth


def refuse_unplaced(grid_name: str, grid_file: str, placed: list[str]) -> None:
    """QGIS would draw them together as if their coordinates were of one system.

    `placed` names the map's other layers that have a CRS."""
    own = QgsCoordinateReferenceSystem.fromWkt(gdal.Open(grid_file).GetProjection())
    if placed and not is_on_earth(own):
        raise GeoGisError(
            f'"{grid_name}" has no CRS, so it cannot be laid over "{placed[0]}". '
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
