"""Runs a geogis recipe on a Dask cluster, over one huge grid or a folder of surveys.

Every machine needs the same geogis, and must see the files under the same paths.
Run the same command again to resume a run that was stopped.
"""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from typing import Any

BAD_INPUT, CANCELLED = 2, 130
# A task whose geogis was killed, say for lack of memory, gets so many tries in all.
TRIES = 3


class Refused(Exception):
    """The message says what is wrong, and trying again would not help."""


def main() -> None:
    arguments = parse_arguments()
    work = os.path.abspath(arguments.work)
    files = [arguments.recipe, *filter(None, [arguments.input, arguments.output])]
    split = [arguments.geogis, "split", *files, "--work", work]
    split += ["--task-size", arguments.task_size] if arguments.task_size else []
    split += ["--overwrite"] if arguments.overwrite else []
    memory = ["--memory", arguments.memory] if arguments.memory else []
    try:
        with ThreadPoolExecutor() as background:
            # Dask takes as long to import as geogis takes to plan, so both run at once.
            planning = background.submit(call, split)
            from distributed import Client

        state = json.loads(planning.result())
        with Client(arguments.scheduler) as client:
            while state["tasks"]:
                task = [arguments.geogis, "task", work]
                run_round(client, [[*task, name, *memory] for name in state["tasks"]])
                state = json.loads(call(split))
    except (Refused, OSError) as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT)
    for report in state["reports"]:
        for warning in report["warnings"]:
            print(f"Warning: {warning}", file=sys.stderr)
    print(json.dumps({"reports": state["reports"]}))


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("recipe")
    parser.add_argument("input", nargs="?", help="in place of the recipe's own")
    parser.add_argument("output", nargs="?", help="in place of the recipe's own")
    parser.add_argument("--scheduler", required=True, help="such as tcp://host:8786")
    parser.add_argument("--work", required=True, help="a folder on shared storage")
    parser.add_argument("--geogis", default="geogis", help="the program's path")
    parser.add_argument("--memory", help="for each task, such as 2GB")
    parser.add_argument("--task-size", help="what each task writes, such as 256MB")
    parser.add_argument("--overwrite", action="store_true")
    return parser.parse_args()


def run_round(client: Any, commands: list[list[str]]) -> None:
    """Dask itself gives the tasks of a lost worker to another."""
    from distributed import KilledWorker, as_completed

    futures = client.map(call, commands, pure=False)
    names = {future.key: command[3] for future, command in zip(futures, commands)}
    for done, future in enumerate(as_completed(futures), 1):
        name = names[future.key]
        try:
            future.result()
        except KilledWorker as error:
            raise Refused(
                f"Task {name} was given up, since every worker that took it died. "
                "They may have run out of memory: give a smaller --memory, or start "
                "larger workers, and run the same command again to resume."
            ) from error
        print(f"Task {name} is done: {done} of {len(futures)}", file=sys.stderr)


def call(command: list[str]) -> str:
    for _ in range(TRIES):
        done = subprocess.run(command, capture_output=True, encoding="utf-8")
        if done.returncode == 0:
            return done.stdout
        if done.returncode > 0 and done.returncode != CANCELLED:
            break
    raise Refused(done.stderr.strip() or f"{command} ended with {done.returncode}")


if __name__ == "__main__":
    main()
