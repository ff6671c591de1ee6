"""Tilt, file to file, beside SciPy, GMT's vertical derivative and a plain copy."""

from pathlib import Path

from benchmarks import harness
from benchmarks.surveys import write_survey

CASES = [
    *[(1024, 1024, gaps) for gaps in ("none", "ragged")],
    *[(3001, 2003, gaps) for gaps in ("none", "ragged")],
    *[(4096, 4096, gaps) for gaps in ("none", "ragged", "scattered")],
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
        costs[columns, gaps] = harness.compare(commands, folder)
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
    for gaps in ("ragged", "scattered"):
        ratio = costs[4096, gaps]["geogis"].seconds / ours.seconds
        name = f"Time with {gaps} gaps"
        harness.print_target(name, ratio, "1.3 at most", ratio <= 1.3)
