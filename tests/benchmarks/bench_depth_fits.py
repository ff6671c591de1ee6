"""How near fit-anomaly comes to random bodies, and how often its errors cover them."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks import harness

TOP, INCLINATION = 100, 60
DISTANCES = np.linspace(-10 * TOP, 10 * TOP, 201)
BODIES, NOISE, SEED = 50, 0.02, 17
VALUES = {"depth": "depth_err", "product": "prod_err", "dip": "dip_err"}


@dataclass(frozen=True)
class Case:
    """Widths and heights are ranges, in depths to the top. A contact has no width."""

    title: str
    widths: tuple[float, float] | None
    heights: tuple[float, float]
    gravity: bool = False
    smoothing: int = 1


CASES = [
    Case("Thin magnetic dike", (0.05, 0.5), (5, 200)),
    Case("Thick magnetic dike", (0.5, 4), (5, 200)),
    Case(
        "Magnetic dike, noise smooth over half a depth", (0.05, 4), (5, 200), False, 5
    ),
    Case("Magnetic contact", None, (5, 200)),
    Case("Gravity dike", (0.05, 4), (3, 20), True),
    Case("Gravity contact", None, (1, 10), True),
]


def run(folder: Path) -> None:
    print("Median error, share within 5%, and shares within one and two stated errors")
    harness.print_header(
        "Body", "Top", "Width × contrast", "Dip", "Right shape", "Doubted"
    )
    random = np.random.default_rng(SEED)
    for case in CASES:
        truths = [_draw(case, random) for _ in range(BODIES)]
        profiles = [_noisy(_field(case, each), case, random) for each in truths]
        fits = _fit(case, profiles, folder)
        shape = "dike" if case.widths else "contact"
        right = [fit for fit in fits if fit["shape"] == shape]
        doubted = sum(not fit["one_body"] for fit in fits)
        scores = [_score(name, right, truths) for name in VALUES]
        shares = [f"{count / BODIES:.0%}" for count in (len(right), doubted)]
        harness.print_row([case.title, *scores, *shares])


def _draw(case: Case, random: np.random.Generator) -> dict[str, float]:
    def length(limits: tuple[float, float]) -> float:
        return float(TOP * np.exp(random.uniform(*np.log(limits))))

    width = length(case.widths) if case.widths else 1e9
    return {
        "depth": TOP,
        "middle": random.uniform(-TOP, TOP),
        "width": width,
        "product": width * (300 if case.gravity else 1),
        "height": length(case.heights),
        "dip": random.uniform(30, 150),
    }


def _field(case: Case, body: dict[str, float]) -> Any:
    """A sum of thin level strips, under a profile that runs along the declination."""
    edges = TOP * np.geomspace(1, 1 + body["height"] / TOP, 2001)
    depths = (edges[1:] + edges[:-1])[:, None] / 2
    shift = (depths - TOP) / np.tan(np.radians(body["dip"]))
    half = body["width"] / 2 if case.widths else 0
    near = body["middle"] - half + shift - DISTANCES + 1j * depths
    far = near + body["width"]
    if case.gravity:
        return 2 * 6.6743e-6 * 300 * np.diff(edges) @ np.angle(near / far)
    skew = np.exp(2j * np.radians(INCLINATION))
    return 200 * np.diff(edges) @ (skew * (1 / near - 1 / far)).real


def _noisy(field: Any, case: Case, random: np.random.Generator) -> Any:
    """The noise is a share of the anomaly's peak, and rides on a regional."""
    size = np.abs(field).max()
    white = random.normal(size=field.size + case.smoothing - 1)
    noise = np.convolve(white, np.full(case.smoothing, case.smoothing**-0.5), "valid")
    regional = 50 + 0.2 * DISTANCES / DISTANCES[-1]
    return field + size * (NOISE * noise + regional)


def _fit(case: Case, profiles: list[Any], folder: Path) -> list[dict[str, Any]]:
    rows = [
        (line + 1, distance, value)
        for line, profile in enumerate(profiles)
        for distance, value in zip(DISTANCES, profile)
    ]
    header = "line,distance,value"
    np.savetxt(folder / "lines.csv", rows, "%.9g", ",", header=header, comments="")
    magnetic = ["--inclination", str(INCLINATION), "--declination", "0"]
    field = ["--unit", "mGal"] if case.gravity else magnetic
    command = [harness.GEOGIS, "fit-anomaly", "lines.csv", "out.gpkg", *field]
    command += ["--azimuth", "0", "--json", "--overwrite"]
    done = subprocess.run(command, cwd=folder, capture_output=True, check=True)
    return list(json.loads(done.stdout)["results"]["bodies"])


def _score(name: str, fits: list[dict[str, Any]], truths: list[Any]) -> str:
    if not fits or fits[0][name] is None:
        return ""
    true = np.array([truths[fit["line"] - 1][name] for fit in fits])
    wrong = np.abs([fit[name] for fit in fits] - true)
    stated = np.array([fit[VALUES[name]] for fit in fits])
    shares = [wrong < 0.05 * true, wrong < stated, wrong < 2 * stated]
    within, once, twice = (f"{np.mean(each):.0%}" for each in shares)
    return f"{np.median(wrong / true):.1%}, {within}; {once}, {twice}"
