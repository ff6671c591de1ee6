"""Shows one layer of a voxel model at a time, on one colour scale for them all."""

from __future__ import annotations

import os
from dataclasses import dataclass
from typing import Any, Iterator

import numpy
from osgeo import gdal
from qgis.core import (
    QgsMapLayer,
    QgsRasterDataProvider,
    QgsRasterLayer,
    QgsSingleBandPseudoColorRenderer,
)

from ..sidecar.messages import Display, Ramp
from .raster import style_grid

# A value under this share of the scale counts as nothing.
_NEGLIGIBLE = 0.02
_CLIPPED = 0.005
_STEPS = 4


@dataclass(frozen=True)
class Slice:
    """Elevations in metres. Without a survey's elevations, the ground is at 0."""

    top: float
    base: float
    has_elevations: bool

    def __str__(self) -> str:
        if self.has_elevations:
            return f"elevation {self.top:g} to {self.base:g} m"
        return f"{abs(self.top):g} to {abs(self.base):g} m deep"


def slices_of(layer: QgsMapLayer | None) -> list[Slice]:
    """From the top down, one for each band. Empty for anything but a voxel model."""
    items = [band.GetMetadata() for band in _bands(layer)]
    try:
        return [
            Slice(
                float(each["GEOGIS_TOP"]),
                float(each["GEOGIS_BASE"]),
                each.get("GEOGIS_DATUM") == "survey",
            )
            for each in items
        ]
    except (KeyError, ValueError):
        return []


def unit_of(layer: QgsRasterLayer) -> str:
    return next((str(band.GetUnitType()) for band in _bands(layer)), "")


def is_coloured(layer: QgsRasterLayer) -> bool:
    renderer = layer.renderer()
    return isinstance(renderer, QgsSingleBandPseudoColorRenderer) and bool(
        renderer.shader()
    )


def style_voxels(layer: QgsRasterLayer, limit: float = 0) -> None:
    """Zero is white. Without a `limit`, the strongest few cells pass the colours."""
    cells = numpy.nan_to_num([band.ReadAsArray() for band in _bands(layer)])
    end = limit or _usual_limit(numpy.abs(cells))
    below = end if -cells.min() > _NEGLIGIBLE * end else 0
    above = end if cells.max() > _NEGLIGIBLE * end or not below else 0
    shares = [step / _STEPS for step in range(1, _STEPS + 1)]
    stops = [0 - below * share for share in reversed(shares)]
    stops += [0.0, *(above * share for share in shares)]
    index = shown_slice(layer) if is_coloured(layer) else _sharpest(cells)
    display = Display(ramp=Ramp.DIVERGING, stops=stops)
    style_grid(layer, display, unit_of(layer), band=index + 1)
    # Cells stay cells, as in the sections and the outlines.
    nearest = QgsRasterDataProvider.ResamplingMethod.Nearest
    layer.dataProvider().setZoomedInResamplingMethod(nearest)


def shown_slice(layer: QgsRasterLayer) -> int:
    return max(int(layer.renderer().usesBands()[0]) - 1, 0)


def show_slice(layer: QgsRasterLayer, index: int) -> None:
    """Keeps the colours, which the user may have changed."""
    renderer = layer.renderer().clone()
    # A clone forgets these, which the Symbology tab shows.
    renderer.setClassificationMin(layer.renderer().classificationMin())
    renderer.setClassificationMax(layer.renderer().classificationMax())
    # QGIS 3.38 renamed it.
    set_band = getattr(renderer, "setInputBand", None) or renderer.setBand
    set_band(index + 1)
    # Only a new renderer makes the legend name the new band.
    layer.setRenderer(renderer)
    layer.triggerRepaint()


def _bands(layer: QgsMapLayer | None) -> Iterator[Any]:
    if not isinstance(layer, QgsRasterLayer) or layer.providerType() != "gdal":
        return
    # Opening anything but a local file could stall QGIS.
    if not (layer.isValid() and os.path.isfile(layer.source())):
        return
    try:
        dataset = gdal.OpenEx(layer.source(), gdal.OF_RASTER, ["GTiff"])
    except RuntimeError:
        return
    for index in range(dataset.RasterCount if dataset else 0):
        yield dataset.GetRasterBand(index + 1)


def _usual_limit(sizes: Any) -> float:
    """Most of a model is empty, so only the cells that hold something count."""
    notable = sizes[sizes >= _NEGLIGIBLE * sizes.max()]
    return float(f"{numpy.quantile(notable, 1 - _CLIPPED):.2g}") or 1


def _sharpest(cells: Any) -> int:
    """The top layer may be all air, and the deepest ones are a blur."""
    steps = (numpy.diff(cells, axis=axis) ** 2 for axis in (1, 2))
    return int(numpy.argmax(sum(each.sum(axis=(1, 2)) for each in steps)))
