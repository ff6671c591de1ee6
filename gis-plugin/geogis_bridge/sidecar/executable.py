"""Finds the geogis program and starts it."""

from __future__ import annotations

import hashlib
import os
import platform
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from ..errors import GeoGisError
from .preferences import WHERE

PLUGIN_FOLDER = Path(__file__).resolve().parent.parent

_REINSTALL = (
    "Install the GeoGisBridge zip made for this system again, with Plugins > Manage "
    "and Install Plugins > Install from ZIP, and check that antivirus software has "
    "not blocked it."
)

# How a Mach-O program begins.
_MAC_PROGRAMS = {
    bytes.fromhex("cffaedfe07000001"): "osx-x64",
    bytes.fromhex("cffaedfe0c000001"): "osx-arm64",
}
# The processor that an ELF program names in its bytes 18 and 19.
_LINUX_PROGRAMS = {b"\x3e\x00": "linux-x64", b"\xb7\x00": "linux-arm64"}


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
        if executable.parent == PLUGIN_FOLDER / "bin":
            executable = _prepare_bundled(executable)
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


def _prepare_bundled(bundled: Path) -> Path:
    system = platform.system()
    if system == "Windows":
        return _copy_for_running(bundled)
    # With a GDAL of the user's own, the sidecar need not match QGIS.
    if not os.environ.get("GEOGIS_GDAL"):
        _refuse_other_platform(bundled, system)
    return bundled


def _refuse_other_platform(program: Path, system: str) -> None:
    """The sidecar loads the GDAL of QGIS, so both must be for one processor."""
    # Under Rosetta this is the processor that QGIS was made for, not the Mac's own.
    processor = {"x86_64": "x64", "aarch64": "arm64"}.get(platform.machine())
    family = "osx" if system == "Darwin" else system.lower()
    needed = f"{family}-{processor or platform.machine()}"
    packed = _platform_of(program)
    if packed not in (None, needed):
        raise GeoGisError(
            f"This copy of the plugin is for {packed}, but this QGIS is made for "
            f"{needed}. Install geogis_bridge-{needed}.zip instead: the zip must "
            "match QGIS, whatever processor the computer has."
        )


def _platform_of(program: Path) -> str | None:
    with open(program, "rb") as file:
        header = file.read(20)
    if header.startswith(b"\x7fELF"):
        return _LINUX_PROGRAMS.get(header[18:])
    return _MAC_PROGRAMS.get(header[:8])


def _copy_for_running(bundled: Path) -> Path:
    """Windows locks a running program, so QGIS could not upgrade the plugin's own."""
    home = os.environ.get("LOCALAPPDATA")
    if not home:
        return bundled
    copies = Path(home, "GeoGisBridge", "sidecar")
    content = bundled.read_bytes()
    copy = copies / hashlib.sha256(content).hexdigest()[:16] / bundled.name
    with suppress(OSError):
        if not copy.is_file():
            _write_whole(copy, content)
        # A copy that another QGIS is running is locked, and so it stays.
        for old in set(copies.iterdir()) - {copy.parent}:
            shutil.rmtree(old, ignore_errors=True)
    return copy if copy.is_file() else bundled


def _write_whole(path: Path, content: bytes) -> None:
    draft = path.with_suffix(f".{os.getpid()}.part")
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        draft.write_bytes(content)
        os.replace(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def failed_to_start(last_words: str) -> GeoGisError:
    said = f" It said: {last_words}" if last_words else ""
    return GeoGisError(f"The geogis sidecar did not start. {_REINSTALL}{said}")
