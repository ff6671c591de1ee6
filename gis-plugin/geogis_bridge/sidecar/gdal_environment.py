"""Tells the sidecar where the GDAL of QGIS is, so that both read the same formats."""

from __future__ import annotations

import ctypes
import os
import re
import sys
from typing import Iterable, Mapping

# libgdal.so.32.3.6.2, libgdal.38.dylib, gdal313.dll, gdal-dev313.dll, gdal.dll,
# libgdal-35.dll or the GDAL of a macOS framework, but neither a driver (gdal_HDF5.dll)
# nor Python's _gdal.
_LIBRARY_NAME = re.compile(
    r"libgdal\.so[.\d]*|libgdal[.\d]*\.dylib|(lib)?gdal(-dev|-)?\d*\.dll|gdal",
    re.IGNORECASE,
)

# What macOS searches when DYLD_FALLBACK_LIBRARY_PATH is not set.
_USUAL_FALLBACK = "/usr/local/lib:/usr/lib"


def sidecar_environment() -> dict[str, str]:
    from osgeo import gdal, osr

    environment = dict(os.environ)
    library = environment.get("GEOGIS_GDAL") or pick_gdal(_loaded_libraries())
    if library:
        environment["GEOGIS_GDAL"] = library
        environment.update(loader_paths(sys.platform, library, environment))
    # QGIS may set these inside GDAL and PROJ, where a child process cannot see them.
    for name in ("GDAL_DATA", "GDAL_DRIVER_PATH"):
        if value := gdal.GetConfigOption(name):
            environment[name] = value
    proj_folders = [
        path for path in osr.GetPROJSearchPaths() or [] if os.path.isdir(path)
    ]
    if any(os.path.isfile(os.path.join(path, "proj.db")) for path in proj_folders):
        environment["PROJ_LIB"] = environment["PROJ_DATA"] = os.pathsep.join(
            proj_folders
        )
    return environment


def loader_paths(
    system: str, library: str, environment: Mapping[str, str]
) -> dict[str, str]:
    """The variables by which the system finds the libraries that GDAL itself needs."""
    folder = os.path.dirname(library)
    if system == "win32":
        return {"PATH": f"{folder};{environment.get('PATH', '')}"}
    if system == "darwin":
        # They are named by @rpath, which only QGIS's own executable defines.
        # DYLD_LIBRARY_PATH would also put them in place of the system's libraries.
        name = "DYLD_FALLBACK_LIBRARY_PATH"
        folders = [folder, *_bundle_folders(library)]
        folders.append(environment.get(name) or _USUAL_FALLBACK)
        return {name: ":".join(dict.fromkeys(folders))}
    return {}


def _bundle_folders(library: str) -> list[str]:
    bundle, found, _ = library.partition(".app/Contents/")
    if not found:
        return []
    return [f"{bundle}{found}{inside}" for inside in ("MacOS/lib", "Frameworks")]


def pick_gdal(libraries: Iterable[str]) -> str | None:
    for path in libraries:
        if _LIBRARY_NAME.fullmatch(re.split(r"[\\/]", path)[-1]):
            return path
    return None


def _loaded_libraries() -> list[str]:
    if sys.platform == "win32":
        from ctypes import wintypes

        # A private handle, so that these prototypes affect no other plugin.
        kernel = ctypes.WinDLL("kernel32")
        modules = (wintypes.HMODULE * 4096)()
        needed = wintypes.DWORD()
        this_process = wintypes.HANDLE(-1)
        kernel.K32EnumProcessModules(
            this_process, modules, ctypes.sizeof(modules), ctypes.byref(needed)
        )
        name = ctypes.create_unicode_buffer(32768)
        return [
            name.value
            for module in modules[: needed.value // ctypes.sizeof(wintypes.HMODULE)]
            if kernel.GetModuleFileNameW(wintypes.HMODULE(module), name, len(name))
        ]
    elif sys.platform == "darwin":
        system = ctypes.CDLL(None)
        system._dyld_get_image_name.restype = ctypes.c_char_p
        count = system._dyld_image_count()
        return [
            os.fsdecode(system._dyld_get_image_name(i) or b"") for i in range(count)
        ]
    else:
        try:
            with open("/proc/self/maps", "rb") as maps:
                return [
                    os.fsdecode(line.split(maxsplit=5)[-1].strip()) for line in maps
                ]
        except OSError:
            # The sidecar then searches for GDAL by itself.
            return []
