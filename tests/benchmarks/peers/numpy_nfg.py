"""Scans N = 2..200 with NumPy's matrix product: numpy_nfg.py CSV DEPTH STEP OUT."""

import sys

import numpy as np

MOST = 200


def main(table: str, deepest: str, step: str, output: str) -> None:
    distance, g = np.loadtxt(table, delimiter=",", skiprows=1, unpack=True)
    length = distance[-1] - distance[0]
    depths = np.arange(0, float(deepest) + float(step) / 2, float(step))
    n = np.arange(1, MOST + 1)
    angles = np.pi * np.outer(n, distance - distance[0]) / length
    cosines, sines = np.cos(angles), np.sin(angles)
    coefficients = 2 / (len(g) - 1) * (sines @ g)
    curves = []
    for count in range(2, MOST + 1):
        k = n[:count]
        growth = np.exp(np.pi / length * np.outer(depths, k - count))
        terms = k * coefficients[:count] * np.sinc(k / count) ** 2 * growth
        gradient = np.sqrt(
            (terms @ cosines[:count]) ** 2 + (terms @ sines[:count]) ** 2
        )
        largest = gradient.max(axis=1) / gradient.mean(axis=1)
        curves.append((count, depths[largest.argmax()], largest.max()))
    np.savetxt(output, curves, delimiter=",")


main(*sys.argv[1:])
