"""The Dask driver on one worker and on two, each pinned to a core of this machine."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path

from distributed import Client

from benchmarks import harness
from benchmarks.surveys import write_survey

DRIVER = harness.REPOSITORY / "cluster" / "geogis_dask.py"
SURVEY_SIDES = range(1000, 2000, 75)
LARGE_SIDE = 6000
TO_THE_POLE = {"operation": "rtp", "options": {"inclination": -55, "declination": 5}}
RECIPES = {
    "lines.json": [TO_THE_POLE, {"operation": "lineaments"}],
    "tilt.json": [{"operation": "tilt"}],
}
FOLDER = f"{len(SURVEY_SIDES)} surveys: rtp, lineaments"
# The recipe, its input and its output.
JOBS = {
    FOLDER: ("lines.json", "surveys", "out.lines"),
    f"One grid of {LARGE_SIDE}²: tilt": ("tilt.json", "large.tif", "out.tif"),
}
# Small enough that both workers get a part of every pass over the large grid.
TASK_SIZE = "64MB"


def run(folder: Path) -> None:
    cores = sorted(os.sched_getaffinity(0))[:2]
    if len(cores) < 2:
        print("\nThis needs two cores.")
        return
    _write_inputs(folder)
    one = _time_driver(folder, cores[:1])
    two = _time_driver(folder, cores)
    plain = [*_pinned_to(cores), harness.GEOGIS, "run"]
    titles = "One worker", "Two workers", "Times as fast", "geogis run, two cores"
    harness.print_header("Job", *titles)
    for job, files in JOBS.items():
        alone = harness.run_once([*plain, *files], folder).seconds
        times = [f"{seconds:.1f} s" for seconds in (one[job], two[job])]
        harness.print_row([job, *times, f"{one[job] / two[job]:.2f}", f"{alone:.1f} s"])
    gain = one[FOLDER] / two[FOLDER]
    harness.print_target("A folder on two workers", gain, "1.7", gain >= 1.7)


def _write_inputs(folder: Path) -> None:
    for name, steps in RECIPES.items():
        (folder / name).write_text(json.dumps({"version": 1, "steps": steps}))
    (folder / "surveys").mkdir()
    for side in SURVEY_SIDES:
        write_survey(folder / "surveys" / f"{side}.tif", side, side, "ragged")
    write_survey(folder / "large.tif", LARGE_SIDE, LARGE_SIDE)


def _time_driver(folder: Path, cores: Sequence[int]) -> dict[str, float]:
    """The seconds of the whole command for each job, once the cluster is up."""
    with _cluster(folder, cores) as scheduler:
        driver = [sys.executable, DRIVER, "--scheduler", scheduler]
        driver += ["--geogis", harness.GEOGIS, "--work", "out.work"]
        driver += ["--task-size", TASK_SIZE]
        return {
            job: harness.run_once([*driver, *files], folder).seconds
            for job, files in JOBS.items()
        }


@contextmanager
def _cluster(folder: Path, cores: Sequence[int]) -> Iterator[str]:
    """A scheduler on loopback, with a worker for each core. Yields its address."""
    address = folder / f"scheduler-{len(cores)}.json"
    shared = ["--host", "127.0.0.1", "--scheduler-file", address, "--no-dashboard"]
    shared += ["--dashboard-address", "127.0.0.1:0"]
    scheduler = [sys.executable, "-m", "distributed.cli.dask_scheduler", "--port", 0]
    worker = [sys.executable, "-m", "distributed.cli.dask_worker", "--nthreads", 1]
    worker += ["--no-nanny", "--local-directory", folder]
    commands = [scheduler, *([*_pinned_to([core]), *worker] for core in cores)]
    with ExitStack() as running:
        for command in commands:
            words = [str(word) for word in (*command, *shared)]
            process = subprocess.Popen(words, stderr=subprocess.DEVNULL)
            running.enter_context(process)
            running.callback(process.kill)
        with Client(scheduler_file=str(address), timeout=60) as client:
            client.wait_for_workers(len(cores), timeout=60)
        yield json.loads(address.read_text())["address"]


def _pinned_to(cores: Sequence[int]) -> harness.Command:
    """A command's children inherit this, and geogis starts a thread for each core."""
    return ["taskset", "--cpu-list", ",".join(map(str, cores))]
