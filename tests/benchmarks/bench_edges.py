"""Ten edge filters through `edges`, beside ten separate runs."""

import shlex
from pathlib import Path

from benchmarks import harness
from benchmarks.surveys import write_survey

FILTERS = "thg analytic-signal tilt theta itm tdx tahg tha hsv me".split()


def run(folder: Path) -> None:
    harness.print_header("Grid", "40% gaps", "edges", "Ten runs", "Share")
    worst = 0.0
    for side, gaps in (1024, "ragged"), (4096, "none"), (4096, "ragged"):
        survey = write_survey(folder / "survey.tif", side, side, gaps)
        # Either way, ten new files are written and kept.
        program = shlex.quote(harness.GEOGIS)
        apart = [f"{program} {name} survey.tif out-{name}.tif" for name in FILTERS]
        choice = ["--filters", ",".join(FILTERS)]
        commands: dict[str, harness.Command] = {
            "edges": [harness.GEOGIS, "edges", survey, "out.maps", *choice],
            "apart": ["sh", "-c", " && ".join(apart)],
        }
        costs = harness.compare(commands, folder, rounds=3)
        share = costs["edges"].seconds / costs["apart"].seconds
        worst = max(worst, share)
        cells = [*costs.values(), f"{share:.2f}"]
        harness.print_row([f"{side}²", gaps, *cells])
    harness.print_target("Largest share", worst, "below 0.5", worst < 0.5)
