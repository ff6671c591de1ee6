"""The sidecar's messages in the words of a dialog: no flag, and no temporary file."""

import html
import os
import json
import re

import pytest
from osgeo import gdal
from qgis.core import QgsRasterRange
from qgis.core import QgsProcessingContext
from qgis.gui import QgsMessageBar
from qgis.PyQt.QtCore import QUrl

from geogis_bridge.gui.geosoft import GeosoftOpener
from geogis_bridge.sidecar.grpc_web import RpcError
from geogis_bridge.sidecar.messages import PartKind, Result, Wording, WordingPart
from geogis_bridge.sidecar.wording import Names
from qgis_support import Log, add_raster

FLAG = re.compile(r"(?<![\w-])--[a-z]")


@pytest.fixture
def two_bands(survey, tmp_path):
    gdal.Translate(str(tmp_path / "two.tif"), str(survey), bandList=[1, 1])
    return tmp_path / "two.tif"


def test_a_refusal_names_the_dialogs_labels(refusal, survey, out):
    assert refusal("rtp", INPUT=survey, OUTPUT=out / "rtp.tif") == (
        'rtp needs "Inclination", in degrees, or else the "Date of the survey".'
    )


def test_a_flag_with_a_value_reads_as_a_setting(refusal, survey, out):
    message = refusal(
        "residual", INPUT=survey, METHOD="trend", HEIGHT=500, OUTPUT=out / "r.tif"
    )

    assert 'applies only with "Method" set to upward.' in message


def test_the_users_own_text_is_left_alone(refusal, survey, out):
    message = refusal("upward", INPUT=survey, HEIGHT="--crs", OUTPUT=out / "up.tif")

    assert message.startswith('"Height') and message.endswith("not '--crs'.")


@pytest.mark.parametrize("uploaded", [False, True])
def test_a_warning_names_the_layer(run, project, two_bands, out, uploaded):
    layer, log = add_raster(project, two_bands, "Jones' --crs block"), Log()
    if uploaded:
        layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(5, 5)])

    results = run("tilt", log, INPUT=layer, OUTPUT=out / "tilt.tif")

    said = "has 2 bands, and the first is used. Choose another with"
    assert f'"{layer.name()}" {said} "Band".' in log.warnings
    assert f"{said} --band." in " ".join(json.loads(results["RESULT_JSON"])["warnings"])


def test_a_recipes_options_go_by_their_ids(refusal, survey, tmp_path, out):
    recipe = tmp_path / "recipe.json"
    recipe.write_text(json.dumps({"version": 1, "steps": [{"operation": "upward"}]}))

    message = refusal("run", RECIPE=recipe, INPUT=survey, OUTPUT=out / "up.tif")

    assert message.startswith('Step 1 (upward): upward needs "height": ')


def test_advice_for_the_command_line_is_left_out(refusal, survey, tmp_path, out):
    (out / "old.tif").write_text("earlier work")
    steps = {"steps": [{"operation": "tilt"}], "output": str(out / "old.tif")}
    (tmp_path / "recipe.json").write_text(json.dumps({"version": 1, **steps}))

    message = refusal("run", RECIPE=tmp_path / "recipe.json", INPUT=survey)

    assert message.endswith("old.tif' exists already. Choose another name.")


def test_the_map_names_its_own_labels(refusal, survey, out):
    message = refusal(
        "lineaments-over-geology",
        INPUT=survey,
        FOLDER=out,
        INCLINATION=120,
        DECLINATION=0,
    )

    assert message.startswith('"Inclination" must be')


def test_no_help_shows_a_flag(plugin):
    for tool in plugin.provider.algorithms():
        helps = [each.help() for each in tool.parameterDefinitions()]
        text = " ".join([tool.shortDescription(), tool.shortHelpString(), *helps])
        assert not FLAG.search(text), tool.name()
    assert (
        '"Denoise" set to auto' in plugin.provider.algorithm("tahg").shortHelpString()
    )


def test_opening_a_grid_says_where_a_setting_is(plugin, project, two_bands):
    bar = QgsMessageBar()
    opener = GeosoftOpener(type("Window", (), {"messageBar": lambda _: bar})())

    opener.open(str(two_bands))

    shown = html.unescape(" ".join(item.text() for item in bar.items()))
    assert '"two.tif" has 2 bands' in shown
    assert '"Band". That setting is in the tool "Convert a grid".' in shown


def test_an_option_that_a_panel_lacks_is_sent_to_the_toolbox():
    part = WordingPart(PartKind.OPTION, "--spacing", "spacing", "Spacing")

    said = Names(labels={}).say(Wording([part]), "--spacing")

    assert said == '"Spacing" (in the Processing Toolbox)'


@pytest.mark.parametrize("trailers", [{}, {"geogis-wording-bin": "/////"}])
def test_without_a_usable_wording_the_plain_text_is_shown(trailers):
    result = Result(warnings=["Give --crs."])

    Names().reword_warnings(result)
    with pytest.raises(RpcError, match="^Give --band.$"), Names().rewording_refusals():
        raise RpcError(3, "Give --band.", trailers)

    assert result.warnings == ["Give --crs."]


def test_the_log_has_no_raw_lists_or_dictionaries(run, survey, out):
    log = Log()

    run("spectrum", log, INPUT=survey, OUTPUT=out / "power.csv")
    run("nfg-volume", log, INPUT=survey, HARMONICS=8, OUTPUT=out / "slices.tif")

    assert any(line.startswith("Results segments 1 ") for line in log.lines)
    # The line with the outputs is Processing's own.
    ours = [line for line in log.lines if not line.startswith("Results: {")]
    assert not [line for line in ours if set(line) & set("{}[]_")]


def test_every_tool_has_help(plugin):
    for tool in plugin.provider.algorithms():
        assert os.path.isfile(QUrl(tool.helpUrl()).toLocalFile()), tool.name()


def test_a_run_with_a_warning_needs_no_feedback(plugin, project, two_bands, out):
    given = {"INPUT": str(two_bands), "OUTPUT": str(out / "tilt.tif")}

    results, is_done = plugin.provider.algorithm("tilt").run(
        given, QgsProcessingContext(), None
    )

    assert is_done and "2 bands" in results["RESULT_JSON"]
