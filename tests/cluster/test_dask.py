"""The driver, on a real scheduler and two workers on loopback."""

import json
import os
import signal
import subprocess
import sys
from types import SimpleNamespace

import pytest

from support import ROOT, assert_same_grid, eventually, survey_values, write_survey

pytestmark = pytest.mark.slow

RECIPE = {"version": 1, "steps": [{"operation": "tilt"}]}

# Wraps geogis. It logs each task, and holds back those named in the file "hold".
GATE = """\
#!/bin/sh
if [ "$1" = task ]; then
    echo "$3 $PPID" >> "{folder}/started"
    while grep -qx "$3" "{folder}/hold"; do sleep 0.05; done
fi
exec "{geogis}" "$@"
"""


def start(*arguments):
    return subprocess.Popen(
        [sys.executable, "-m", *map(str, arguments)],
        start_new_session=True,
        stderr=subprocess.DEVNULL,
    )


@pytest.fixture
def cluster(geogis, tmp_path, monkeypatch):
    # The scheduler gives a task up once it has lost both workers to it.
    monkeypatch.setenv("DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES", "1")
    gate, address = tmp_path / "gate", tmp_path / "scheduler.json"
    gate.write_text(GATE.format(folder=tmp_path, geogis=geogis))
    gate.chmod(0o755)
    (tmp_path / "recipe.json").write_text(json.dumps(RECIPE))
    for name in "hold", "started":
        (tmp_path / name).touch()
    shared = ["--host", "127.0.0.1", "--scheduler-file", address, "--no-dashboard"]
    shared += ["--dashboard-address", "127.0.0.1:0"]
    alone = ["--nthreads", 1, "--no-nanny", "--local-directory", tmp_path]
    processes = [start("distributed.cli.dask_scheduler", *shared, "--port", 0)]
    processes += [start("distributed.cli.dask_worker", *shared, *alone) for _ in "12"]

    def drive(source, target):
        assert eventually(lambda: address.exists() and address.read_text()[-1:] == "}")
        scheduler = json.loads(address.read_text())["address"]
        return subprocess.Popen(
            [sys.executable, ROOT / "cluster" / "geogis_dask.py"]
            + [tmp_path / "recipe.json", source, target, "--work", tmp_path / "work"]
            + ["--scheduler", scheduler, "--geogis", gate, "--task-size", "1MB"],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )

    def started():
        lines = (tmp_path / "started").read_text().splitlines()
        return [(name, int(worker)) for name, worker in map(str.split, lines)]

    yield SimpleNamespace(
        drive=drive, started=started, hold=(tmp_path / "hold").write_text
    )
    for process in processes:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def finish(driver):
    printed, complaints = driver.communicate(timeout=600)
    assert driver.returncode == 0, complaints
    return json.loads(printed)


def wait_for(cluster, task):
    """Returns the worker that has it."""
    assert eventually(lambda: task in dict(cluster.started()), patience=300)
    return dict(cluster.started())[task]


def test_a_grid_survives_a_stop_and_a_lost_worker(cluster, cli, tmp_path, out):
    survey = write_survey(tmp_path / "survey.tif", survey_values(60, 150))
    cli("tilt", survey, out / "one.tif")

    cluster.hold("3.1")
    stopped = cluster.drive(survey, out / "many.tif")
    wait_for(cluster, "3.1")
    stopped.kill()
    stopped.communicate()
    assert not (out / "many.tif").exists()

    cluster.hold("5.0")
    resumed = cluster.drive(survey, out / "many.tif")
    os.killpg(wait_for(cluster, "5.0"), signal.SIGKILL)
    cluster.hold("")
    finish(resumed)

    assert_same_grid(out / "many.tif", out / "one.tif")
    names = [name for name, _ in cluster.started()]
    assert [names.count(name) for name in ("0.0", "2.0", "5.0")] == [1, 1, 2]
    assert len({worker for _, worker in cluster.started()}) == 2
    assert not (tmp_path / "work" / "passes").exists()


def test_a_task_that_kills_its_workers_is_explained(cluster, survey, out):
    def takers():
        return [worker for name, worker in cluster.started() if name == "0.0"]

    cluster.hold("0.0")
    driver = cluster.drive(survey, out / "many.tif")
    for count in 1, 2:
        assert eventually(lambda: len(takers()) == count, patience=300)
        os.killpg(takers()[-1], signal.SIGKILL)
    complaints = driver.communicate(timeout=600)[1]

    assert driver.returncode == 2 and "Traceback" not in complaints
    assert "Task 0.0 was given up" in complaints and "--memory" in complaints


def test_a_folder_gives_what_one_machine_gives(cluster, cli, tmp_path, out):
    folder = tmp_path / "surveys"
    folder.mkdir()
    for size, name in enumerate("abc"):
        write_survey(folder / f"{name}.tif", survey_values(50 + size, 40))
    (out / "many").mkdir()
    (out / "many" / "b.tif").touch()
    failed = cluster.drive(folder, out / "many")
    assert "exists already" in failed.communicate()[1] and failed.returncode == 2

    (out / "many" / "b.tif").unlink()
    assert len(finish(cluster.drive(folder, out / "many"))["reports"]) == 3

    cli("run", tmp_path / "recipe.json", folder, out / "one")
    assert sorted(os.listdir(out / "many")) == ["a.tif", "b.tif", "c.tif"]
    for name in os.listdir(out / "one"):
        assert_same_grid(out / "many" / name, out / "one" / name)
