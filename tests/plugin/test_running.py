"""Runs that succeed: the same numbers as the command line, loaded and styled."""

import json

import numpy as np
import pytest
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsRasterLayer

from qgis_support import Log, add_raster
from support import Grid, assert_same_grid, model_text, survey_values, write_survey


@pytest.mark.parametrize(
    "operation, options",
    [
        ("tilt", {}),
        ("tilt", {"CONTINUE_UP": 75.5, "TRANSFORM": "dct"}),
        ("derivative", {"DIRECTION": "x", "ORDER": 2}),
        ("derivative", {"DIRECTION": 135}),
        ("upward", {"HEIGHT": "200"}),
        ("rtp", {"INCLINATION": -55, "DECLINATION": 0}),
        ("itm", {}),
    ],
    ids=str,
)
def test_the_result_equals_the_command_line(run, cli, survey, out, operation, options):
    flags = [f"--{k.lower().replace('_', '-')}={value}" for k, value in options.items()]
    cli(operation, survey, out / "cli.tif", *flags)

    results = run(operation, INPUT=survey, OUTPUT=out / "qgis.tif", **options)

    assert results["OUTPUT"] == str(out / "qgis.tif")
    assert_same_grid(out / "qgis.tif", out / "cli.tif")


def test_a_model_file_is_an_input(run, cli, tmp_path, out):
    model = tmp_path / "model.json"
    model.write_text(model_text())
    cli("model", model, out / "cli.tif", "--field", "magnetic")

    run("model", INPUT=model, FIELD="magnetic", OUTPUT=out / "qgis.tif")

    assert_same_grid(out / "qgis.tif", out / "cli.tif")


def test_paths_may_have_spaces_and_any_letters(run, cli, survey, out):
    source = write_survey(out / "نقشه 100% 磁.tif")
    cli("tilt", survey, out / "cli.tif")

    run("tilt", INPUT=source, OUTPUT=out / "наклон & é.tif")

    assert_same_grid(out / "наклон & é.tif", out / "cli.tif")


def test_the_crs_set_in_qgis_is_used(run, project, out):
    layer = add_raster(project, write_survey(out / "bare.tif", epsg=None))
    layer.setCrs(QgsCoordinateReferenceSystem("EPSG:28353"))

    run("tilt", INPUT=layer, OUTPUT=out / "tilt.tif")

    assert Grid(out / "tilt.tif").crs.GetAuthorityCode(None) == "28353"


def test_progress_and_warnings_are_shown(run, out):
    log = Log()
    near_equator = (500000, 50, 0, 1000000, 0, -50)
    survey = write_survey(out / "survey.tif", epsg=32653, transform=near_equator)

    results = run(
        "rtp", log, INPUT=survey, INCLINATION=5, DECLINATION=0, OUTPUT=out / "rtp.tif"
    )

    assert (
        log.warnings and log.warnings == json.loads(results["RESULT_JSON"])["warnings"]
    )
    assert log.percentages and log.percentages == sorted(log.percentages)


def test_a_value_chosen_automatically_is_logged(run, survey, out):
    log = Log()

    results = run("itm", log, INPUT=survey, OUTPUT=out / "itm.tif")

    chosen = json.loads(results["RESULT_JSON"])["chosen"]["p"]
    assert f"Chosen p: {chosen}" in log.lines


def test_tilt_loads_named_and_coloured_about_zero(run, project, survey):
    run("tilt", load=True, INPUT=survey, OUTPUT="TEMPORARY_OUTPUT")

    (layer,) = project.mapLayers().values()
    assert layer.name() == "Tilt angle – survey"
    colours = layer.renderer().shader().rasterShaderFunction()
    units = {item.label.split()[-1] for item in colours.colorRampItemList()}
    assert units == {Grid(layer.source()).unit}
    _, red, _, blue, _ = colours.shade(1.2)
    assert red > blue + 50
    _, red, _, blue, _ = colours.shade(-1.2)
    assert blue > red + 50
    assert min(colours.shade(0)[1:4]) > 235


def test_gaps_are_drawn_clear_and_every_other_cell_is_coloured(run, project, survey):
    run("thg", load=True, INPUT=survey, OUTPUT="TEMPORARY_OUTPUT")

    (layer,) = project.mapLayers().values()
    image = layer.renderer().block(1, layer.extent(), layer.width(), layer.height())
    opacity = np.frombuffer(bytes(image.data()), np.uint32) >> 24
    expected = np.where(np.isnan(survey_values()), 0, 255)
    np.testing.assert_array_equal(opacity, expected.ravel())


@pytest.mark.parametrize("source", ["{}/survey.tif", "/vsimem/survey.tif"])
def test_every_layer_in_a_folder_is_loaded(run, cli, project, survey, out, source):
    grid = write_survey(source.format(out))

    run("edges", load=True, INPUT=grid, FILTERS=["tilt", "thg"], OUTPUT=out / "edges")

    layers = project.mapLayers().values()
    assert len(layers) == 2 and "Tilt angle – survey" in {
        each.name() for each in layers
    }
    assert {each.renderer().type() for each in layers} == {"singlebandpseudocolor"}
    cli("tilt", survey, out / "cli.tif")
    assert_same_grid(out / "edges" / "tilt.tif", out / "cli.tif")


def test_an_optional_output_is_written_only_on_request(run, survey, out):
    assert "REGIONAL" not in run("residual", INPUT=survey, OUTPUT=out / "alone.tif")

    run("residual", INPUT=survey, OUTPUT=out / "rest.tif", REGIONAL=out / "trend.tif")

    total = Grid(out / "rest.tif").values + Grid(out / "trend.tif").values
    np.testing.assert_allclose(total, survey_values(), atol=1e-3)


def test_a_profile_loads_as_a_table(run, project, tmp_path, out):
    model = json.loads(model_text())
    del model["grid"]
    model["profile"] = {"x": 500000, "y": 7001500, "spacing": 50, "points": 61}
    (tmp_path / "line.json").write_text(json.dumps(model))

    run("model", load=True, INPUT=tmp_path / "line.json", OUTPUT=out / "line.csv")

    (layer,) = project.mapLayers().values()
    assert layer.featureCount() == 61


def test_a_recipes_own_output_is_loaded_but_never_replaced(
    run, refusal, project, survey, out
):
    recipe = {"version": 1, "input": str(survey), "output": str(out / "own.tif")}
    recipe["steps"] = [{"operation": "tilt"}]
    (out / "recipe.json").write_text(json.dumps(recipe))

    results = run("run", load=True, RECIPE=out / "recipe.json")

    (layer,) = project.mapLayers().values()
    assert layer.source() == results["OUTPUT"] == str(out / "own.tif")
    assert "own.tif" in refusal("run", RECIPE=out / "recipe.json")


def test_a_flat_grid_still_gets_a_style(run, project, out):
    flat = write_survey(out / "flat.tif", np.zeros((40, 40), np.float32))

    run("tilt", load=True, INPUT=flat, OUTPUT=out / "tilt.tif")

    (layer,) = project.mapLayers().values()
    assert layer.renderer().shader().shade(0)[0]


@pytest.mark.parametrize("source", ["{}/small.tif", "/vsimem/small.tif"])
def test_replacing_an_output_shows_nothing_of_the_old_one(
    run, project, survey, out, source
):
    target = out / "result.tif"
    run("upward", load=True, INPUT=survey, HEIGHT=100, OUTPUT=target)
    (layer,) = project.mapLayers().values()
    gdal.Open(str(target)).BuildOverviews("NEAREST", [2])
    assert (out / "result.tif.ovr").exists()
    small = write_survey(source.format(out), survey_values(48, 40))

    run("tilt", INPUT=small, OUTPUT=target)

    assert not (out / "result.tif.ovr").exists()
    assert layer.extent() == QgsRasterLayer(small).extent()
    shown, _ = layer.dataProvider().sample(layer.extent().center(), 1)
    assert shown == Grid(target).values[20, 24]
    assert layer.renderer().classificationMax() < 1.6
