"""Each failure gives one clear message, and leaves no partial output."""

import numpy as np
import pytest
from qgis.core import QgsRasterRange

from geogis_bridge.layers import open_files
from geogis_bridge.processing.provider import GeoGisProvider
from qgis_support import add_raster
from support import assert_lies_on, write_survey


@pytest.mark.parametrize("fault", ["missing", "no header", "half", "all gaps"])
def test_a_bad_file_is_named(refusal, survey, tmp_path, out, fault):
    bad, whole = tmp_path / "böse.tif", survey.read_bytes()
    if fault == "all gaps":
        write_survey(bad, np.full((30, 30), np.nan, np.float32))
    elif fault != "missing":
        bad.write_bytes(whole[: len(whole) // 2 if fault == "half" else 12])

    message = refusal("tilt", INPUT=bad, OUTPUT=out / "tilt.tif")

    assert "böse.tif" in message
    assert list(out.iterdir()) == []


@pytest.mark.parametrize(
    "operation, options, named",
    [
        ("upward", {"HEIGHT": -5}, "height"),
        ("upward", {"HEIGHT": "tall"}, "tall"),
        ("tilt", {"CONTINUE_UP": "1OO"}, "1OO"),
        ("tilt", {"TRANSFORM": "fast"}, "fast"),
        ("derivative", {"DIRECTION": "up"}, "direction"),
        ("rtp", {"INCLINATION": 120, "DECLINATION": 0}, "inclination"),
        ("rtp", {"DECLINATION": 0}, "inclination"),
        ("rtp", {"INCLINATION": "", "DECLINATION": 0}, "inclination"),
    ],
    ids=str,
)
def test_a_bad_parameter_is_named(refusal, survey, out, operation, options, named):
    message = refusal(operation, INPUT=survey, OUTPUT=out / "result.tif", **options)

    assert named.lower() in message.lower()
    assert list(out.iterdir()) == []


@pytest.mark.parametrize("uploaded", [False, True])
def test_an_output_never_replaces_its_input(
    refusal, project, survey, tmp_path, uploaded
):
    before, layer = survey.read_bytes(), add_raster(project, survey)
    if uploaded:
        layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(5, 5)])
    (tmp_path / "link").symlink_to(tmp_path)

    message = refusal("tilt", INPUT=layer, OUTPUT=tmp_path / "link" / survey.name)

    assert "is also an input" in message
    assert survey.read_bytes() == before


def test_a_failure_keeps_the_earlier_output(refusal, survey, out):
    (out / "up.tif").write_text("earlier work")

    refusal("upward", INPUT=survey, HEIGHT="tall", OUTPUT=out / "up.tif")

    assert (out / "up.tif").read_text() == "earlier work"


def test_where_open_files_are_locked_the_layer_is_named(
    refusal, project, survey, out, monkeypatch
):
    monkeypatch.setattr(open_files, "_OPEN_FILES_ARE_LOCKED", True)
    add_raster(project, write_survey(out / "tilt.tif"), "Old tilt")

    assert '"Old tilt"' in refusal("tilt", INPUT=survey, OUTPUT=out / "tilt.tif")


def test_a_missing_gdal_is_explained(refusal, fresh_sidecar, monkeypatch, survey, out):
    monkeypatch.setenv("GEOGIS_GDAL", str(out / "libgdal.so"))

    message = refusal("tilt", INPUT=survey, OUTPUT=out / "tilt.tif")

    assert "GDAL" in message and "GEOGIS_GDAL" in message
    assert list(out.iterdir()) == []


@pytest.mark.parametrize(
    "content, said",
    [
        (None, "is not a file"),
        ("MZ for another system", "cannot be started"),
        ("#!/bin/sh\necho 'libfoo is missing' >&2\nexit 1\n", "libfoo is missing"),
    ],
    ids=["missing", "wrong platform", "fails at once"],
)
def test_a_sidecar_that_cannot_start_is_explained(
    run, refusal, fresh_sidecar, monkeypatch, survey, tmp_path, out, content, said
):
    if content:
        (tmp_path / "geogis").write_text(content)

    with monkeypatch.context() as patch:
        patch.setenv("GEOGIS_SIDECAR", str(tmp_path / "geogis"))
        assert said in refusal("tilt", INPUT=survey, OUTPUT=out / "tilt.tif")

    run("tilt", INPUT=survey, OUTPUT=out / "tilt.tif")
    assert_lies_on(out / "tilt.tif", survey)


def test_with_no_catalogue_the_provider_says_why(plugin, monkeypatch):
    monkeypatch.delenv("GEOGIS_SIDECAR")

    provider = GeoGisProvider(plugin.sidecar)

    assert provider.operations == []
    assert "without the geogis program" in provider.warningMessage()
