"""A grid of 400 million cells. It needs 20 GB of disk, and 12 GB for the peer run."""

from pathlib import Path

from benchmarks.bench_disk import measure

ONLY_BY_NAME = True


def run(folder: Path) -> None:
    measure(folder, 20_000, "1.5GB", most_megabytes=2000)
