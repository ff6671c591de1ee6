"""Finds the geogis program and starts it."""

from __future__ import annotations

import os
import subprocess
import sys
from pathlib import Path

from ..errors import GeoGisError
from .preferences import WHERE

PLUGIN_FOLDER = Path(__file__).resolve().parent.parent

_REINSTALL = (
    "Install the GeoGisBridge zip made for this system again, with Plugins > Manage "
    "and Install Plugins > Install from ZIP, and check that antivirus software has "
    "not blocked it."
)


def find_executable(chosen: str = "") -> Path:
    """`chosen` is the user's setting. GEOGIS_SIDECAR goes before it."""
    override = os.environ.get("GEOGIS_SIDECAR")
    if override:
        if not os.path.isfile(override):
            raise GeoGisError(
                f"GEOGIS_SIDECAR names {override}, which is not a file. Point it at "
                "the geogis program, or unset it to use the plugin's own."
            )
        return Path(override).resolve()
    if chosen:
        if not os.path.isfile(chosen):
            raise GeoGisError(
                f"The geogis program is not at {chosen}. Choose it again in {WHERE}."
            )
        return Path(chosen).resolve()
    bundled = PLUGIN_FOLDER / "bin" / ("geogis.exe" if os.name == "nt" else "geogis")
    if not bundled.parent.is_dir():
        raise GeoGisError(
            "This copy of the plugin comes without the geogis program. Say where "
            f"that is in {WHERE}, or install the plugin's zip for your system."
        )
    if not bundled.is_file():
        raise GeoGisError(f"The geogis sidecar is missing from {bundled}. {_REINSTALL}")
    return bundled


def start(
    arguments: list[str], environment: dict[str, str], chosen: str = ""
) -> subprocess.Popen[bytes]:
    """Starts geogis with all three streams piped: QGIS on Windows has none to lend."""
    executable = find_executable(chosen)
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NO_WINDOW
    try:
        if not os.access(executable, os.X_OK):
            # QGIS drops the run bit when it unzips a plugin.
            executable.chmod(executable.stat().st_mode | 0o111)
        return subprocess.Popen(
            [str(executable), *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            env=environment,
            creationflags=flags,
        )
    except OSError as error:
        raise GeoGisError(
            f"The geogis sidecar at {executable} cannot be started: "
            f"{error.strerror}. {_REINSTALL}"
        ) from error


def failed_to_start(last_words: str) -> GeoGisError:
    said = f" It said: {last_words}" if last_words else ""
    return GeoGisError(f"The geogis sidecar did not start. {_REINSTALL}{said}")
