"""Puts downloaded files in place only once all of them are complete."""

from __future__ import annotations

import os
import secrets
from contextlib import suppress
from typing import Iterable

from ..errors import GeoGisError

# GDAL would show an old file's statistics, pyramids and mask over the new one.
# A database's old journal, or a Shapefile's old index, would spoil it too.
_STALE_ENDINGS = (".aux.xml", ".ovr", ".msk", "-wal", "-shm", "-journal")
_STALE_SHAPEFILE_PARTS = (".prj", ".qpj", ".cpg", ".qix", ".sbn", ".sbx", ".shp.xml")


def is_virtual(path: str) -> bool:
    """Whether only the GDAL inside QGIS can reach it, as with /vsimem/."""
    return path.startswith("/vsi")


class Delivery:
    def __init__(self) -> None:
        self._drafts: dict[str, str] = {}

    def __enter__(self) -> Delivery:
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        try:
            if failure is None:
                self._publish()
        finally:
            for draft in self._drafts.values():
                _remove(draft)

    def write(self, path: str, chunks: Iterable[bytes]) -> None:
        draft = self._drafts[path] = f"{path}.{secrets.token_hex(4)}.part"
        try:
            if is_virtual(path):
                _write_virtual(draft, chunks)
            else:
                os.makedirs(os.path.dirname(path), exist_ok=True)
                with open(draft, "xb") as file:
                    file.writelines(chunks)
        except OSError as error:
            raise _cannot_write(path, error) from error

    def _publish(self) -> None:
        for path, draft in self._drafts.items():
            try:
                _replace(draft, path)
            except OSError as error:
                raise _cannot_write(path, error) from error
            stem, ending = os.path.splitext(path)
            parts = _STALE_SHAPEFILE_PARTS if ending.lower() == ".shp" else ()
            stale = [path + e for e in _STALE_ENDINGS] + [stem + p for p in parts]
            for old in set(stale) - set(self._drafts):
                _remove(old)


def _cannot_write(path: str, error: OSError) -> GeoGisError:
    return GeoGisError(
        f"{path} cannot be written: {error.strerror or error}. Close any program "
        "that has it open, or choose another place for the output."
    )


def _write_virtual(path: str, chunks: Iterable[bytes]) -> None:
    from osgeo import gdal

    file = gdal.VSIFOpenL(path, "wb")
    if file is None:
        raise OSError("GDAL cannot create it")
    try:
        for chunk in chunks:
            if gdal.VSIFWriteL(chunk, 1, len(chunk), file) != len(chunk):
                raise OSError("GDAL cannot write to it")
    finally:
        gdal.VSIFCloseL(file)


def _replace(draft: str, path: str) -> None:
    if is_virtual(path):
        from osgeo import gdal

        if gdal.Rename(draft, path) != 0:
            raise OSError("GDAL cannot rename files there")
    else:
        os.replace(draft, path)


def _remove(path: str) -> None:
    if is_virtual(path):
        from osgeo import gdal

        if gdal.VSIStatL(path) is not None:
            gdal.Unlink(path)
    else:
        with suppress(OSError):
            os.remove(path)
