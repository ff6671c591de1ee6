"""Reads the project's layers into backdrops, in their colours on the map."""

from __future__ import annotations

import math
import re
from dataclasses import replace
from typing import Iterator

from qgis.core import (
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsFeature,
    QgsMapLayer,
    QgsRasterLayer,
    QgsRenderContext,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ...errors import GeoGisError
from .backdrops import DATUM, GROUND, SENSOR, Hole, Outcrop, Picture, Solution
from .section_line import SectionLine
from .terrain import Terrain

_NAMES = ("holeid", "hole", "bhid", "name", "unit", "unitname", "label", "lithology")
_LENGTHS = ("to", "depthto", "length", "maxdepth", "totaldepth", "eoh", "depth")
_PICTURE_SIZE = (1000, 400)


class Attributes:
    """A feature's values by name. Case and punctuation do not count, nor "_m"."""

    def __init__(self, feature: QgsFeature) -> None:
        names = (name.lower() for name in feature.fields().names())
        keys = (re.sub(r"_m$|\(m\)$|[\W_]", "", name) for name in names)
        self._values = dict(zip(keys, feature.attributes()))

    def number(self, *names: str) -> float | None:
        for name in names:
            try:
                if math.isfinite(number := float(self._values[name])):
                    return number
            except (KeyError, TypeError, ValueError):
                continue
        return None

    def text(self, *names: str) -> str:
        return next((str(self._values[n]) for n in names if self._values.get(n)), "")


def outcrops(layer: QgsVectorLayer, line: SectionLine) -> list[Outcrop]:
    found = []
    for feature, colour in _drawn(layer, line, 0.001 * line.length):
        name = Attributes(feature).text(*_NAMES)
        for part in (
            feature.geometry().intersection(line.geometry()).asGeometryCollection()
        ):
            if along := [line.locate(vertex)[0] for vertex in part.vertices()]:
                found.append(Outcrop((min(along), max(along)), colour, name))
    return found


def holes(
    layer: QgsVectorLayer, line: SectionLine, terrain: Terrain, corridor: float
) -> list[Hole]:
    """From collars with a length, or from lines with elevations."""
    found: dict[str, list[Hole]] = {}
    for feature, colour in _drawn(layer, line, corridor):
        vertices = list(feature.geometry().vertices())
        collar, aside = line.locate(vertices[0])
        if abs(aside) > corridor:
            continue
        values = Attributes(feature)
        if len(vertices) == 1:
            path = _from_collar(layer, values, line, collar)
            level = GROUND
        elif vertices[0].is3D():
            _require_sea_level(layer, terrain)
            path = [(line.locate(v)[0], -v.z()) for v in vertices]
            level = DATUM
        else:
            raise GeoGisError(f'The lines of "{layer.name()}" have no elevations.')
        name = values.text(*_NAMES)
        found.setdefault(name, []).append(Hole(path, collar, level, colour, ""))
    for name, parts in found.items():
        parts.sort(key=lambda part: part.path[-1][1])
        parts[-1] = replace(parts[-1], name=name)
    return [part for parts in found.values() for part in parts]


def solutions(
    layer: QgsVectorLayer, line: SectionLine, terrain: Terrain, corridor: float
) -> list[Solution]:
    found = []
    for feature, colour in _drawn(layer, line, corridor):
        distance, aside = line.locate(next(feature.geometry().vertices()))
        values = Attributes(feature)
        elevation = values.number("elevation") if terrain.is_above_sea else None
        depths = {
            DATUM: None if elevation is None else -elevation,
            GROUND: values.number("depthbgl") if terrain.ground else None,
            SENSOR: values.number("depth"),
        }
        known = [(level, depth) for level, depth in depths.items() if depth is not None]
        if known and abs(aside) <= corridor:
            level, depth = known[0]
            error = values.number("deptherr") or 0
            found.append(Solution(distance, depth, level, error, colour))
    return found


def picture(layer: QgsRasterLayer, level: str, terrain: Terrain) -> Picture:
    if layer.crs().ellipsoidAcronym():
        raise GeoGisError(
            f'"{layer.name()}" is no section. Choose one made along the same line.'
        )
    if level == DATUM:
        _require_sea_level(layer, terrain)
    box = layer.extent()
    image = layer.renderer().block(1, box, *_PICTURE_SIZE).image()
    depths = (-box.yMaximum(), -box.yMinimum())
    return Picture(image.copy(), (box.xMinimum(), box.xMaximum()), depths, level)


def _require_sea_level(layer: QgsMapLayer, terrain: Terrain) -> None:
    if not terrain.is_above_sea:
        raise GeoGisError(
            f'"{layer.name()}" has elevations, and the section has none. Give it a DEM.'
        )


def _from_collar(
    layer: QgsVectorLayer, values: Attributes, line: SectionLine, collar: float
) -> list[tuple[float, float]]:
    if (end := values.number(*_LENGTHS)) is None:
        raise GeoGisError(
            f'A hole of "{layer.name()}" has no depth or length in metres.'
        )
    degrees = values.number("dip", "plunge")
    dip = math.radians(90 if degrees is None else abs(degrees))
    azimuth = values.number("azimuth", "azi", "azim", "az", "bearing")
    if azimuth is None and dip != math.pi / 2:
        raise GeoGisError(f'A hole of "{layer.name()}" has a dip, but no azimuth.')
    turn = math.radians((azimuth or 0) - line.azimuth)
    along = math.cos(dip) * math.cos(turn)
    down = math.sin(dip)
    start = values.number("from", "depthfrom") or 0
    return [(collar + metres * along, metres * down) for metres in (start, end)]


def _drawn(
    layer: QgsVectorLayer, line: SectionLine, metres: float
) -> Iterator[tuple[QgsFeature, QColor]]:
    """The features near the line that the map shows, each with its colour."""
    scopes = QgsExpressionContextUtils.globalProjectLayerScopes(layer)
    context = QgsRenderContext()
    context.setExpressionContext(QgsExpressionContext(scopes))
    renderer = layer.renderer().clone()
    renderer.startRender(context, layer.fields())
    try:
        for feature in line.features_near(layer, metres):
            context.expressionContext().setFeature(feature)
            if symbols := renderer.symbolsForFeature(feature, context):
                yield feature, QColor(symbols[0].color().name())
    finally:
        renderer.stopRender(context)
