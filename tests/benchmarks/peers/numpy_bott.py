"""Bott's iteration as a script would do it, with an exact prism under every cell.

Usage: numpy_bott.py GRAVITY CONTRAST OUTPUT
"""

import sys
from typing import Any

import numpy as np
from osgeo import gdal

MILLIGALS_PER_DENSITY = 6.6743e-6
ROUNDS = 10


def column_field(x: Any, y: Any, depth: Any, cell: float) -> Any:
    """Of 1 kg/m³ from the surface down, at a station so far from the column."""
    total = 0
    for i, j, k in np.ndindex(2, 2, 2):
        east, north, z = x + (i - 0.5) * cell, y + (j - 0.5) * cell, k * depth
        r = np.sqrt(east**2 + north**2 + z**2)
        term = z * np.arctan2(east * north, z * r)
        term -= east * np.log(north + r) + north * np.log(east + r)
        total -= (-1) ** (i + j + k) * term
    return MILLIGALS_PER_DENSITY * total


def main(source: str, contrast: float, output: str) -> None:
    dataset = gdal.Open(source)
    gravity, cell = dataset.ReadAsArray().astype(float), dataset.GetGeoTransform()[1]
    y, x = cell * np.indices(gravity.shape)
    slab = 2 * np.pi * MILLIGALS_PER_DENSITY * contrast
    depth = np.maximum(gravity / slab, 0)
    for _ in range(ROUNDS):
        field = sum(
            column_field(x - x[at], y - y[at], depth[at], cell)
            for at in zip(*np.nonzero(depth))
        )
        depth = np.maximum(depth + (gravity - contrast * field) / slab, 0)
    result = gdal.GetDriverByName("GTiff").CreateCopy(output, dataset)
    result.GetRasterBand(1).WriteArray(depth)
    result.FlushCache()


main(sys.argv[1], float(sys.argv[2]), sys.argv[3])
