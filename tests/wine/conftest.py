"""A new Wine prefix, with QGIS's GDAL stood in for, and geogis.exe to run in it."""

import os
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

import gdal_shim
from geogis_bridge.sidecar import doctor, process
from support import ROOT

WINE = "/usr/lib/wine/wine64"
WINESERVER = "/usr/lib/wine/wineserver"
PROGRAM = ROOT / "build" / "win-x64" / "geogis.exe"


@pytest.fixture(scope="session")
def wine_settings(tmp_path_factory):
    prefix = tmp_path_factory.mktemp("wine")
    settings = {
        "WINEPREFIX": str(prefix),
        "WINEDEBUG": "-all",
        # No offer to download Mono or Gecko, and no entries in the user's menus.
        "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=",
        "DISPLAY": "",
        "LC_ALL": "C.UTF-8",
        # Wine 8 cannot start a single-file .NET program without these two.
        "DOTNET_ReadyToRun": "0",
        "DOTNET_EnableWriteXorExecute": "0",
    }

    def run(*command):
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        environment = os.environ | settings
        subprocess.run(command, env=environment, check=True, timeout=600, **quiet)

    # Kept running, or Wine would start its services anew for each test.
    run(WINESERVER, "--persistent=300")
    try:
        run(WINE, "wineboot", "--init")
        run(WINE, "winecfg", "-v", "win10")
        yield settings
    finally:
        # This ends the processes of this prefix only.
        run(WINESERVER, "--kill")
        run(WINESERVER, "--wait")
        shutil.rmtree(prefix)


@pytest.fixture(scope="session")
def launcher(wine_settings, cli, tmp_path_factory):
    """A Linux program that runs geogis.exe with its arguments."""
    if not PROGRAM.is_file():
        pytest.fail(f"{PROGRAM} is missing. Run `make test-wine`.")
    folder = tmp_path_factory.mktemp("launcher")
    qgis = Path(wine_settings["WINEPREFIX"], "drive_c/Program Files/QGIS 3.40.5/bin")
    qgis.mkdir(parents=True)
    shim = gdal_shim.build(folder, cli("doctor")["results"]["gdal_library"])
    shutil.copy(shim, qgis / "gdal306.dll")
    compiler = ["winegcc", "-m64", "-mwindows", "-municode", "-o", "parent"]
    subprocess.run([*compiler, gdal_shim.HERE / "parent.c"], cwd=folder, check=True)

    variables = [f"{name}={value}" for name, value in wine_settings.items()]
    command = ["env", *variables, WINE, str(folder / "parent.exe.so"), f"Z:{PROGRAM}"]
    script = folder / "geogis"
    script.write_text(f'#!/bin/sh\nexec {shlex.join(command)} "$@"\n')
    script.chmod(0o755)
    return script


@pytest.fixture(scope="session")
def on_windows(launcher, geogis):
    """Makes the plugin's client start geogis.exe. `geogis` stays Linux's."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GEOGIS_SIDECAR", str(launcher))
        patch.delenv("GEOGIS_GDAL", raising=False)
        # The GDAL of this process is Linux's. geogis.exe must find the one of "QGIS".
        for module in doctor, process:
            patch.setattr(module, "sidecar_environment", lambda: dict(os.environ))
        yield
