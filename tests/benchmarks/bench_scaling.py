"""Each family of operations at a usual size and at ten times that, less start-up."""

import math
import shutil
from collections.abc import Callable, Sequence
from pathlib import Path

from osgeo import gdal

from benchmarks import harness
from benchmarks import scaling_inputs as inputs
from benchmarks.harness import Cost

GROWTH = 10
# How much n log n grows, from a million.
N_LOG_N = GROWTH * 7 / 6
# A smaller cost is lost in the scatter of start-up, and gives no ratio.
LEAST = Cost(seconds=0.04, megabytes=10)
# A tiny input, with this share of the usual one, shows start-up and other fixed costs.
TINY_SHARE = 1 / 20
ENOUGH_SECONDS, MOST_ROUNDS = 0.8, 7
UTM = "--crs EPSG:32753"

Writer = Callable[[Path, int], None]


class Family:
    """Commands that share their input files."""

    def __init__(self, unit: str, size: int, write: Writer, *commands: str) -> None:
        self.usual = f"{size:,} {unit}"
        tiny = round(TINY_SHARE * size)
        self.sizes = tiny, tiny + size, tiny + GROWTH * size
        self.write = write
        self.commands = commands


FAMILIES = [
    Family(
        "cells",
        2_000_000,
        inputs.write_grid,
        "derivative survey.tif out.tif",
        "tilt survey.tif out.tif --denoise auto",
        "rtp survey.tif out.tif --inclination -55 --declination 5",
        "residual survey.tif out.tif --degree 5",
        "tahg survey.tif out.tif",
        "nstd survey.tif out.tif",
        "tensor survey.tif out.tif",
        "spectrum survey.tif out.csv",
        "microlevel survey.tif out.tif --line-spacing 200 --line-azimuth 90",
        "isostatic survey.tif out.tif --dem dem.tif",
    ),
    Family(
        "cells",
        700_000,
        inputs.write_parts,
        "model model.json out.tif",
        f"grid lines.csv out.tif --value v --cell 50 {UTM}",
        "knit halves out.tif",
        "export survey.tif out.png",
    ),
    Family(
        "cells",
        500_000,
        inputs.write_rocks,
        "lineaments rocks.tif out.gpkg",
        "structures rocks.tif out.gpkg",
        "contacts rocks.tif out.gpkg",
        "worms rocks.tif out.gpkg",
        "euler rocks.tif out.gpkg --index 1 --denoise auto",
        "spi rocks.tif out.gpkg",
        "tilt-depth rocks.tif out.gpkg --denoise auto",
    ),
    Family(
        "cells",
        100_000,
        inputs.write_rocks,
        "euler-inversion rocks.tif out.gpkg",
        "nfg-volume rocks.tif out.tif --max-depth 1000 --harmonics 60",
    ),
    Family(
        "lines",
        1000,
        inputs.write_lines,
        "compare-faults lines.geojson out.gpkg --faults faults.geojson",
    ),
    Family(
        "lines",
        6000,
        inputs.write_lines,
        "lineament-density lines.geojson out.tif",
    ),
    Family(
        "cells",
        8000,
        inputs.write_gravity,
        "invert gravity.tif out.tif --height 50 --depth 800 --layer 50 --cell 50",
        "basement gravity.tif out.tif --contrast -400 --cell 50",
    ),
    Family(
        "voxels",
        600_000,
        inputs.write_voxels,
        "model-field model.tif out.tif --height 50",
        "model-bodies model.tif out.gpkg --threshold 200",
    ),
    Family(
        "stations",
        30_000,
        inputs.write_stations,
        f"gravity-reduce stations.csv out.csv {UTM}",
    ),
    Family(
        "stations",
        4000,
        inputs.write_stations,
        f"terrain stations.csv out.csv --dem dem.tif {UTM}",
    ),
    Family(
        "readings",
        50_000,
        inputs.write_flight,
        f"compensate flight.csv out.csv --time-unit unix {UTM}",
        f"mag-reduce flight.csv out.csv --time-unit unix --heading auto {UTM}",
        f"level flight.csv out.csv {UTM}",
    ),
    Family(
        "points",
        1900,
        inputs.write_profile,
        "nfg profile.csv out.tif --max-depth 5000 --depth-step 50",
        "fit-section section.json out.json",
    ),
]


def run(folder: Path) -> None:
    gdal.UseExceptions()
    titles = "Usual size", "Start-up", "Usual", "Ten times", "Time ×", "Memory ×"
    harness.print_header("Operation", *titles)
    times, memories = {}, {}
    for family in FAMILIES:
        folders = [folder / str(size) for size in family.sizes]
        for size, place in zip(family.sizes, folders):
            place.mkdir()
            family.write(place, size)
        for line in family.commands:
            name, *arguments = line.split()
            start_up, usual, large = _costs([harness.GEOGIS, name, *arguments], folders)
            times[name] = _growth(usual.seconds, large.seconds, LEAST.seconds)
            memories[name] = _growth(usual.megabytes, large.megabytes, LEAST.megabytes)
            ratios = _shown(times[name]), _shown(memories[name])
            harness.print_row([name, family.usual, start_up, usual, large, *ratios])
        for place in folders:
            shutil.rmtree(place)
    _print_worst("time", times, N_LOG_N)
    _print_worst("memory", memories, GROWTH)


def _costs(command: harness.Command, folders: Sequence[Path]) -> tuple[Cost, ...]:
    """That of the tiny input, and what the usual and the large one add to it."""
    tiny: list[Cost] = []
    usual: list[Cost] = []
    large: list[Cost] = []
    while len(usual) < 2 or _is_unsteady(usual, tiny):
        tiny.append(harness.run_once(command, folders[0]))
        usual.append(harness.run_once(command, folders[1]))
    while not large or _is_unsteady(large, tiny):
        large.append(harness.run_once(command, folders[2]))
    return _least(tiny), _added(usual, tiny), _added(large, tiny)


def _is_unsteady(runs: list[Cost], tiny: list[Cost]) -> bool:
    """The less time an input adds to start-up, the more rounds it needs."""
    measured = len(runs) * _added(runs, tiny).seconds
    return measured < ENOUGH_SECONDS and len(runs) < MOST_ROUNDS


def _added(runs: list[Cost], tiny: list[Cost]) -> Cost:
    whole, fixed = _least(runs), _least(tiny)
    return Cost(whole.seconds - fixed.seconds, whole.megabytes - fixed.megabytes)


def _least(runs: list[Cost]) -> Cost:
    """A disturbance can only add to a cost."""
    return Cost(min(run.seconds for run in runs), min(run.megabytes for run in runs))


def _growth(usual: float, large: float, least: float) -> float:
    return large / usual if usual >= least else math.nan


def _shown(growth: float) -> str:
    return "too little to tell" if math.isnan(growth) else f"{growth:.1f}"


def _print_worst(what: str, growths: dict[str, float], most: float) -> None:
    known = {name: each for name, each in growths.items() if not math.isnan(each)}
    name = max(known, key=known.__getitem__)
    title = f"Greatest growth of {what}, in {name}"
    harness.print_target(title, known[name], f"{most:.1f}", known[name] <= most)
