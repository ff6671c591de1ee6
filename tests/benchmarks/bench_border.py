"""What predicting the field past the border costs, beside reflecting it."""

from pathlib import Path

from benchmarks import harness
from benchmarks.surveys import write_survey

OPERATIONS: dict[str, list[str]] = {
    "derivative": [],
    "rtp": ["--inclination", "-53", "--declination", "7"],
}


def run(folder: Path) -> None:
    survey = folder / "survey.tif"
    ways: dict[str, list[str]] = {
        "--pad reflect": ["--pad", "reflect"],
        "--pad auto": [],
        "With --error": ["--error", "out-error.tif"],
    }
    harness.print_header("Operation", "Grid", *ways)
    for side in (1024, 4096):
        write_survey(survey, side, side)
        for operation, options in OPERATIONS.items():
            command = [harness.GEOGIS, operation, survey, "out.tif", *options]
            commands = {way: [*command, *extra] for way, extra in ways.items()}
            costs = harness.compare(commands, folder, rounds=3)
            harness.print_row([operation, f"{side}²", *costs.values()])
