"""What all kinds of input have in common."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

from qgis.core import QgsCoordinateReferenceSystem, QgsMapLayer, QgsProviderRegistry

from ..sidecar.grpc_web import Heartbeat
from ..sidecar.job import Input


class LayerSource(Protocol):
    """Made on the layer's thread. It keeps no layer, so any thread may then use it."""

    @property
    def name(self) -> str:
        """As the user knows it."""

    def as_input(self, folder: Path, heartbeat: Heartbeat) -> Input:
        """May write a copy into `folder`, which must outlast the job."""


@dataclass(frozen=True)
class FileSource:
    """Something that the sidecar can open by itself."""

    name: str
    path: str
    crs: str = ""

    @staticmethod
    def at(path: str) -> FileSource:
        return FileSource(Path(path).stem, os.path.abspath(path))

    def as_input(self, folder: Path, heartbeat: Heartbeat) -> Input:
        return Input(self.path, self.crs)


def name_in_messages(source: LayerSource) -> str:
    """The layer's name. One that only repeats its file's name gets the ending too."""
    if not isinstance(source, FileSource) or source.name != Path(source.path).stem:
        return source.name
    # The fault in the path of a missing file may lie in its folder.
    return Path(source.path).name if os.path.exists(source.path) else source.path


def crs_text(crs: QgsCoordinateReferenceSystem) -> str:
    """Empty when unknown. Codes such as USER:100001 mean nothing outside this QGIS."""
    if not crs.isValid():
        return ""
    if crs.authid().startswith("EPSG:"):
        return str(crs.authid())
    return str(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL))


def file_behind(layer: QgsMapLayer) -> str:
    """The path in a layer's source, without table names, filters or options."""
    parts = QgsProviderRegistry.instance().decodeUri(
        layer.providerType(), layer.source()
    )
    path = str(parts.get("path") or "")
    # QGIS 3.22 leaves a subdataset's name whole: NETCDF:"/data/survey.nc":tmi.
    subdataset = re.match(r'\w{2,}:"([^"]+)"', path)
    return subdataset[1] if subdataset else path


def copy_path(folder: Path, layer_name: str, extension: str) -> Path:
    """Named after the layer, since the result's history records the file's name."""
    stem = re.sub(r"[^\w-]+", "_", layer_name)[:50]
    return folder / f"layer_{stem}.{extension}"
