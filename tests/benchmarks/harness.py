"""Times whole processes, file to file, beside their peers."""

import os
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

REPOSITORY = Path(__file__).resolve().parents[2]
GEOGIS = os.environ.get("GEOGIS_SIDECAR", str(REPOSITORY / "build" / "geogis"))
SHARED_DATA = Path(
    os.environ.get("GEOGIS_SHARED", REPOSITORY.parent / "shared"), "data"
)

Command = Sequence[object]


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def peer(script: str, *arguments: object) -> Command:
    return [sys.executable, Path(__file__).parent / "peers" / script, *arguments]


def run_once(command: Command, folder: Path) -> Cost:
    """Runs in folder, and deletes whatever an earlier run left there as out*.*."""
    for old in folder.glob("out*.*"):
        shutil.rmtree(old) if old.is_dir() else old.unlink()
    # GNU time forks from a small process, so our own memory is not counted.
    timed = ["/usr/bin/time", "-f", "%M", *map(str, command)]
    start = time.perf_counter()
    done = subprocess.run(timed, cwd=folder, capture_output=True, text=True)
    seconds = time.perf_counter() - start
    if done.returncode != 0:
        sys.exit(f"{' '.join(timed[3:])} failed:\n{done.stderr}")
    return Cost(seconds, int(done.stderr.split()[-1]) * 1024 / 1e6)


def compare(
    commands: Mapping[str, Command], folder: Path, rounds: int = 5
) -> dict[str, Cost]:
    """Median time and peak memory. The commands take turns, so all meet one machine."""
    costs: dict[str, list[Cost]] = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            costs[name].append(run_once(command, folder))
    return {
        name: Cost(
            statistics.median(cost.seconds for cost in runs),
            max(cost.megabytes for cost in runs),
        )
        for name, runs in costs.items()
    }


def print_header(*titles: str) -> None:
    print()
    print_row(titles)
    print("|" + "---|" * len(titles))


def print_row(cells: Iterable[object]) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def print_target(name: str, value: float, goal: str, met: bool) -> None:
    print(f"\n{name}: {value:.2f} (target {goal}): {'met' if met else 'MISSED'}")
