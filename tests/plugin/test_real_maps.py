"""Maps of every real grid, in a project whose first layer it is."""

import math
import os

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFillSymbol,
    QgsGeometry,
    QgsPointXY,
    QgsRasterLayer,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)

from qgis_support import render, settings_on_cells

pytestmark = pytest.mark.slow

MAP = "lineaments-over-geology"
# The files that each needs beside it.
GRIDS = {
    "magnetic/brtpgrd.gxf": [],
    "magnetic/mag_aligned.tif": [],
    "magnetic/test_grid.nc": [],
    "magnetic/TMI.GRD": ["magnetic/TMI.GRD.xml"],
    "magnetic/Wittichica DEM.grd": ["magnetic/Wittichica DEM.grd.xml"],
    "magnetic/Wittichica Creek Residual Total Field.grd": [
        "magnetic/Wittichica Creek Residual Total Field.grd.xml"
    ],
    "geosoft/om_rotate.grd": ["geosoft/om_rotate.grd.xml"],
    "gravity/Gravmap2019-grid-grv_cscba.ers": ["gravity/Gravmap2019-grid-grv_cscba"],
    "gravity/FSF_gD_2P67_final.ERS": ["gravity/FSF_gD_2P67_final"],
    "gravity/FSF_GDD_2p67_final.ERS": ["gravity/FSF_GDD_2p67_final"],
}
ROCK = 120, 200, 120


@pytest.fixture
def first_layer(project, real_data):
    def add(name):
        path = real_data(name)
        for other in GRIDS[name]:
            os.rename(real_data(other), path.with_name(os.path.basename(other)))
        layer = QgsRasterLayer(str(path), path.stem)
        # As the desktop does: a new project is in WGS 84, until a layer has a CRS.
        crs = (
            layer.crs()
            if layer.crs().isValid()
            else QgsCoordinateReferenceSystem("EPSG:4326")
        )
        project.setCrs(crs, True)
        return project.addMapLayer(layer) if layer.isValid() else path

    return add


def green_rock(project, grid):
    layer = QgsVectorLayer("Polygon", "geology", "memory")
    layer.setCrs(grid.crs())
    feature = QgsFeature()
    feature.setGeometry(QgsGeometry.fromRect(grid.extent()))
    layer.dataProvider().addFeature(feature)
    fill = {"color": ",".join(map(str, ROCK)), "outline_style": "no"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(fill)))
    return project.addMapLayer(layer)


def printed_scale(layout):
    words = layout.itemById("Notes").text()
    return float(words.partition("1:")[2].partition(".")[0].replace(" ", ""))


@pytest.mark.parametrize("name", GRIDS)
def test_the_sheet_has_the_grids_true_scale_and_no_crs_but_its_own(
    run, cli, project, first_layer, out, name
):
    from geogis_bridge.maps.saving import save_layout

    results = run(MAP, INPUT=first_layer(name), OUTPUT=out / "map.pdf")

    layout = project.layoutManager().layoutByName(results["LAYOUT"])
    field = os.path.join(results["FOLDER"], "field.tif")
    grid = gdal.Open(field)
    facts = cli("info", field)["results"]
    longest = max(
        facts["columns"] * facts["column_spacing_m"],
        facts["rows"] * facts["row_spacing_m"],
    )
    frame, bar = layout.itemById("Map").rect(), layout.itemById("Scale bar")
    drawn = max(frame.width(), frame.height()) * printed_scale(layout) / 1000
    # A turned grid needs a larger frame.
    assert 0.99 < drawn / longest < (1.42 if "rotate" in name else 1.05)
    assert math.isfinite(bar.rect().width()) and 15 < bar.rect().width() < 80
    for ending in "tif", "png":
        save_layout(layout, str(out / f"map.{ending}"))
    for ending in "pdf", "tif":
        crs = gdal.Open(str(out / f"map.{ending}")).GetSpatialRef()
        assert is_on_earth(crs) == is_on_earth(grid.GetSpatialRef())
    margin = gdal.Open(str(out / "map.png")).ReadAsArray()[:3, :, :40]
    assert margin.min() == 255


def is_on_earth(crs):
    return bool(crs and (crs.IsProjected() or crs.IsGeographic()))


def test_unsurveyed_ground_is_paled_on_the_canvas_and_in_each_file(
    run, project, first_layer, out
):
    from geogis_bridge.maps.saving import save_layout

    grid = first_layer("magnetic/brtpgrd.gxf")

    results = run(MAP, INPUT=grid, GEOLOGY=green_rock(project, grid))

    layout = project.layoutManager().layoutByName(results["LAYOUT"])
    # The survey leaves this corner of its grid empty.
    x, y = grid.extent().xMinimum() + 1000, grid.extent().yMinimum() + 1000
    assert not grid.dataProvider().sample(QgsPointXY(x, y), 1)[1]
    canvas = render(settings_on_cells(grid), layout.referenceMap().layers())
    colours = [canvas[-10, 10, :3]]
    for ending in "pdf", "tif", "png":
        save_layout(layout, str(out / f"map.{ending}"))
        sheet = gdal.Open(str(out / f"map.{ending}"))
        column, row = gdal.ApplyGeoTransform(
            gdal.InvGeoTransform(sheet.GetGeoTransform()), x, y
        )
        colours.append(sheet.ReadAsArray(int(column), int(row), 1, 1)[:3, 0, 0])
    paled = 255 - (1 - 160 / 255) * (255 - np.array(ROCK))
    np.testing.assert_allclose(colours, [paled] * 4, atol=4)
