"""Runs every benchmark, or those named, and prints Markdown tables."""

import importlib
import os
import pkgutil
import sys
import tempfile
from pathlib import Path

PREFIX = "bench_"


def main(wanted: list[str]) -> None:
    modules = pkgutil.iter_modules([str(Path(__file__).parent)])
    names = [m.name[len(PREFIX) :] for m in modules if m.name.startswith(PREFIX)]
    for unknown in set(wanted) - set(names):
        sys.exit(f"There is no benchmark '{unknown}'. Choose from: {' '.join(names)}")
    print(f"{os.cpu_count()} cores; load {os.getloadavg()[0]:.1f} at the start")
    for name in wanted or names:
        module = importlib.import_module(f"benchmarks.{PREFIX}{name}")
        if wanted or not getattr(module, "ONLY_BY_NAME", False):
            print(f"\n## {name}", flush=True)
            with tempfile.TemporaryDirectory(prefix="geogis-bench-") as folder:
                module.run(Path(folder))


main(sys.argv[1:])
