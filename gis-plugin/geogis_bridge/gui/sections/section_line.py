"""A section's line on the map, and where features of other layers lie beside it."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass
from typing import Any, Iterator

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsFeature,
    QgsFeatureRequest,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsVectorLayer,
)

from ..depth.axes import Point
from .model import Model

_STEPS = 400


@dataclass(frozen=True)
class SectionLine:
    start: Point
    end: Point
    # In metres, as the sidecar measured it.
    length: float
    crs: QgsCoordinateReferenceSystem

    @staticmethod
    def of(model: Model) -> SectionLine | None:
        if (line := model.get("profile", {}).get("line")) is None:
            return None
        crs = QgsCoordinateReferenceSystem(line.get("crs", ""))
        return SectionLine(line["start"], line["end"], line["length"], crs)

    def places(self) -> list[Point]:
        (x, y) = self.start
        (end_x, end_y) = self.end
        shares = (step / _STEPS for step in range(_STEPS + 1))
        return [(x + share * (end_x - x), y + share * (end_y - y)) for share in shares]

    def index_at(self, distance: float) -> int | None:
        """Among `places`."""
        index = round(_STEPS * distance / self.length)
        return index if 0 <= index <= _STEPS else None

    def geometry(self) -> QgsGeometry:
        return QgsGeometry.fromPolylineXY(
            [QgsPointXY(*self.start), QgsPointXY(*self.end)]
        )

    def locate(self, point: Any) -> Point:
        """Metres along the line, and to its right, of a point in the line's CRS."""
        offset = self._from_start(point.x(), point.y())
        turned = self.length * offset / self._from_start(*self.end)
        return turned.real, turned.imag

    @property
    def azimuth(self) -> float:
        """Degrees from the map's north, as those of drill holes usually are."""
        return math.degrees(cmath.phase(self._from_start(*self.end)))

    def features_near(
        self, layer: QgsVectorLayer, metres: float
    ) -> Iterator[QgsFeature]:
        """In the line's CRS. Some may lie further off."""
        line = self.geometry()
        # Twice, since a degree of longitude is the shorter.
        box = line.boundingBox().buffered(2 * metres * line.length() / self.length)
        request = QgsFeatureRequest().setFilterRect(box)
        if self.crs.isValid() and layer.crs().isValid():
            project = QgsProject.instance()
            if QgsCoordinateTransform(layer.crs(), self.crs, project).isValid():
                request.setDestinationCrs(self.crs, project.transformContext())
        return (each for each in layer.getFeatures(request) if each.hasGeometry())

    def _from_start(self, x: float, y: float) -> complex:
        """North as the real part, and east as the imaginary."""
        latitude = math.radians((self.start[1] + self.end[1]) / 2)
        squeeze = math.cos(latitude) if self.crs.isGeographic() else 1
        return complex(y - self.start[1], squeeze * (x - self.start[0]))
