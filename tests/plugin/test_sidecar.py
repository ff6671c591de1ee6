"""The sidecar's life: start, cancellation, death and restart."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from qgis.core import QgsApplication, QgsProcessingAlgRunnerTask, QgsProcessingContext
from qgis.PyQt.QtCore import QCoreApplication, QTimer

from geogis_bridge.sidecar.gdal_environment import pick_gdal
from qgis_support import Log
from support import ROOT, assert_lies_on, eventually, hard_at_work, is_idle, is_running


def test_it_starts_on_first_use_and_is_kept(run, fresh_sidecar, survey, out):
    assert fresh_sidecar.pid is None

    run("tilt", INPUT=survey, OUTPUT=out / "first.tif")
    pid = fresh_sidecar.pid
    run("tilt", INPUT=survey, OUTPUT=out / "second.tif")

    assert fresh_sidecar.pid == pid and is_running(pid)
    fresh_sidecar.stop()
    assert not is_running(pid)


def test_it_gets_its_token_and_gdal_by_environment(plugin):
    token = plugin.sidecar.connect().endpoint.token
    process = Path(f"/proc/{plugin.sidecar.pid}")

    entries = (process / "environ").read_text().split("\0")
    environment = dict(entry.split("=", 1) for entry in entries if entry)

    assert environment["GEOGIS_TOKEN"] == token
    assert token not in (process / "cmdline").read_text()
    assert environment["GEOGIS_GDAL"] in Path("/proc/self/maps").read_text().split()
    assert any(Path(f, "proj.db").exists() for f in environment["PROJ_DATA"].split(":"))


@pytest.mark.parametrize(
    "library",
    [
        "/usr/lib/x86_64-linux-gnu/libgdal.so.32.3.6.2",
        r"C:\Program Files\QGIS 3.44\bin\gdal311.dll",
        r"C:\OSGeo4W\apps\gdal-dev\bin\gdal-dev313.dll",
        r"C:\conda\Library\bin\gdal.dll",
        "/Applications/QGIS.app/Contents/Frameworks/libgdal.38.dylib",
        "/Library/Frameworks/GDAL.framework/Versions/3.2/GDAL",
    ],
)
def test_gdal_is_told_from_its_drivers_and_bindings(library):
    others = [r"C:\q\gdal_HDF5.dll", "/q/osgeo/_gdal.so", "/q/gdal/libproj.so.25"]

    assert pick_gdal([*others, library]) == library
    assert pick_gdal(others) is None


def test_a_proxy_setting_is_ignored(run, monkeypatch, survey, out):
    monkeypatch.setenv("http_proxy", "not a proxy at all")
    monkeypatch.delenv("no_proxy", raising=False)

    run("tilt", INPUT=survey, OUTPUT=out / "tilt.tif")

    assert_lies_on(out / "tilt.tif", survey)


def test_a_run_on_the_main_thread_stays_responsive_and_cancels(
    refusal, plugin, endless_model, out
):
    plugin.sidecar.connect()
    log, timer, is_busy = Log(), QTimer(), hard_at_work(plugin.sidecar.pid)
    # A timer fires only if the run lets Qt handle events, as a click on Cancel needs.
    timer.timeout.connect(lambda: is_busy() and log.cancel())
    timer.start(20)

    message = refusal("model", log, INPUT=endless_model, OUTPUT=out / "field.tif")

    timer.stop()
    assert message == "Cancelled."
    assert eventually(lambda: is_idle(plugin.sidecar.pid))
    assert list(out.iterdir()) == []


def test_a_background_task_cancels(plugin, endless_model, out):
    log, context, outcomes = Log(), QgsProcessingContext(), []
    parameters = {"INPUT": str(endless_model), "OUTPUT": str(out / "field.tif")}
    model = plugin.provider.algorithm("model")
    task = QgsProcessingAlgRunnerTask(model, parameters, context, log)
    task.executed.connect(lambda succeeded, _: outcomes.append(succeeded))

    QgsApplication.taskManager().addTask(task)
    assert eventually(lambda: QCoreApplication.processEvents() or log.lines)
    assert eventually(hard_at_work(plugin.sidecar.pid))
    task.cancel()

    assert eventually(lambda: QCoreApplication.processEvents() or outcomes)
    assert outcomes == [False]
    assert eventually(lambda: is_idle(plugin.sidecar.pid))
    assert list(out.iterdir()) == []


def test_after_dying_mid_job_it_restarts(
    run, refusal, fresh_sidecar, monkeypatch, endless_model, survey, tmp_path, out
):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    fresh_sidecar.connect()
    log, pid = Log(), fresh_sidecar.pid
    log.on_stage = lambda: os.kill(pid, signal.SIGKILL)

    message = refusal("model", log, INPUT=endless_model, OUTPUT=out / "field.tif")

    assert "stopped answering" in message
    assert not (out / "field.tif").exists()
    assert eventually(lambda: fresh_sidecar.pid is None)
    run("tilt", INPUT=survey, OUTPUT=out / "tilt.tif")
    assert_lies_on(out / "tilt.tif", survey)


def test_it_exits_when_its_parent_crashes(geogis):
    crash = (
        "import os; from geogis_bridge.sidecar.process import Sidecar; "
        "sidecar = Sidecar(lambda line: None); sidecar.connect(); "
        "print(sidecar.pid, flush=True); os.kill(os.getpid(), 9)"
    )
    settings = {"PYTHONPATH": str(ROOT / "gis-plugin"), "GEOGIS_SIDECAR": str(geogis)}

    parent = subprocess.run(
        [sys.executable, "-c", crash], env=os.environ | settings, capture_output=True
    )

    pid = int(parent.stdout)
    assert eventually(lambda: not is_running(pid))
