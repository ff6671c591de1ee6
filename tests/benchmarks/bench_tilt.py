"""Tilt, file to file, beside SciPy, GMT's vertical derivative and a plain copy."""

from pathlib import Path

from benchmarks import harness
from benchmarks.surveys import write_survey

GAPS = "none", "ragged", "scattered"
ROUNDS, ROUNDS_WHEN_QUICK = 5, 15
CASES = [
    *[(1024, 1024, gaps) for gaps in ("none", "ragged")],
    *[(3001, 2003, gaps) for gaps in ("none", "ragged")],
    *[(4096, 4096, gaps) for gaps in GAPS],
]


def run(folder: Path) -> None:
    survey = folder / "survey.tif"
    commands: dict[str, harness.Command] = {
        "geogis": [harness.GEOGIS, "tilt", survey, "out.tif"],
        "SciPy": harness.peer("scipy_tilt.py", survey, "out.tif"),
        "gdal_translate": ["gdal_translate", "-co", "TILED=YES", survey, "out.tif"],
    }
    gmt: harness.Command = ["gmt", "grdfft", survey, "-D", "-Gout.tif=gd:GTiff"]
    harness.print_header("Grid", "40% gaps", *commands, "gmt grdfft -D")
    costs = {}
    for columns, rows, gaps in CASES:
        write_survey(survey, columns, rows, gaps)
        rounds = ROUNDS_WHEN_QUICK if columns == 1024 else ROUNDS
        costs[columns, gaps] = harness.compare(commands, folder, rounds)
        by_gmt = harness.run_once(gmt, folder) if gaps == "none" else "takes no gaps"
        cells = costs[columns, gaps].values()
        harness.print_row([f"{columns} × {rows}", gaps, *cells, by_gmt])

    for side, least in ((1024, 1.6), (4096, 3)):
        both = costs[side, "none"]
        speed = both["SciPy"].seconds / both["geogis"].seconds
        name = f"Times as fast as SciPy at {side}²"
        harness.print_target(name, speed, f"{least}", speed >= least)

    ours, theirs = costs[4096, "none"]["geogis"], costs[4096, "none"]["SciPy"]
    memory = ours.megabytes / theirs.megabytes
    harness.print_target("Share of its memory", memory, "0.6 at most", memory <= 0.6)
    _compare_gaps(folder)


def _compare_gaps(folder: Path) -> None:
    """In turns, since the machine's speed drifts between one row and the next."""
    commands: dict[str, harness.Command] = {}
    for gaps in GAPS:
        survey = write_survey(folder / f"{gaps}.tif", 4096, 4096, gaps)
        commands[gaps] = [harness.GEOGIS, "tilt", survey, "out.tif"]
    costs = harness.compare(commands, folder, ROUNDS_WHEN_QUICK)
    for gaps in GAPS[1:]:
        ratio = costs[gaps].seconds / costs["none"].seconds
        name = f"Time with {gaps} gaps"
        harness.print_target(name, ratio, "1.3 at most", ratio <= 1.3)
