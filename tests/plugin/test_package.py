"""The zip, in a new profile where grpc and google.protobuf cannot be imported."""

import ast
import configparser
import os
import re
import subprocess
import sys
import zipfile

import pytest

from package_plugin import package
from qgis_support import Profile
from support import ROOT, assert_lies_on, assert_same_grid

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("module", ["grpc", "google.protobuf"])
def test_the_profile_really_lacks(profile, module):
    command = [sys.executable, "-c", f"import {module}"]

    done = subprocess.run(command, env=profile.environment, capture_output=True)

    assert b"ModuleNotFoundError" in done.stderr


def test_the_plugin_imports_only_what_qgis_ships(profile):
    imported = set()
    for path in profile.plugin.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes(), feature_version=(3, 8))):
            if isinstance(node, ast.Import):
                imported |= {alias.name.split(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and node.level == 0:
                imported.add(node.module.split(".")[0])

    assert imported - sys.stdlib_module_names == {
        "qgis",
        "processing",
        "osgeo",
        "numpy",
    }


def test_the_zip_states_its_version_and_licence(plugin_zip):
    properties = (ROOT / "Directory.Build.props").read_text()
    metadata = configparser.ConfigParser()

    with zipfile.ZipFile(plugin_zip) as archive:
        metadata.read_string(archive.read("geogis_bridge/metadata.txt").decode())
        assert b"GNU GENERAL PUBLIC LICENSE" in archive.read("geogis_bridge/LICENSE")

    assert metadata["general"]["version"] == re.search("<Version>(.*)<", properties)[1]
    assert not {"email", "repository", "tracker"} & set(metadata["general"])


def test_the_zip_takes_what_the_plugin_repository_asks_for(geogis, tmp_path):
    contacts = {
        "email": "someone@example.org",
        "repository": "https://example.org/our%20code",
        "tracker": "https://example.org/issues",
    }
    metadata = configparser.ConfigParser()

    package(tmp_path / "plugin.zip", geogis, None, contacts)

    with zipfile.ZipFile(tmp_path / "plugin.zip") as archive:
        metadata.read_string(archive.read("geogis_bridge/metadata.txt").decode())
    assert {name: metadata["general"][name] for name in contacts} == contacts


@pytest.mark.parametrize("name", ["brtpgrd.gxf", "mag_aligned.tif"])
def test_tilt_of_a_real_survey_equals_the_command_line(
    profile, cli, real_data, out, name
):
    source = real_data(f"magnetic/{name}")
    cli("tilt", source, out / "cli.tif")

    done = profile.qgis_process(
        "run", "geogis:tilt", "--", f"INPUT={source}", f"OUTPUT={out}/qgis.tif"
    )

    assert done.returncode == 0, done.stderr
    assert_same_grid(out / "qgis.tif", out / "cli.tif")
    assert_lies_on(out / "qgis.tif", source)


def test_qgis_process_takes_words_and_relative_paths(profile, cli, survey, out):
    cli("derivative", survey, out / "cli.tif", "--direction=x", "--transform=dct")
    source, target = (os.path.relpath(p, profile.home) for p in (survey, out / "q.tif"))
    values = [f"INPUT={source}", "DIRECTION=x", "TRANSFORM=dct", f"OUTPUT={target}"]

    done = profile.qgis_process("run", "geogis:derivative", "--", *values)

    assert done.returncode == 0, done.stderr
    assert_same_grid(out / "q.tif", out / "cli.tif")


def test_qgis_process_takes_several_words(profile, survey, out):
    values = [f"INPUT={survey}", "FILTERS=tilt,theta", f"OUTPUT={out}"]

    done = profile.qgis_process("run", "geogis:edges", "--", *values)

    assert done.returncode == 0, done.stderr
    assert sorted(each.name for each in out.iterdir()) == ["theta.tif", "tilt.tif"]


def test_qgis_process_fails_with_one_message(profile, out):
    values = [f"INPUT={out}/absent.tif", f"OUTPUT={out}/tilt.tif"]

    done = profile.qgis_process("run", "geogis:tilt", "--", *values)

    assert done.returncode != 0 and "Traceback" not in done.stderr
    # qgis_process repeats any algorithm's error, from its log and from its feedback.
    lines = [line for line in done.stderr.splitlines() if "absent.tif" in line]
    assert len({line.removeprefix("ERROR:\t") for line in lines}) == 1
    assert list(out.iterdir()) == []


def test_a_sidecar_taken_by_antivirus_is_explained(plugin_zip, survey, tmp_path, out):
    profile = Profile(tmp_path)
    profile.unpack(plugin_zip)
    (profile.plugin / "bin" / "geogis").unlink()
    values = [f"INPUT={survey}", f"OUTPUT={out}/tilt.tif"]

    done = profile.qgis_process("run", "geogis:tilt", "--", *values, GEOGIS_SIDECAR="")

    assert done.returncode != 0 and "Traceback" not in done.stderr
    assert "sidecar is missing" in done.stderr
