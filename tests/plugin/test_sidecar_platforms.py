"""What starting the sidecar takes on Windows and macOS, tried with Linux's program."""

import os
import shutil
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path

import pytest
from osgeo import osr

from geogis_bridge.errors import GeoGisError
from geogis_bridge.sidecar import executable
from geogis_bridge.sidecar.gdal_environment import loader_paths
from support import assert_same_grid, write_survey

# Prints which file is running, and a word that tells releases apart.
PROGRAM = '#!/bin/sh\necho "$0"\necho {release}\n'


@pytest.fixture
def bundled(monkeypatch, tmp_path):
    """Where the plugin's own program goes."""
    (tmp_path / "plugin" / "bin").mkdir(parents=True)
    monkeypatch.setattr(executable, "PLUGIN_FOLDER", tmp_path / "plugin")
    for name in "GEOGIS_SIDECAR", "GEOGIS_GDAL":
        monkeypatch.delenv(name, raising=False)
    return tmp_path / "plugin" / "bin" / "geogis"


@pytest.fixture
def local_data(monkeypatch, tmp_path):
    """Pretends to be Windows, and gives the user's LOCALAPPDATA."""
    monkeypatch.setattr("platform.system", lambda: "Windows")
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path / "local"))
    return tmp_path / "local"


def printed(chosen=""):
    return executable.start([], {}, chosen).communicate()[0].decode().splitlines()


def test_windows_runs_a_copy_so_that_the_plugin_can_be_upgraded(bundled, local_data):
    bundled.write_text(PROGRAM.format(release="one"))
    first, release = printed()
    written = os.stat(first).st_ino
    assert local_data in Path(first).parents and release == "one"
    assert printed()[0] == first and os.stat(first).st_ino == written

    bundled.write_text(PROGRAM.format(release="two"))
    second, release = printed()

    assert release == "two"
    assert [str(path) for path in local_data.rglob("geogis*")] == [second]


def test_windows_runs_the_original_where_no_copy_can_be_made(bundled, local_data):
    bundled.write_text(PROGRAM.format(release="one"))
    local_data.write_text("A file is in the folder's way.")

    assert printed() == [str(bundled), "one"]


def test_a_program_of_the_users_choice_is_not_copied(bundled, local_data, tmp_path):
    (tmp_path / "own").write_text(PROGRAM.format(release="own"))

    assert printed(str(tmp_path / "own")) == [str(tmp_path / "own"), "own"]


def test_a_zip_for_another_platform_names_the_right_one(bundled, monkeypatch):
    shutil.copy("/bin/true", bundled)
    assert printed() == []
    monkeypatch.setattr("platform.system", lambda: "Darwin")
    monkeypatch.setattr("platform.machine", lambda: "x86_64")

    with pytest.raises(GeoGisError, match="for linux-.*geogis_bridge-osx-x64.zip"):
        printed()
    monkeypatch.setenv("GEOGIS_GDAL", "/the/users/own/libgdal.dylib")
    assert printed() == []


def test_macos_is_told_where_the_libraries_of_qgis_are():
    contents = "/Applications/QGIS-LTR.app/Contents"
    library, name = (
        f"{contents}/MacOS/lib/libgdal.29.dylib",
        "DYLD_FALLBACK_LIBRARY_PATH",
    )
    inside = f"{contents}/MacOS/lib:{contents}/Frameworks"

    assert loader_paths("darwin", library, {}) == {
        name: f"{inside}:/usr/local/lib:/usr/lib"
    }
    assert loader_paths("darwin", library, {name: "/own"}) == {name: f"{inside}:/own"}


def test_windows_is_told_where_the_libraries_of_qgis_are():
    told = loader_paths("win32", "C:/QGIS/bin/gdal311.dll", {"PATH": "C:/Windows"})

    assert told == {"PATH": "C:/QGIS/bin;C:/Windows"}


@pytest.fixture
def postgis(tmp_path):
    """The variables of a machine where PostGIS has put its own old proj.db first."""
    (tmp_path / "postgis").mkdir()
    with closing(sqlite3.connect(tmp_path / "postgis" / "proj.db")) as database:
        database.execute("CREATE TABLE metadata (key TEXT, value TEXT)")
    return dict.fromkeys(["PROJ_LIB", "PROJ_DATA"], str(tmp_path / "postgis"))


def attempt(geogis, variables, *arguments):
    environment = {**os.environ, **variables}
    command = [geogis, *arguments]
    return subprocess.run(command, env=environment, capture_output=True, text=True)


def test_another_programs_proj_database_is_passed_over(geogis, cli, postgis, out):
    in_feet = (6000000.0, 50.0, 0.0, 2000000.0, 0.0, -50.0)
    survey = write_survey(out / "feet.tif", epsg=2227, transform=in_feet)
    cli("derivative", survey, out / "usual.tif")

    done = attempt(geogis, postgis, "derivative", survey, out / "postgis.tif")

    assert done.returncode == 0, done.stderr
    assert_same_grid(out / "postgis.tif", out / "usual.tif")


def test_without_a_usable_proj_database_it_refuses(
    geogis, cli, postgis, survey, tmp_path, out
):
    alone = tmp_path / "gdal" / "lib" / "libgdal.so"
    alone.parent.mkdir(parents=True)
    alone.symlink_to(cli("doctor")["results"]["gdal_library"])
    variables = {**postgis, "GEOGIS_GDAL": str(alone)}

    for arguments in ["tilt", survey, out / "tilt.tif"], ["doctor"]:
        done = attempt(geogis, variables, *arguments)
        assert done.returncode == 2
        assert "PROJ's database" in done.stderr and "Set PROJ_DATA" in done.stderr
    assert os.listdir(out) == []

    variables["PROJ_DATA"] = os.pathsep.join(osr.GetPROJSearchPaths())
    assert attempt(geogis, variables, "doctor").returncode == 0


def test_a_gdal_that_will_not_load_gives_the_loaders_reason(geogis, tmp_path):
    library = tmp_path / "libgdal.so"
    # The start of a library for 32-bit processors.
    library.write_bytes(b"\x7fELF\x01\x01\x01".ljust(1000, b"\0"))

    done = attempt(geogis, {"GEOGIS_GDAL": str(library)}, "doctor")

    assert "wrong ELF class" in done.stderr and "same processor" in done.stderr
    assert "LD_DEBUG" not in done.stderr
