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
    centre = grid.extent().center()
    step = grid.rasterUnitsPerPixelX()
    try:
        place = to_degrees.transform(centre)
        beside = to_degrees.transform(QgsPointXY(centre.x() + step, centre.y()))
    except QgsCsException:
        return crs
    distortion = abs(_between(place, beside) / (step * metres_in(crs)) - 1)
    return (
        _zone_of(place) if crs.isGeographic() or distortion > _MOST_DISTORTION else crs
    )


def _between(first: QgsPointXY, second: QgsPointXY) -> float:
    ruler = QgsDistanceArea()
    degrees = QgsCoordinateReferenceSystem(_LONGITUDE_LATITUDE)
    ruler.setSourceCrs(degrees, QgsProject.instance().transformContext())
    ruler.setEllipsoid(degrees.ellipsoidAcronym())
    return float(ruler.measureLine(first, second))


def _zone_of(place: QgsPointXY) -> QgsCoordinateReferenceSystem:
    zone = int((place.x() + 180) // 6) % 60 + 1
    code = (32600 if place.y() >= 0 else 32700) + zone
    if abs(place.y()) > 80:
        code = 32661 if place.y() > 0 else 32761
    return QgsCoordinateReferenceSystem(f"EPSG:{code}")
