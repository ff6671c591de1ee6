"""Fixtures for both the plugin's and the service's tests."""

import json
import os
import shutil
import subprocess
from pathlib import Path
from types import SimpleNamespace

import pytest

from support import ROOT, model_text, write_survey


@pytest.fixture(scope="session")
def geogis():
    """The sidecar's executable."""
    path = Path(os.environ.get("GEOGIS_SIDECAR") or ROOT / "build" / "geogis")
    if not path.is_file():
        pytest.fail(f"{path} is missing. Run `make build`, or set GEOGIS_SIDECAR.")
    return path.resolve()


@pytest.fixture(scope="session")
def cli(geogis):
    """Runs the command line, which must succeed, and returns its JSON."""

    def run(*arguments):
        command = [geogis, *map(str, arguments), "--json"]
        done = subprocess.run(command, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return run


@pytest.fixture(scope="session")
def real_data(tmp_path_factory):
    """Gives a scratch copy of a public survey, as QGIS writes beside what it opens."""
    data = Path(os.environ.get("GEOGIS_SHARED") or ROOT.parent / "shared") / "data"
    if not data.is_dir():
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up(f"No real surveys in {data}. Set GEOGIS_SHARED to their folder.")

    def copy(name):
        target = tmp_path_factory.mktemp("real") / Path(name).name
        return shutil.copyfile(data / name, target)

    return copy


@pytest.fixture
def survey(tmp_path):
    """A small GeoTIFF in nT, with gaps."""
    return write_survey(tmp_path / "survey.tif")


@pytest.fixture
def out(tmp_path):
    """An empty folder, so that anything left behind shows."""
    (tmp_path / "out").mkdir()
    return tmp_path / "out"


@pytest.fixture
def endless_model(tmp_path):
    """A model that would take hours, so that only cancelling can end its job."""
    path = tmp_path / "endless.json"
    path.write_text(model_text(cells=2000, bodies=10000))
    return path


@pytest.fixture(scope="session")
def tls(tmp_path_factory):
    """A self-signed certificate for loopback, and its key."""
    folder = tmp_path_factory.mktemp("tls")
    made = SimpleNamespace(certificate=folder / "cert.pem", key=folder / "key.pem")
    request = "openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=localhost"
    names = ["-addext", "subjectAltName=IP:127.0.0.1"]
    files = ["-out", made.certificate, "-keyout", made.key]
    subprocess.run([*request.split(), *names, *files], check=True, capture_output=True)
    return made


@pytest.fixture
def stalling(tmp_path):
    """A recipe and a folder whose job writes one result, then waits for ever."""
    folder, recipe = tmp_path / "surveys", tmp_path / "tilt.json"
    folder.mkdir()
    write_survey(folder / "a.tif")
    # Opening a pipe blocks until somebody writes to it.
    os.mkfifo(folder / "b.tif")
    recipe.write_text(json.dumps({"version": 1, "steps": [{"operation": "tilt"}]}))
    return recipe, folder
