"""The geology map that a field party would draw of the demo's model."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Iterable

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFillSymbol,
    QgsGeometry,
    QgsPointXY,
    QgsRectangle,
    QgsRendererCategory,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

import demo_survey as model
from demo_survey import CRS, SOUTH, WEST, Body

_SHEET = QgsRectangle(WEST - 3000, SOUTH - 4000, WEST + 27000, SOUTH + 28000)


def geology_layer(path: Path) -> QgsVectorLayer:
    # From the youngest down: each hides those after it.
    units = [
        ("Sand and gravel", "#fdf6d3", _cover()),
        ("Dolerite dyke", "#4d7a55", _outcrop(model.dykes(), 40)),
        ("Granite", "#f2a7a7", _outcrop(model.ring_intrusion(), 1300, -1300)),
        ("Iron formation", "#b08ac4", _outcrop(model.folded_beds(), 250, -250)),
        ("Basalt", "#a3d0a5", _outcrop(model.basement(), 1)),
        ("Slate and sandstone", "#bdd3e6", QgsGeometry.fromRect(_SHEET)),
    ]
    left = QgsGeometry.fromRect(_SHEET)
    shapes, categories = [], []
    for name, colour, shape in units:
        shapes.append((name, shape.intersection(left)))
        left = left.difference(shape)
        fill = {"color": colour, "outline_color": "#7c7c7c", "outline_width": "0.1"}
        symbol = QgsFillSymbol.createSimple(fill)
        categories.append(QgsRendererCategory(name, symbol, name))
    layer = _saved(path, "Geology", "MultiPolygon", shapes)
    layer.setRenderer(QgsCategorizedSymbolRenderer("name", categories))
    return layer


def fault_layer(path: Path) -> QgsVectorLayer:
    """The sides of the basement blocks, where they are not under cover."""
    exposed = QgsGeometry.fromRect(_SHEET).difference(_cover())
    blocks = [_corners(block) for block in model.basement()]
    sides = [side for corners in blocks for side in (corners[:2], corners[2:])]
    traces = (QgsGeometry.fromPolylineXY(side).intersection(exposed) for side in sides)
    faults = [("Fault", trace) for trace in traces if not trace.isEmpty()]
    return _saved(path, "Mapped faults", "MultiLineString", faults)


def _cover() -> QgsGeometry:
    """A basin that opens to the east, with a ragged shore."""
    shore = []
    for degrees in range(0, 360):
        a = math.radians(degrees)
        reach = 1 + 0.07 * math.sin(5 * a) + 0.04 * math.sin(11 * a + 1)
        reach += 0.015 * math.sin(29 * a) + 0.008 * math.sin(47 * a)
        east, north = 20.5 + 13 * reach * math.cos(a), 11 + 5.9 * reach * math.sin(a)
        shore.append(QgsPointXY(WEST + 1000 * east, SOUTH + 1000 * north))
    return QgsGeometry.fromPolygonXY([shore])


def _outcrop(bodies: Iterable[Body], *margins: float) -> QgsGeometry:
    """Growing and then shrinking it closes the joints between prisms."""
    prisms = [QgsGeometry.fromPolygonXY([_corners(body)]) for body in bodies]
    shape = QgsGeometry.unaryUnion(prisms)
    for margin in margins:
        shape = shape.buffer(margin, 8)
    return shape


def _corners(prism: Body) -> list[QgsPointXY]:
    """Along the left side first, looking along the prism."""
    west, east, south, north = (prism[k] for k in ("west", "east", "south", "north"))
    ring = [(west, south), (west, north), (east, north), (east, south)]
    outline = QgsGeometry.fromPolylineXY([QgsPointXY(x, y) for x, y in ring])
    outline.rotate(prism["rotation"], outline.boundingBox().center())
    return list(outline.asPolyline())


def _saved(
    path: Path, name: str, kind: str, shapes: list[tuple[str, QgsGeometry]]
) -> QgsVectorLayer:
    scratch = QgsVectorLayer(f"{kind}?crs={CRS}&field=name:string", name, "memory")
    for label, shape in shapes:
        feature = QgsFeature(scratch.fields())
        shape.convertGeometryCollectionToSubclass(scratch.geometryType())
        shape.convertToMultiType()
        feature.setGeometry(shape)
        feature["name"] = label
        scratch.dataProvider().addFeature(feature)
    options = QgsVectorFileWriter.SaveVectorOptions()
    context = QgsCoordinateTransformContext()
    QgsVectorFileWriter.writeAsVectorFormatV3(scratch, str(path), context, options)
    return QgsVectorLayer(str(path.resolve()), name, "ogr")
