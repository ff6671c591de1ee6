"""The panel's steps: what they are called, and the recipe that they make."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import Any, Mapping

from ...errors import GeoGisError
from ...sidecar.catalogue import READING_OPTIONS
from ...sidecar.messages import Operation, Option, Step
from .choices import NO_FILTER, abbreviation

# What is stated of the grid, once for all steps.
FACTS = ("date", *READING_OPTIONS)
_MEMORY = "memory"
ANGLES = ("inclination", "declination")
_RECIPE_VERSION = 1


@dataclass
class Link:
    """One step, with those of its options that differ from their defaults."""

    operation: Operation
    values: dict[str, str] = field(default_factory=dict)

    @property
    def is_filter(self) -> bool:
        return self.operation.id != NO_FILTER

    @property
    def options(self) -> list[Option]:
        own = [option for option in self.operation.options if option.id not in FACTS]
        return own if self.is_filter else []

    @property
    def name(self) -> str:
        """Short, for its tab and for the result's file."""
        if not self.is_filter:
            return self.operation.title
        if self.operation.id == "derivative":
            return _derivative_name(self.values)
        # Its own name is as short as TDR, and plainer.
        short = "" if self.operation.id == "tilt" else abbreviation(self.operation)
        distances = [
            self.values.get(option.id, "")
            for option in self.options
            if option.required and option.unit == "m"
        ]
        return " ".join([short or self.operation.id.capitalize(), *distances]).strip()


def steps_of(links: list[Link], facts: Mapping[str, str]) -> list[Step]:
    """The first step reads the grid, so it gets the facts, and hands them on."""
    steps = [Step(link.operation.id, dict(link.values)) for link in _filters(links)]
    stated = dict(facts)
    if any(key.startswith(ANGLES) for key in steps[0].options):
        # Angles that are given take the place of those that a date would give.
        stated.pop("date", None)
    steps[0].options.update(stated)
    return steps


def recipe_text(steps: list[Step]) -> str:
    entries = [
        {
            "operation": step.operation,
            "options": {k: v for k, v in step.options.items() if k != _MEMORY},
        }
        for step in steps
    ]
    recipe = {"version": _RECIPE_VERSION, "steps": entries}
    return json.dumps(recipe, indent=2, ensure_ascii=False) + "\n"


def run_options(steps: list[Step]) -> dict[str, str]:
    """What belongs to the machine and not to the recipe."""
    return {_MEMORY: s.options[_MEMORY] for s in steps if _MEMORY in s.options}


def links_of(
    entries: list[dict[str, Any]], operations: Mapping[str, Operation]
) -> tuple[list[Link], list[str]]:
    """From a recipe's steps as the sidecar lists them. Also gives the titles of the
    facts that it stated of its own grid, which are left out."""
    links, left_out = [], []
    for entry in entries:
        # A standard map's history starts with a plain copy of its grid.
        is_copy = entry["operation"] == "convert"
        operation = operations.get(NO_FILTER if is_copy else entry["operation"])
        if operation is None or entry.keys() & {"inputs", "take"}:
            raise GeoGisError(
                f"The panel cannot show the step {entry['operation']} of this recipe. "
                'Use the tool "Run a recipe".'
            )
        texts = {key: _text(value) for key, value in entry["options"].items()}
        left_out += [
            o.title for o in operation.options if o.id in FACTS and o.id in texts
        ]
        link = Link(operation)
        link.values = {
            option.id: texts[option.id]
            for option in link.options
            if texts.get(option.id, option.default_value) != option.default_value
        }
        links.append(link)
    return _filters(links), left_out


def _filters(links: list[Link]) -> list[Link]:
    """A chain without any keeps one step, which shows the grid as it is."""
    return [link for link in links if link.is_filter] or links[:1]


def _text(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value)


def _derivative_name(values: Mapping[str, str]) -> str:
    order, direction = values.get("order", "1"), values.get("direction", "z")
    if direction == "z":
        return f"{order.replace('-', 'minus ')}VD"
    return f"D{direction}" if order == "1" else f"D{direction} order {order}"
