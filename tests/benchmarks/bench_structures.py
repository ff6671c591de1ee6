"""Structures beside lineaments, file to file, and their growth with the grid."""

from pathlib import Path

from benchmarks import harness
from benchmarks.bench_lineaments import CASES, SIDE, write_case


def run(folder: Path) -> None:
    survey = folder / "survey.tif"
    commands: dict[str, harness.Command] = {
        name: [harness.GEOGIS, name, survey, "out.gpkg"]
        for name in ("lineaments", "structures")
    }
    harness.print_header("Grid", *commands, "Ratio")
    seconds, ratios = {}, []
    sizes = [(case, SIDE) for case in CASES] + [(CASES[-1], SIDE // 2)]
    for case, side in sizes:
        write_case(survey, case, side)
        costs = harness.compare(commands, folder, rounds=1)
        seconds[side] = costs["structures"].seconds
        ratios.append(seconds[side] / costs["lineaments"].seconds)
        harness.print_row([f"{side}², {case}", *costs.values(), f"{ratios[-1]:.1f}"])
    worst, growth = max(ratios), seconds[SIDE] / seconds[SIDE // 2]
    harness.print_target("Structures over lineaments", worst, "3 at most", worst <= 3)
    harness.print_target("Time for 4 times the cells", growth, "4.4", growth <= 4.4)
