"""The depth operations as Processing algorithms, and the style of their points."""

import json

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsRenderContext, QgsVectorLayer

from depth_support import (
    LEVELS,
    MIDDLE,
    NORTHING,
    line_layer,
    write_cylinder_grid,
    write_cylinder_table,
)
from qgis_support import add_raster
from support import write_survey

TEMPORARY = "TEMPORARY_OUTPUT"


def strongest(outputs):
    results = json.loads(outputs["RESULT_JSON"])["results"]
    peak = results["peaks"][0]
    return results["harmonics"], peak["distance"], peak["depth"]


def loaded(project, start):
    (layer,) = [
        each for each in project.mapLayers().values() if each.name().startswith(start)
    ]
    return layer


def test_nfg_takes_a_grid_with_a_line_layer_and_maps_its_peak(run, project, tmp_path):
    grid = add_raster(project, write_cylinder_grid(tmp_path / "grid.tif"))
    outputs = {"OUTPUT": TEMPORARY, "PEAKS": TEMPORARY}

    done = run("nfg", load=True, INPUT=grid, LINE=line_layer(), **LEVELS, **outputs)

    assert strongest(done) == (9, 15000, 3100)
    peaks = loaded(project, "NFG peaks")
    (peak,) = peaks.getFeatures()
    assert tuple(peak.geometry().asPoint()) == pytest.approx((MIDDLE, NORTHING))
    assert [each.label() for each in peaks.renderer().ranges()] == ["3100 m"]
    assert loaded(project, "NFG section").renderer().type() == "singlebandpseudocolor"


@pytest.mark.parametrize("given_as", ["TABLE", "INPUT", "ogr", "delimitedtext"])
def test_nfg_takes_a_table_as_a_file_or_a_layer(run, project, tmp_path, given_as):
    path = write_cylinder_table(tmp_path / "profile.csv", "along,mgal")
    if given_as.isupper():
        table = {given_as: path}
    else:
        source = f"{path.as_uri()}?geomType=none" if given_as != "ogr" else str(path)
        layer = project.addMapLayer(QgsVectorLayer(source, "profile", given_as))
        table = {"TABLE": layer, "DISTANCE": "along", "VALUE": "mgal"}

    assert strongest(run("nfg", **table, **LEVELS, OUTPUT=TEMPORARY)) == (
        9,
        15000,
        3100,
    )


def with_unit(path, unit):
    dataset = gdal.Open(str(path), gdal.GA_Update)
    dataset.GetRasterBand(1).SetUnitType(unit)
    dataset.FlushCache()
    return path


def write_three_spheres(path):
    y, x = 50 * np.mgrid[0:120, 0:240]
    spheres = {3000: 200, 6000: 300, 9000: 400}
    gravity = sum(
        depth**3 / ((x - east) ** 2 + (y - 3000) ** 2 + depth**2) ** 1.5
        for east, depth in spheres.items()
    )
    return with_unit(write_survey(path, gravity), "mGal")


def test_euler_points_load_in_classes_from_red_to_blue(run, project, tmp_path):
    grid = write_three_spheres(tmp_path / "spheres.tif")

    run("euler", load=True, INPUT=grid, INDEX=2, OUTPUT=TEMPORARY)

    layer = loaded(project, "Euler depths")
    points = sorted(layer.getFeatures(), key=lambda point: point["depth"])
    assert [point["depth"] for point in points] == pytest.approx([200, 300, 400], 0.03)
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    renderer.startRender(context, layer.fields())
    hues = [renderer.symbolForFeature(each, context).color().hue() for each in points]
    renderer.stopRender(context)
    assert hues[0] < 30 < hues[1] < 200 < hues[2]


def legend_of_each_point(layer):
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    labels = {item.ruleKey(): item.label() for item in renderer.legendSymbolItems()}
    context.expressionContext().setFields(layer.fields())
    renderer.startRender(context, layer.fields())
    found = []
    for point in sorted(layer.getFeatures(), key=lambda each: each["depth"]):
        context.expressionContext().setFeature(point)
        found += [labels[key] for key in renderer.legendKeysForFeature(point, context)]
    renderer.stopRender(context)
    return found


@pytest.mark.parametrize("method", ["euler-inversion", "spi"])
def test_sources_above_ground_or_off_the_dem_have_symbols_of_their_own(
    run, project, tmp_path, method
):
    grid = write_three_spheres(tmp_path / "spheres.tif")
    ground = np.full((120, 240), 750.0)
    ground[:, 150:] = np.nan
    dem = add_raster(
        project, with_unit(write_survey(tmp_path / "dem.tif", ground), "m")
    )
    heights = {"SENSOR_ELEVATION": 1000, "DEM": dem}

    run(method, load=True, INPUT=grid, OUTPUT=TEMPORARY, **heights)

    layer = loaded(project, "SPI" if method == "spi" else "Euler inversion")
    above, below, unknown = legend_of_each_point(layer)
    assert (above, unknown) == ("Above ground", "Ground unknown")
    depth, unit = below.split(" ", 1)
    assert (float(depth), unit) == (pytest.approx(50, abs=10), "m below ground")


def test_fit_anomaly_maps_a_body_and_says_that_a_cylinder_is_no_dike(
    run, project, tmp_path
):
    grid = add_raster(project, write_cylinder_grid(tmp_path / "grid.tif"))
    given = {"LINE": line_layer(), "QUANTITY": "gravity", "UNIT": "mGal"}

    done = run("fit-anomaly", load=True, INPUT=grid, OUTPUT=TEMPORARY, **given)

    (body,) = loaded(project, "Fitted bodies").getFeatures()
    assert body.geometry().asPoint().x() == pytest.approx(MIDDLE, abs=300)
    assert body["one_body"] == 0
    assert "no dike" in " ".join(json.loads(done["RESULT_JSON"])["warnings"])


def test_an_empty_result_still_loads(run, project, tmp_path):
    grid = write_survey(tmp_path / "flat.tif", np.ones((40, 40)))

    run("tilt-depth", load=True, INPUT=grid, OUTPUT=TEMPORARY)

    assert loaded(project, "Tilt depths").featureCount() == 0
