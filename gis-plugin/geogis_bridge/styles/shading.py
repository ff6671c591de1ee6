"""Sun shading: a veil of black and white from the sidecar, laid over any map."""

from __future__ import annotations

from qgis.core import QgsRasterLayer

from ..sidecar.job import Job, Output
from ..sidecar.messages import Sun
from .marking import mark_as_result
from .raster import smooth


def shading_job(path: str, sun: Sun) -> Job:
    """It lacks only its input. The veil needs no blend mode, so a PDF stays vector."""
    options = {"sun-azimuth": f"{sun.azimuth:g}", "relief": f"{sun.relief:g}"}
    if sun.elevation is not None:
        options["sun-elevation"] = f"{sun.elevation:g}"
    outputs = {"output": Output(path)}
    return Job("export", outputs=outputs, options={"style": "shadow", **options})


def shading_layer(path: str) -> QgsRasterLayer:
    layer = QgsRasterLayer(path, "Sun shading", "gdal")
    smooth(layer)
    mark_as_result(layer)
    return layer
