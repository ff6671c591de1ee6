"""The veil over uncertain ground, and what else shows a guess, in real QGIS."""

import json

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer

from qgis_support import add_raster, render, settings_on_cells
from support import write_survey

LOW_LATITUDE = {"INCLINATION": -15, "DECLINATION": 0}


@pytest.fixture
def cut_survey(tmp_path):
    """A strong anomaly runs off its northern border."""
    y, x = np.mgrid[0:64, 0:64]
    values = 1e5 * (y + 1) / ((x - 20) ** 2 + (y + 1) ** 2 + 36) ** 1.5
    values += 1e3 * (y - 40) / ((x - 45) ** 2 + (y - 40) ** 2 + 16) ** 1.5
    write_survey(tmp_path / "cut.tif", values)
    return tmp_path / "cut.tif"


def stacked(project):
    return [node.layer() for node in project.layerTreeRoot().findLayers()]


def test_one_tick_lays_the_veil_over_the_result(run, project, cut_survey, out):
    results = run(
        "rtp",
        load=True,
        INPUT=cut_survey,
        OUTPUT=out / "rtp.tif",
        VEIL=True,
        **LOW_LATITUDE,
    )

    veil, result = stacked(project)
    assert (veil.source(), result.source()) == (results["VEIL"], results["OUTPUT"])
    assert veil.name() == "Uncertain ground – cut"
    shares = gdal.Open(results["VEIL"]).ReadAsArray()
    reported = json.loads(results["RESULT_JSON"])["results"]["veiled_share"]
    assert reported == pytest.approx(np.mean(shares > 0.5), abs=1e-3)
    alpha = render(settings_on_cells(veil), [veil])[..., 3]
    assert alpha[shares < 0.39].max() == 0
    assert 150 < alpha[shares > 0.61].min() <= alpha.max() < 230
    assert "Mostly guess" in veil.renderer().legendSymbologyItems()[-1][0]


def test_no_veil_is_written_without_the_tick(run, cut_survey, out):
    results = run("tilt", INPUT=cut_survey, OUTPUT=out / "tilt.tif")

    assert "VEIL" not in results
    assert [file.name for file in out.iterdir()] == ["tilt.tif"]


def test_the_standard_error_loads_in_colours_with_its_unit(run, project, cut_survey):
    outputs = {"OUTPUT": "TEMPORARY_OUTPUT", "ERROR": "TEMPORARY_OUTPUT"}
    run("derivative", load=True, INPUT=cut_survey, **outputs)

    (error,) = project.mapLayersByName("Standard error – cut")
    items = error.renderer().shader().rasterShaderFunction().colorRampItemList()
    assert items[0].value >= 0 and items[-1].label.endswith(" nT/m")
    assert items[0].color.lightness() < items[-1].color.lightness()


def test_a_guessed_depth_is_paler(plugin, project, survey):
    from geogis_bridge.styles.depth import style_depths

    grid = add_raster(project, survey)
    fields = "field=depth:double&field=depth_err:double&field=guess:double"

    def opacity(guess):
        layer = QgsVectorLayer(f"Point?crs=EPSG:32753&{fields}", "depths", "memory")
        point = QgsFeature(layer.fields())
        point.setGeometry(QgsGeometry.fromPointXY(grid.extent().center()))
        point.setAttributes([100.0, 5.0, guess])
        layer.dataProvider().addFeatures([point])
        style_depths(layer)
        return render(settings_on_cells(grid), [layer])[40, 48, 3]

    assert opacity(None) == opacity(0.0) == 255
    assert 0 < opacity(0.8) < 128
