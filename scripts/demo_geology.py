"""The geology map that a field party would draw of the demo's model."""

from __future__ import annotations

import math
from pathlib import Path

from osgeo import gdal, ogr
from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsFillSymbol,
    QgsGeometry,
    QgsPointXY,
    QgsRasterLayer,
    QgsRectangle,
    QgsRendererCategory,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

CRS = "EPSG:32753"


def geology_layer(path: Path, rocks: Path, truth: Path) -> QgsVectorLayer:
    """`rocks` and `truth` are the model's outputs of those names."""
    sheet = QgsRasterLayer(str(rocks)).extent()
    dikes = QgsGeometry.unaryUnion(_traces(truth, "dike"))
    # From the youngest down: each hides those after it.
    units = [
        ("Sand and gravel", "#fdf6d3", _cover(sheet)),
        ("Dolerite", "#8fbf8f", dikes.buffer(70, 4)),
        ("Iron formation", "#d3b5e0", _outcrop(rocks, 0.7)),
        ("Basalt", "#c2e0bd", _outcrop(rocks, 0.15)),
        ("Slate and sandstone", "#d5e3f0", QgsGeometry.fromRect(sheet)),
    ]
    left = QgsGeometry.fromRect(sheet)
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


def fault_layer(path: Path, rocks: Path, truth: Path) -> QgsVectorLayer:
    """The faults where they are not under cover."""
    cover = _cover(QgsRasterLayer(str(rocks)).extent())
    traces = (trace.difference(cover) for trace in _traces(truth, "fault"))
    faults = [("Fault", trace) for trace in traces if not trace.isEmpty()]
    return _saved(path, "Mapped faults", "MultiLineString", faults)


def _traces(truth: Path, kind: str) -> list[QgsGeometry]:
    lines = QgsVectorLayer(str(truth))
    return [line.geometry() for line in lines.getFeatures() if line["kind"] == kind]


def _cover(sheet: QgsRectangle) -> QgsGeometry:
    """A basin that opens to the east, with a ragged shore."""
    shore = []
    for degrees in range(0, 360):
        a = math.radians(degrees)
        reach = 1 + 0.07 * math.sin(5 * a) + 0.04 * math.sin(11 * a + 1)
        reach += 0.015 * math.sin(29 * a) + 0.008 * math.sin(47 * a)
        east = sheet.xMaximum() + 0.55 * sheet.width() * reach * math.cos(a)
        north = sheet.center().y() + 0.33 * sheet.height() * reach * math.sin(a)
        shore.append(QgsPointXY(east, north))
    return QgsGeometry.fromPolygonXY([shore])


def _outcrop(rocks: Path, least: float) -> QgsGeometry:
    """Where the magnetisation is above so many A/m."""
    grid = gdal.Open(str(rocks))
    scratch = ogr.GetDriverByName("Memory").CreateDataSource("")
    zones = scratch.CreateLayer("zones", geom_type=ogr.wkbMultiPolygon)
    rules = [f"FIXED_LEVELS={least}", "POLYGONIZE=YES"]
    gdal.ContourGenerateEx(grid.GetRasterBand(1), zones, options=rules)
    *_, highest = zones
    return QgsGeometry.fromWkt(highest.GetGeometryRef().ExportToWkt()).buffer(0, 1)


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
