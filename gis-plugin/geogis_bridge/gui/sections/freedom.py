"""Reads and edits a "free" list. Points count from 1 here, as in the file."""

from __future__ import annotations

from typing import Any, Dict

Entry = Dict[str, Any]
Owner = Dict[str, Any]

AXES = ("distance", "depth")
DIKE = "As a dike (four vertices)"
SHAPES: dict[str, list[Entry]] = {
    "Fixed": [],
    "Every vertex": [{"what": "distance"}, {"what": "depth"}],
    "Depths only": [{"what": "depth"}],
    "Moves as a whole": [{"what": axis, "together": True} for axis in AXES],
    DIKE: [
        {"what": "depth", "points": [1, 2], "together": True},
        {"what": "distance", "together": True},
        {"what": "distance", "points": [2, 3], "together": True},
        {"what": "distance", "points": [3, 4], "together": True},
    ],
}


def entry_for(owner: Owner, what: str, point: int | None = None) -> Entry | None:
    """The one that frees a property, or a coordinate of a point."""
    found = (each for each in _entries(owner) if _covers(each, what, point))
    return next(found, None)


def shape_of(body: Owner) -> str | None:
    """None where the free points are none of SHAPES."""
    own = [each for each in _entries(body) if _what(each) in AXES]
    return next((name for name, entries in SHAPES.items() if entries == own), None)


def with_shape(body: Owner, shape: str) -> Owner:
    properties = [each for each in _entries(body) if _what(each) not in AXES]
    return {**body, "free": [*properties, *SHAPES[shape]]}


def with_free(
    owner: Owner, what: str, point: int | None, bounds: dict[str, float] | None
) -> Owner:
    """`bounds` may hold "min" and "max". None fixes the value."""
    old = entry_for(owner, what, point)
    if old is not None and old.get("together") and bounds is not None:
        group = {key: value for key, value in old.items() if key not in ("min", "max")}
        entries = [
            {**group, **bounds} if each is old else each for each in _entries(owner)
        ]
        return {**owner, "free": entries}
    entries = []
    for each in _entries(owner):
        if not _covers(each, what, point):
            entries.append(each)
        elif point is not None:
            numbers = each.get("points", range(1, len(owner["points"]) + 1))
            entries.append({**each, "points": [n for n in numbers if n != point]})
    if bounds is not None:
        which = {} if point is None else {"points": [point]}
        entries.append({"what": what, **which, **bounds})
    return _with_entries(owner, entries)


def renumbered(body: Owner, point: int, change: int) -> Owner:
    """For a point that is about to be inserted (+1) or removed (-1)."""

    def shifted(entry: Entry) -> Entry:
        if "points" not in entry:
            return entry
        kept = [n for n in entry["points"] if change > 0 or n != point]
        return {**entry, "points": [n + change if n >= point else n for n in kept]}

    return _with_entries(body, [shifted(each) for each in _entries(body)])


def _with_entries(owner: Owner, entries: list[Entry]) -> Owner:
    return {**owner, "free": [each for each in entries if each.get("points") != []]}


def _entries(owner: Owner) -> list[Entry]:
    return list(owner.get("free", []))


def _what(entry: Entry) -> str:
    return str(entry["what"]).strip().lower()


def _covers(entry: Entry, what: str, point: int | None) -> bool:
    return _what(entry) == what and point in entry.get("points", [point])
