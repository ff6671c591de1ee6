"""Tells the sidecar where the GDAL of QGIS is, so that both read the same formats."""

from __future__ import annotations

import ctypes
import os
import re
import sys
from typing import Iterable

# libgdal.so.32.3.6.2, libgdal.38.dylib, gdal313.dll, gdal.dll, libgdal-35.dll or the
# GDAL of a macOS framework, but neither a driver (gdal_HDF5.dll) nor Python's _gdal.
_LIBRARY_NAME = re.compile(
    r"libgdal\.so[.\d]*|libgdal[.\d]*\.dylib|(lib)?gdal-?\d*\.dll|gdal", re.IGNORECASE
)


def sidecar_environment() -> dict[str, str]:
    from osgeo import gdal, osr

    environment = dict(os.environ)
    library = environment.get("GEOGIS_GDAL") or pick_gdal(_loaded_libraries())
    if library:
        environment["GEOGIS_GDAL"] = library
        if os.name == "nt":
            # Windows looks on PATH for the DLLs that GDAL itself needs.
            folders = [os.path.dirname(library), environment.get("PATH", "")]
            environment["PATH"] = os.pathsep.join(folders)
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
