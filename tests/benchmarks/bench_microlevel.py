"""Microlevelling beside tilt, file to file, for lines of any direction and spacing."""

from pathlib import Path

from benchmarks import harness
from benchmarks.surveys import write_survey

SIDE = 4096
# For each kind of gaps: the lines' spacing in metres, and their azimuth.
CASES = {"none": [(200, 90), (200, 25), (2000, 140)], "ragged": [(400, 25)]}


def run(folder: Path) -> None:
    survey = folder / "survey.tif"
    titles = "40% gaps", "Line spacing", "Azimuth", "tilt", "microlevel", "Ratio"
    harness.print_header(*titles)
    ratios = []
    for gaps, layouts in CASES.items():
        write_survey(survey, SIDE, SIDE, gaps)
        commands = {str(layout): _microlevel(survey, *layout) for layout in layouts}
        commands["tilt"] = [harness.GEOGIS, "tilt", survey, "out.tif"]
        costs = harness.compare(commands, folder, rounds=3)
        tilt = costs.pop("tilt")
        for (spacing, azimuth), cost in zip(layouts, costs.values()):
            ratios.append(cost.seconds / tilt.seconds)
            case = gaps, f"{spacing} m", f"{azimuth}°"
            harness.print_row([*case, tilt, cost, f"{ratios[-1]:.1f}"])
    worst = max(ratios)
    harness.print_target("Microlevel over tilt", worst, "5 at most", worst <= 5)


def _microlevel(survey: Path, spacing: int, azimuth: int) -> harness.Command:
    lines = "--line-spacing", spacing, "--line-azimuth", azimuth
    return [harness.GEOGIS, "microlevel", survey, "out.tif", *lines]
