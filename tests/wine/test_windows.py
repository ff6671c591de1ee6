"""The win-x64 release under Wine, through the plugin's own client."""

import json
import os
import signal
from pathlib import Path

import numpy as np
import pytest
from osgeo import gdal

from geogis_bridge.errors import GeoGisError
from geogis_bridge.sidecar import executable
from geogis_bridge.sidecar.doctor import examine
from geogis_bridge.sidecar.job import Input, Job, Output, run_job
from geogis_bridge.sidecar.messages import PreviewRequest, Source, View
from geogis_bridge.sidecar.preferences import Preferences
from geogis_bridge.sidecar.preview import fetch_preview
from geogis_bridge.sidecar.process import Sidecar
from support import (
    NORTH_UP,
    Grid,
    assert_lies_on,
    assert_same_grid,
    eventually,
    is_running,
    survey_values,
    write_survey,
)

pytestmark = pytest.mark.usefixtures("on_windows")

GXF = "#POINTS\n4\n#ROWS\n4\n#PTSEPARATION\n50\n#RWSEPARATION\n50\n#GRID\n"
GXF += "1 2 3 4\n5 6 7 8\n8 6 4 2\n1 3 5 7\n"


def windows_path(path):
    return "Z:" + str(path).replace("/", "\\")


def run(sidecar, operation, source, target, **options):
    inputs = {"input": Input(windows_path(source))}
    job = Job(operation, inputs, {"output": Output(windows_path(target))}, options)
    return run_job(sidecar.connect(), job, lambda progress: None)


def serving_processes(prefix):
    """Wine's processes leave their parents, so they are known by their prefix."""
    mark = f"WINEPREFIX={prefix}\0".encode()
    found = set()
    for process in Path("/proc").glob("[0-9]*"):
        try:
            named = (process / "comm").read_text() == "geogis.exe\n"
            if named and mark in (process / "environ").read_bytes():
                found.add(int(process.name))
        except OSError:
            continue
    return found


@pytest.fixture(scope="module")
def held(cli, tmp_path_factory):
    """A folder of inputs, which another Windows program holds open for writing."""
    folder = tmp_path_factory.mktemp("held")
    survey = write_survey(folder / "survey.tif")
    cli("convert", survey, folder / "survey.grd", "--format=geosoft")
    (folder / "survey.gxf").write_text(GXF)
    gdal.Translate(str(folder / "envi.img"), str(survey), format="ENVI")
    places = [(x, y) for x in range(0, 1000, 100) for y in range(0, 1000, 100)]
    rows = [f"{500000 + x},{7000000 + y},{x * y / 1000}\n" for x, y in places]
    (folder / "readings.csv").write_text("x,y,tmi\n" + "".join(rows))
    gdal.VectorTranslate(str(folder / "readings.xlsx"), str(folder / "readings.csv"))
    recipe = {"version": 1, "steps": [{"operation": "tilt"}]}
    (folder / "recipe.json").write_text(json.dumps(recipe))
    return folder


@pytest.fixture(scope="module")
def scratch(tmp_path_factory):
    return tmp_path_factory.mktemp("scratch")


@pytest.fixture(scope="module")
def sidecar(on_windows, held, scratch):
    """One for most tests, since Wine takes seconds to start it."""
    started = Sidecar(print)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GEOGIS_SCRATCH", windows_path(scratch))
        patch.setenv("HELD_FILES", "".join(f"Z:{path}|" for path in held.iterdir()))
        started.connect()
    yield started
    started.stop()


def test_doctor_finds_the_gdal_of_qgis():
    report = examine(Preferences(), lambda: None)

    assert report.startswith("No problem was found."), report
    assert "win-x64" in report and "trial job: ok" in report
    assert r"C:\Program Files\QGIS 3.40.5\bin\gdal306.dll" in report


def test_a_job_equals_linuxs(sidecar, cli, survey, out):
    target = out / "Søndre felt" / "tilt ü.tif"
    target.parent.mkdir()
    cli("tilt", survey, out / "linux.tif")

    run(sidecar, "tilt", survey, target)

    assert_same_grid(target, out / "linux.tif")
    assert os.listdir(target.parent) == [target.name]


def test_a_layer_goes_up_and_its_result_comes_down(sidecar, cli, survey, out):
    cli("thg", survey, out / "linux.tif")
    inputs = {"input": Input(str(survey), upload=True)}
    job = Job("thg", inputs, {"output": Output(str(out / "thg.tif"))})

    run_job(sidecar.connect(), job, lambda progress: None)

    assert_same_grid(out / "thg.tif", out / "linux.tif")


def test_a_preview_shows_the_survey(sidecar, survey):
    inputs = {"input": Source(path=windows_path(survey))}
    request = PreviewRequest("tilt", inputs, view=View(96, 80, [*NORTH_UP]))

    frame = fetch_preview(sidecar.connect().endpoint, request, lambda: None)

    pixels = np.frombuffer(frame.pixels, np.uint8).reshape(80, 96, 4)
    np.testing.assert_array_equal(pixels[..., 3] == 0, Grid(survey).gaps)
    assert frame.legend.unit == "rad" and len(np.unique(pixels[..., 0])) > 20


@pytest.mark.parametrize("name", ["survey.grd", "survey.gxf", "envi.img"])
def test_a_grid_held_open_for_writing_is_read(sidecar, cli, held, out, name):
    cli("convert", held / name, out / "linux.tif", "--crs=EPSG:32753")

    run(sidecar, "convert", held / name, out / "windows.tif", crs="EPSG:32753")

    assert_same_grid(out / "windows.tif", out / "linux.tif")


@pytest.mark.parametrize("name", ["readings.csv", "readings.xlsx"])
def test_a_table_held_open_for_writing_is_read(sidecar, cli, held, out, name):
    cli("grid", held / name, out / "linux.tif", "--value=tmi", "--crs=EPSG:32753")

    run(sidecar, "grid", held / name, out / "w.tif", value="tmi", crs="EPSG:32753")

    assert_same_grid(out / "w.tif", out / "linux.tif")


def test_a_recipe_held_open_for_writing_is_read(sidecar, held, survey, out):
    inputs = {"recipe": held / "recipe.json", "input": survey}
    job = Job("run", {port: Input(windows_path(p)) for port, p in inputs.items()})
    job.outputs["output"] = Output(windows_path(out / "tilt.tif"))

    run_job(sidecar.connect(), job, lambda progress: None)

    assert_lies_on(out / "tilt.tif", survey)


def test_a_file_held_open_is_not_replaced(sidecar, held, survey):
    before = (held / "survey.tif").read_bytes()

    with pytest.raises(GeoGisError, match="Close it in other programs"):
        run(sidecar, "tilt", survey, held / "survey.tif")

    assert (held / "survey.tif").read_bytes() == before
    assert not list(held.glob(".geogis-partial*"))


def test_scratch_files_give_the_same_result_and_vanish(sidecar, cli, scratch, out):
    survey = write_survey(out / "large.tif", survey_values(1100, 1000))
    cli("derivative", survey, out / "linux.tif")

    result = run(sidecar, "derivative", survey, out / "windows.tif", memory="32MB")

    assert json.loads(result.json)["results"]["scratch_disk_mb"] > 0
    assert_same_grid(out / "windows.tif", out / "linux.tif")
    assert eventually(lambda: os.listdir(scratch) == [])


def test_it_ignores_what_stdin_says_and_ends_when_that_closes():
    arguments = ["serve", "--exit-with-stdin"]
    with executable.start(arguments, dict(os.environ)) as process:
        assert json.loads(process.stdout.readline())["web_port"] > 0
        # More than the pipes hold, so this returns only if geogis.exe reads it.
        process.stdin.write(bytes(200_000))
        process.stdin.flush()
        assert process.poll() is None

        process.stdin.close()

        assert process.wait(timeout=60) == 0


def test_it_ends_when_its_parent_crashes(wine_settings):
    prefix = wine_settings["WINEPREFIX"]
    others = serving_processes(prefix)
    sidecar = Sidecar(print)
    sidecar.connect()
    (program,) = serving_processes(prefix) - others

    os.kill(sidecar.pid, signal.SIGKILL)

    assert eventually(lambda: not is_running(program))
    sidecar.stop()
