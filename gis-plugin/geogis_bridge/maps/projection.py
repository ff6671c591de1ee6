"""The CRS that a map is drawn in."""

from __future__ import annotations

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCsException,
    QgsDistanceArea,
    QgsPointXY,
    QgsProject,
    QgsRasterLayer,
    QgsUnitTypes,
)

_PLAIN_METRES = 'LOCAL_CS["No CRS",UNIT["metre",1]]'
_LONGITUDE_LATITUDE = "EPSG:4326"
# Beyond this, as in Web Mercator, the printed scale would be wrong.
_MOST_DISTORTION = 0.03


def is_on_earth(crs: QgsCoordinateReferenceSystem) -> bool:
    return bool(crs.isValid() and crs.ellipsoidAcronym())


def metres_in(crs: QgsCoordinateReferenceSystem) -> float:
    """In one map unit. Without a CRS the sidecar takes that as 1."""
    metres = QgsUnitTypes.DistanceUnit.DistanceMeters
    return float(QgsUnitTypes.fromUnitToUnitFactor(crs.mapUnits(), metres))


def map_crs(grid: QgsRasterLayer, project: QgsProject) -> QgsCoordinateReferenceSystem:
    """The grid's own, unless no scale bar fits that. Then its UTM zone."""
    crs = grid.crs()
    if not crs.isValid():
        # A map without one of its own would take the project's.
        return QgsCoordinateReferenceSystem.fromWkt(_PLAIN_METRES)
    if not is_on_earth(crs):
        return crs
    degrees = QgsCoordinateReferenceSystem(_LONGITUDE_LATITUDE)
    to_degrees = QgsCoordinateTransform(crs, degrees, project)
    box = grid.extent()
    corners = [(box.xMinimum(), box.yMinimum()), (box.xMaximum(), box.yMaximum())]
    try:
        zone = _zone_of(to_degrees.transform(box.center()))
        if crs.isGeographic():
            return zone
        places = [to_degrees.transform(QgsPointXY(*each)) for each in corners]
        own, zoned = (_distortion(each, places, project) for each in (crs, zone))
    except QgsCsException:
        return crs
    # A continent fits a zone worse than it fits its own CRS.
    return zone if zoned < _MOST_DISTORTION < own else crs


def _distortion(
    crs: QgsCoordinateReferenceSystem, places: list[QgsPointXY], project: QgsProject
) -> float:
    """The largest relative error of a short length, at these places in degrees."""
    degrees = QgsCoordinateReferenceSystem(_LONGITUDE_LATITUDE)
    to_map = QgsCoordinateTransform(degrees, crs, project)
    ruler = QgsDistanceArea()
    ruler.setSourceCrs(degrees, project.transformContext())
    ruler.setEllipsoid(degrees.ellipsoidAcronym())

    def error_at(place: QgsPointXY) -> float:
        beside = QgsPointXY(place.x() + 0.001, place.y())
        drawn = to_map.transform(place).distance(to_map.transform(beside))
        true = ruler.measureLine(place, beside)
        return abs(float(drawn * metres_in(crs) / true) - 1) if true else 0

    return max(map(error_at, places))


def _zone_of(place: QgsPointXY) -> QgsCoordinateReferenceSystem:
    zone = int((place.x() + 180) // 6) % 60 + 1
    code = (32600 if place.y() >= 0 else 32700) + zone
    if abs(place.y()) > 80:
        code = 32661 if place.y() > 0 else 32761
    return QgsCoordinateReferenceSystem(f"EPSG:{code}")
