"""A compact inversion with a dense matrix, for a set number of iterations.

numpy_invert.py GRID FIELD NOISE PADDING ITERATIONS OUT
The mesh has 20 layers of cubes under the grid's cells, one cube below the readings.
"""

import sys
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal

sys.path.insert(0, str(Path(__file__).parents[1]))
from prisms import cell_fields  # type: ignore[import]  # noqa: E402

LAYERS = 20
STEPS_BETWEEN_WEIGHTS = 10


def sensitivities(field: str, side: int, padding: int, cell: float) -> Any:
    faces = cell * (np.arange(-padding, side + padding + 1) - 0.5)
    depths = cell * np.arange(1, LAYERS + 2)
    matrix = np.empty((side * side, LAYERS * (side + 2 * padding) ** 2))
    for station, (north, east) in enumerate(np.ndindex(side, side)):
        x, y = faces - east * cell, faces - north * cell
        matrix[station] = cell_fields(field, x, y, depths).ravel()
    return matrix


def invert(matrix: Any, data: Any, iterations: int) -> Any:
    """Conjugate gradients above zero, reweighted towards the strong cells."""
    by_depth = 1 / np.sqrt(np.einsum("ij,ij->j", matrix, matrix))
    model = np.zeros(matrix.shape[1])
    variances = by_depth
    residual = data.copy()
    for step in range(iterations):
        if step % STEPS_BETWEEN_WEIGHTS == 0:
            direction, last_energy = np.zeros_like(model), np.inf
            if step > 0:
                model = np.maximum(model, 0)
                residual = data - matrix @ model
                variances = by_depth * (model / model.max() + 0.01)
        gradient = matrix.T @ residual
        descent = np.where((model > 0) | (gradient > 0), variances * gradient, 0)
        energy = gradient @ descent
        direction, last_energy = descent + energy / last_energy * direction, energy
        change = matrix @ direction
        length = (residual @ change) / (change @ change)
        model += length * direction
        residual -= length * change
    return np.maximum(model, 0)


def main(grid: str, field: str, noise: str, padding: str, steps: str, out: str) -> None:
    dataset = gdal.Open(grid)
    data = dataset.ReadAsArray()[::-1].astype(float)
    cell = dataset.GetGeoTransform()[1]
    matrix = sensitivities(field, len(data), round(float(padding) / cell), cell)
    matrix /= float(noise)
    np.save(out, invert(matrix, data.ravel() / float(noise), int(steps)))


if __name__ == "__main__":
    main(*sys.argv[1:])
