"""A derivative within a small memory, beside the same one in memory."""

import filecmp
from pathlib import Path

from benchmarks import harness
from benchmarks.surveys import write_survey


def run(folder: Path) -> None:
    measure(folder, 6000, "200MB", most_megabytes=350)


def measure(folder: Path, side: int, memory: str, most_megabytes: int) -> None:
    option = f"--memory {memory}"
    harness.print_header("Grid", "40% gaps", "In memory", option, "The two files")
    peak = 0.0
    for gaps in ("none", "ragged") if side < 10_000 else ("ragged",):
        survey = write_survey(folder / "survey.tif", side, side, gaps)
        command = [harness.GEOGIS, "derivative", survey, "--overwrite"]
        whole = harness.run_once([*command, "whole.tif", "--memory", "1TB"], folder)
        small = harness.run_once([*command, "small.tif", "--memory", memory], folder)
        same = filecmp.cmp(folder / "whole.tif", folder / "small.tif", shallow=False)
        verdict = "identical" if same else "DIFFERENT"
        harness.print_row([f"{side}²", gaps, whole, small, verdict])
        peak = max(peak, small.megabytes)
    harness.print_target("Peak MB", peak, f"{most_megabytes}", peak < most_megabytes)
