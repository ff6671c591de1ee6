"""Tilt angle as a careful SciPy user would write it: scipy_tilt.py IN OUT."""

import sys

import numpy as np
from osgeo import gdal
from scipy import fft


def main(source: str, target: str) -> None:
    gdal.UseExceptions()
    dataset = gdal.Open(source)
    field = dataset.ReadAsArray().astype(np.float32, copy=False)
    transform = dataset.GetGeoTransform()
    dx, dy = transform[1], -transform[5]
    rows, columns = field.shape

    # The cheapest fill there is. It leaves a false rim, but costs the peer no time.
    gaps = np.isnan(field)
    if gaps.any():
        field[gaps] = np.nanmean(field[::8, ::8])

    top, left = rows // 4, columns // 4
    height = fft.next_fast_len(rows + 2 * top, real=True)
    width = fft.next_fast_len(columns + 2 * left, real=True)
    margins = ((top, height - rows - top), (left, width - columns - left))
    spectrum = fft.rfft2(np.pad(field, margins, "linear_ramp"), workers=-1)
    ky = (2 * np.pi * fft.fftfreq(height, dy)).astype(np.float32)[:, None]
    kx = (2 * np.pi * fft.rfftfreq(width, dx)).astype(np.float32)
    spectrum *= np.sqrt(kx**2 + ky**2)
    fz = fft.irfft2(spectrum, (height, width), workers=-1, overwrite_x=True)
    del spectrum

    fy, fx = np.gradient(field, dy, dx)
    fx *= fx
    fy *= fy
    fx += fy
    cropped = fz[top : top + rows, left : left + columns]
    tilt = np.arctan2(cropped, np.sqrt(fx, out=fx), out=fx)
    tilt[gaps] = np.nan

    driver = gdal.GetDriverByName("GTiff")
    output = driver.Create(target, columns, rows, 1, gdal.GDT_Float32, ["TILED=YES"])
    output.SetGeoTransform(transform)
    output.SetProjection(dataset.GetProjection())
    output.GetRasterBand(1).SetNoDataValue(float("nan"))
    output.GetRasterBand(1).WriteArray(tilt)
    output.FlushCache()


if __name__ == "__main__":
    main(*sys.argv[1:])
