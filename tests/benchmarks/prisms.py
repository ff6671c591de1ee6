"""Exact fields of upright boxes (Nagy 1966), with x east, y north and z down."""

from typing import Any

import numpy as np

MILLIGALS_PER_DENSITY = 6.6743e-6
INCLINATION, DECLINATION, INTENSITY = 60, 15, 50_000


def corner_term(field: str, x: Any, y: Any, z: Any) -> Any:
    """Its differences along x, y and z are the field of 1 kg/m³, or of 1 SI."""
    r = np.sqrt(x * x + y * y + z * z)
    log_x, log_y = np.log(x + r), np.log(y + r)
    angle_z = np.arctan(x * y / (z * r))
    if field == "gravity":
        return MILLIGALS_PER_DENSITY * (z * angle_z - x * log_y - y * log_x)

    dip, azimuth = np.radians([INCLINATION, DECLINATION])
    east, north = np.cos(dip) * np.sin(azimuth), np.cos(dip) * np.cos(azimuth)
    down = np.sin(dip)
    with np.errstate(divide="ignore"):
        straight = east**2 * np.arctan(y * z / (x * r))
        straight += north**2 * np.arctan(x * z / (y * r)) + down**2 * angle_z
    crossed = east * north * np.log(z + r) + east * down * log_y + north * down * log_x
    return INTENSITY / (4 * np.pi) * (2 * crossed - straight)


def cell_fields(field: str, x: Any, y: Any, z: Any) -> Any:
    """By z, y and x, for cells between faces that are measured from the station."""
    terms = corner_term(field, x[None, None, :], y[None, :, None], z[:, None, None])
    return np.diff(np.diff(np.diff(terms, axis=0), axis=1), axis=2)


def box_field(field: str, box: Any, x: Any, y: Any, height: Any) -> Any:
    """A box is west, east, south, north, top and base. Height is above depth 0."""
    total = 0
    for i, j, k in np.ndindex(2, 2, 2):
        term = corner_term(field, box[i] - x, box[2 + j] - y, box[4 + k] + height)
        total -= (-1) ** (i + j + k) * term
    return total
