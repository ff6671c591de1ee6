"""Ten edge filters through `edges`, beside ten separate runs."""

from pathlib import Path

from benchmarks import harness
from benchmarks.surveys import write_survey

FILTERS = "thg analytic-signal tilt theta itm tdx tahg tha hsv me".split()


def run(folder: Path) -> None:
    harness.print_header("Grid", "40% gaps", "edges", "Ten runs", "Share")
    worst = 0.0
    for side, gaps in (1024, "ragged"), (4096, "none"), (4096, "ragged"):
        survey = write_survey(folder / "survey.tif", side, side, gaps)
        commands: dict[str, harness.Command] = {
            name: [harness.GEOGIS, name, survey, "out.tif"] for name in FILTERS
        }
        choice = ["--filters", ",".join(FILTERS), "--overwrite"]
        commands["edges"] = [harness.GEOGIS, "edges", survey, "maps", *choice]
        costs = harness.compare(commands, folder, rounds=3)
        apart = sum(costs[name].seconds for name in FILTERS)
        share = costs["edges"].seconds / apart
        worst = max(worst, share)
        cells = [costs["edges"], f"{apart:.2f} s", f"{share:.2f}"]
        harness.print_row([f"{side}²", gaps, *cells])
    harness.print_target("Largest share", worst, "below 0.5", worst < 0.5)
