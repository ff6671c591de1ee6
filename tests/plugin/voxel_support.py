"""A voxel model of two boxes, written as its format is documented, and drill holes."""

import numpy as np
from osgeo import gdal, osr
from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer

WEST, NORTH, CELL, LAYER = 500000, 7000500, 50, 25


def two_boxes():
    """500 kg/m³ from 100 to 200 m deep, and -200 from 25 to 75 m."""
    values = np.zeros((12, 20, 40), np.float32)
    values[4:8, 6:14, 8:14] = 500
    values[1:3, 8:12, 26:30] = -200
    return values


def write_model(path, values=None, top=0, kind=("density", "kg/m³")):
    values = two_boxes() if values is None else values
    layers, rows, columns = values.shape
    driver = gdal.GetDriverByName("GTiff")
    dataset = driver.Create(str(path), columns, rows, layers, gdal.GDT_Float32)
    dataset.SetGeoTransform((WEST, CELL, 0, NORTH, 0, -CELL))
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(32753)
    dataset.SetSpatialRef(crs)
    for index, cells in enumerate(values):
        band = dataset.GetRasterBand(index + 1)
        band.SetNoDataValue(np.nan)
        band.SetUnitType(kind[1])
        band.SetMetadata(
            {
                "GEOGIS_VOXELS": "1",
                "GEOGIS_PROPERTY": kind[0],
                "GEOGIS_TOP": str(top - LAYER * index),
                "GEOGIS_BASE": str(top - LAYER * (index + 1)),
                "GEOGIS_DATUM": "survey" if top else "ground",
            }
        )
        band.WriteArray(cells)
    return path


def holes_layer(shape, fields, *rows):
    """Each row is a geometry as WKT, and then its attributes."""
    layout = "".join(f"&field={field}" for field in fields)
    layer = QgsVectorLayer(f"{shape}?crs=EPSG:32753{layout}", "holes", "memory")
    for geometry, *attributes in rows:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(geometry))
        feature.setAttributes(attributes)
        layer.dataProvider().addFeatures([feature])
    return layer


def collars():
    return holes_layer(
        "Point",
        ["hole_id:string", "length:double", "azimuth:double", "dip:double"],
        ("POINT (500400 7000020)", "DD <1>", 260, 90, -60),
        ("POINT (501400 6999990)", "DD2", 120, 0, -90),
        ("POINT (501000 7000400)", "far", 120, 0, -90),
    )
