"""What `make package` leaves in dist/, used from outside the checkout."""

import shutil
import subprocess
import zipfile

import pytest

from geogis_bridge.errors import GeoGisError
from geogis_bridge.sidecar import executable
from support import ROOT, assert_lies_on

DIST = ROOT / "dist"


@pytest.mark.parametrize(
    "platform, program, signature",
    [
        ("linux-x64", "geogis", b"\x7fELF"),
        ("win-x64", "geogis.exe", b"MZ"),
        # A 64-bit Mach-O file for ARM.
        ("osx-arm64", "geogis", bytes.fromhex("cffaedfe0c000001")),
        # And one for Intel.
        ("osx-x64", "geogis", bytes.fromhex("cffaedfe07000001")),
    ],
)
def test_each_zip_holds_its_platforms_sidecar(platform, program, signature):
    with zipfile.ZipFile(DIST / f"geogis_bridge-{platform}.zip") as archive:
        assert archive.read(f"geogis_bridge/bin/{program}").startswith(signature)
        assert "geogis_bridge/bin/NOTICE" in archive.namelist()
        assert "geogis_bridge/manual/index.html" in archive.namelist()


def test_the_zip_without_binaries_suits_the_plugin_repository():
    path = DIST / "geogis_bridge-no-binaries.zip"
    with zipfile.ZipFile(path) as archive:
        names = archive.namelist()
    assert "geogis_bridge/catalogue.json" in names and "geogis_bridge/LICENSE" in names
    assert "geogis_bridge/manual/index.html" in names
    assert not any("/bin/" in name for name in names)
    assert path.stat().st_size < 25e6


@pytest.mark.parametrize(
    "packed, machine, needed",
    [("osx-arm64", "x86_64", "osx-x64"), ("osx-x64", "arm64", "osx-arm64")],
)
def test_the_other_macs_zip_names_the_right_one(
    monkeypatch, tmp_path, packed, machine, needed
):
    with zipfile.ZipFile(DIST / f"geogis_bridge-{packed}.zip") as archive:
        archive.extract("geogis_bridge/bin/geogis", tmp_path)
    monkeypatch.setattr(executable, "PLUGIN_FOLDER", tmp_path / "geogis_bridge")
    monkeypatch.setattr("platform.system", lambda: "Darwin")
    monkeypatch.setattr("platform.machine", lambda: machine)
    for name in "GEOGIS_SIDECAR", "GEOGIS_GDAL":
        monkeypatch.delenv(name, raising=False)

    with pytest.raises(GeoGisError, match=f"Install geogis_bridge-{needed}.zip"):
        executable.start(["--version"], {})


def test_the_release_runs_as_one_file(survey, tmp_path):
    """CI builds it in a fresh clone."""
    shutil.copy(ROOT / "build" / "geogis", tmp_path)
    assert_does_the_main_job(tmp_path / "geogis", survey, tmp_path)


def test_the_dotnet_tool_installs_and_runs(survey, tmp_path):
    install = ["dotnet", "tool", "install", "GeoGisBridge", "--source", DIST]
    subprocess.run([*install, "--tool-path", "tools"], cwd=tmp_path, check=True)
    assert_does_the_main_job(tmp_path / "tools" / "geogis", survey, tmp_path)


def assert_does_the_main_job(program, survey, folder):
    subprocess.run([program, "tilt", survey.name, "tilt.tif"], cwd=folder, check=True)
    assert_lies_on(folder / "tilt.tif", survey)
