"""Saves a layout as a georeferenced PDF, GeoTIFF or PNG."""

from __future__ import annotations

import os
import secrets
import shutil
from contextlib import contextmanager
from pathlib import Path
from typing import Iterator

from osgeo import gdal
from qgis.core import QgsLayout, QgsLayoutExporter

from ..errors import GeoGisError
from .projection import is_on_earth

FILE_FILTER = "PDF (*.pdf);;GeoTIFF (*.tif *.tiff);;PNG (*.png)"
_ENDINGS = (".pdf", ".tif", ".tiff", ".png")
_DOTS_PER_INCH = 300


def check_target(path: str) -> None:
    if Path(path).suffix.lower() not in _ENDINGS:
        raise GeoGisError(f"{path} must end with .pdf, .tif or .png. Rename the map.")
    if not Path(path).parent.is_dir():
        raise GeoGisError(f"The folder of {path} does not exist. Choose another.")


def save_layout(layout: QgsLayout, path: str) -> None:
    """An earlier file is replaced only once the new one is complete."""
    target = Path(path)
    try:
        with _folder_beside(target) as stage:
            if not _export(layout, stage / target.name):
                raise OSError("QGIS could not export the layout")
            written = sorted(stage.iterdir(), key=lambda f: f.name != target.name)
            for file in written:
                os.replace(file, target.with_name(file.name))
            # It would describe the earlier file, and overrule the new one's place.
            if f"{target.name}.aux.xml" not in [file.name for file in written]:
                Path(f"{target}.aux.xml").unlink(missing_ok=True)
    except OSError as error:
        raise GeoGisError(
            f"{path} cannot be written ({error}). Close it in other programs, then "
            "export the map from Project > Layouts."
        ) from error


@contextmanager
def _folder_beside(target: Path) -> Iterator[Path]:
    """Not one of tempfile's: on Windows their files stay private once moved out."""
    folder = target.with_name(f".geogis-{secrets.token_hex(4)}")
    folder.mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _export(layout: QgsLayout, path: Path) -> bool:
    exporter = QgsLayoutExporter(layout)
    if path.suffix.lower() == ".pdf":
        pdf = QgsLayoutExporter.PdfExportSettings()
        pdf.dpi = _DOTS_PER_INCH
        pdf.appendGeoreference = is_on_earth(layout.referenceMap().crs())
        status = exporter.exportToPdf(str(path), pdf)
    else:
        image = QgsLayoutExporter.ImageExportSettings()
        image.dpi = _DOTS_PER_INCH
        image.generateWorldFile = path.suffix.lower() == ".png"
        # QGIS also tries to put coordinates inside a PNG, and GDAL complains aloud.
        gdal.PushErrorHandler("CPLQuietErrorHandler")
        status = exporter.exportToImage(str(path), image)
        gdal.PopErrorHandler()
    return bool(status == QgsLayoutExporter.ExportResult.Success)
