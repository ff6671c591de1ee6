"""A sidecar elsewhere: another program, another version, another machine."""

import json
import os
import subprocess
from dataclasses import replace

import pytest
from osgeo import gdal
from qgis.gui import QgsMessageBar

from geogis_bridge.gui.filters.preview_worker import PreviewWorker
from geogis_bridge.gui.geosoft import GeosoftOpener
from geogis_bridge.gui.sidecar_dialog import SidecarDialog
from geogis_bridge.layers.rasters import raster_source
from geogis_bridge.settings import load_preferences, save_preferences
from geogis_bridge.sidecar import version
from geogis_bridge.sidecar.messages import PreviewRequest, View
from geogis_bridge.sidecar.preferences import Preferences
from package_plugin import package
from qgis_support import Log, Profile, add_raster, wait_for
from support import NORTH_UP, Grid, assert_same_grid, eventually

pytestmark = pytest.mark.slow


@pytest.fixture(autouse=True)
def usual_preferences(qgis_app):
    yield
    save_preferences(Preferences())


@pytest.fixture(scope="module")
def remote(geogis, tls):
    keys = ["--certificate", tls.certificate, "--key", tls.key]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([geogis, "serve", "--exit-with-stdin", *keys], **pipes) as it:
        ready = json.loads(it.stdout.readline())
        address = f"https://127.0.0.1:{ready['web_port']}"
        yield Preferences("", address, ready["token"], str(tls.certificate))


def check(dialog):
    dialog.check_button.click()
    return dialog.report.toPlainText()


def test_a_remote_sidecar_gives_the_same_map(
    run, remote, fresh_sidecar, project, cli, survey, out
):
    # The remote sidecar takes no VRT, so the plugin must send the cells.
    gdal.Translate(str(out / "mosaic.vrt"), str(survey))
    save_preferences(remote)
    run("tilt", INPUT=add_raster(project, out / "mosaic.vrt"), OUTPUT=out / "far.tif")
    cli("tilt", survey, out / "near.tif")
    assert_same_grid(out / "far.tif", out / "near.tif")
    assert fresh_sidecar.pid is None


def test_a_remote_sidecar_previews_from_one_upload(plugin, remote, project, survey):
    save_preferences(remote)
    worker, answers = PreviewWorker(plugin.sidecar), []
    worker.answered.connect(lambda _, answer: answers.append(answer))
    source, view = raster_source(add_raster(project, survey)), View(96, 80, [*NORTH_UP])

    for count, operation in enumerate(["tilt", "thg"], 1):
        worker.order(source, PreviewRequest(operation, view=view))
        wait_for(lambda: len(answers) == count)
    worker.close()

    assert [frame.legend.reused_input for frame in answers] == [False, True]


def test_an_uploaded_mosaic_protects_its_sources(refusal, remote, survey, out):
    gdal.BuildVRT(str(out / "inner.vrt"), [str(survey)]).FlushCache()
    gdal.BuildVRT(str(out / "outer.vrt"), [str(out / "inner.vrt")]).FlushCache()
    save_preferences(remote)
    assert "also an input" in refusal("tilt", INPUT=out / "outer.vrt", OUTPUT=survey)


@pytest.mark.parametrize("is_remote", [False, True])
def test_a_geosoft_grid_runs_with_its_crs(run, remote, real_data, out, is_remote):
    grid = real_data("magnetic/TMI.GRD")
    os.rename(real_data("magnetic/TMI.GRD.xml"), f"{grid}.xml")
    save_preferences(remote if is_remote else Preferences())
    run("tilt", INPUT=grid, OUTPUT=out / "tilt.tif")
    assert Grid(out / "tilt.tif").crs.GetAuthorityCode(None) == "20253"


@pytest.mark.parametrize(
    "is_remote, ending", [(False, "dfn"), (True, "dat"), (True, "dfn")]
)
def test_an_aseg_gdf2_set_runs_with_its_names_and_crs(
    run, remote, real_data, out, is_remote, ending
):
    stem = "aseg-gdf2/Example_Gravity_NeverNeverLand_1904"
    data = real_data(f"{stem}.dat")
    for other in (".dfn", ".prj"):
        os.rename(real_data(stem + other), data.with_suffix(other))
    source = data.with_suffix(f".{ending}")
    save_preferences(remote if is_remote else Preferences())
    run("grid", INPUT=source, VALUE="BA_SIMPLE", OUTPUT=out / "bouguer.tif")
    assert Grid(out / "bouguer.tif").crs.GetAuthorityCode(None) == "28354"


def test_a_dropped_geosoft_grid_becomes_a_styled_layer(
    plugin, project, real_data, survey
):
    bar = QgsMessageBar()
    opener = GeosoftOpener(type("Window", (), {"messageBar": lambda _: bar})())
    surfer = str(survey.with_suffix(".grd"))
    gdal.Translate(surfer, str(survey), format="GS7BG")
    assert not opener.handleFileDrop(surfer)

    assert opener.handleFileDrop(str(real_data("magnetic/TMI.GRD")))

    (layer,) = project.mapLayers().values()
    assert "TMI" in layer.name() and layer.renderer().type() == "singlebandpseudocolor"
    # Its XML file was left behind.
    assert "no CRS" in bar.currentItem().text()


@pytest.mark.parametrize(
    "change, words",
    [
        ({"remote_token": "a-wrong-token-of-some-length"}, "token"),
        ({"remote_certificate": ""}, "certificate"),
        ({"remote_certificate": "/absent.pem"}, "/absent.pem"),
        ({"remote_address": "http://127.0.0.1:1"}, "https://host:port"),
    ],
)
def test_a_wrong_remote_setting_is_named(refusal, remote, survey, out, change, words):
    save_preferences(replace(remote, **change))
    assert words in refusal("tilt", INPUT=survey, OUTPUT=out / "tilt.tif")
    assert words in check(SidecarDialog())
    assert not os.listdir(out)


def test_the_dialog_checks_and_remembers(plugin, remote, monkeypatch):
    dialog = SidecarDialog()
    assert "No problem" in check(dialog) and "libgdal" in check(dialog)
    monkeypatch.setenv("GEOGIS_GDAL", "/absent.so")
    assert "Problem: GDAL was not found" in check(dialog)

    dialog.address.setText(remote.remote_address)
    dialog.token.setText(remote.remote_token)
    dialog.certificate.setFilePath(remote.remote_certificate)
    assert "No problem" in check(dialog)
    dialog.accept()
    assert load_preferences() == remote


def test_a_version_mismatch_is_explained(
    refusal, fresh_sidecar, monkeypatch, cli, survey, out
):
    monkeypatch.setattr(version, "plugin_version", lambda: "99.10.0")
    message = refusal("tilt", INPUT=survey, OUTPUT=out / "tilt.tif")
    assert cli("list")["version"] in message and "older than this plugin" in message
    assert "newer than" in version.compare_versions("100.2.0")
    assert version.compare_versions("99.10.0") == ""


def test_the_zip_without_binaries_asks_for_the_sidecar(geogis, survey, tmp_path, out):
    package(tmp_path / "plain.zip", catalogue_from=geogis, sidecar=None)
    profile = Profile(tmp_path)
    profile.environment.pop("GEOGIS_SIDECAR", None)
    profile.unpack(tmp_path / "plain.zip")
    job = ["run", "geogis:tilt", "--", f"INPUT={survey}", f"OUTPUT={out / 'tilt.tif'}"]
    assert "Raster > GeoGisBridge > Sidecar" in profile.qgis_process(*job).stderr

    with open(profile.folder / "QGIS" / "QGIS3.ini", "a") as settings:
        settings.write(f"\n[geogis_bridge]\nsidecar\\v1\\executable={geogis}\n")

    assert profile.qgis_process(*job).returncode == 0
    assert os.listdir(out) == ["tilt.tif"]


def test_a_sidecar_killed_while_writing_leaves_no_draft(
    refusal, run, fresh_sidecar, stalling, survey, out
):
    def kill_at_the_second_grid():
        if log.lines.count("Reading") == 2:
            assert eventually(lambda: any(out.glob(".geogis-partial-*/a.tif")))
            os.kill(fresh_sidecar.pid, 9)

    log = Log()
    log.on_stage = kill_at_the_second_grid
    recipe, folder = stalling

    message = refusal("run", log, RECIPE=recipe, INPUT_FOLDER=folder, OUTPUT_FOLDER=out)

    assert "stopped answering" in message and not os.listdir(out)
    run("tilt", INPUT=survey, OUTPUT=out / "tilt.tif")
    assert os.listdir(out) == ["tilt.tif"]
