"""The plain baseline: Canny's ridges of the slope of a denoised vertical derivative."""

from typing import Any

import numpy as np
from scipy import ndimage

LOW, HIGH, FEWEST_CELLS = 0.1, 0.2, 10


def edge_cells(vertical_derivative: Any) -> tuple[Any, Any]:
    """Rows and columns, after hysteresis at 10% and 20% of the peak."""
    down, across = np.gradient(vertical_derivative)
    slope = np.hypot(down, across)
    step = np.array([down, across]) / np.maximum(slope, 1e-30)
    cells = np.indices(slope.shape)
    ahead, behind = (
        ndimage.map_coordinates(slope, cells + sign * step, order=1, mode="nearest")
        for sign in (1, -1)
    )
    ridge = (slope > ahead) & (slope >= behind) & (slope > LOW * slope.max())
    labels, _ = ndimage.label(ridge, np.ones((3, 3)))
    strong = np.unique(labels[ridge & (slope > HIGH * slope.max())])
    long = strong[np.bincount(labels.ravel())[strong] >= FEWEST_CELLS]
    rows, columns = np.nonzero(np.isin(labels, long))
    return rows, columns
