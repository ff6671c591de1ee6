"""Edits of a model file's JSON. Each gives a new model, so the old serves undo."""

from __future__ import annotations

import json
import re
from itertools import count
from typing import Any, Dict, NamedTuple, Sequence

from ..depth.axes import Point
from .freedom import renumbered

Model = Dict[str, Any]
Body = Dict[str, Any]

FIELDS = {"gravity": "mGal", "magnetic": "nT"}
FEWEST_POINTS = 3
_COLOURS = ["#e8897d", "#7fb2d9", "#9ccb86", "#e9c46a", "#b39ddb", "#80cbc4", "#d7a77b"]
_NUMBER_LIST = re.compile(r"\[\n[-+.,\deE\s]+\]")


class Vertex(NamedTuple):
    """Indices, from 0."""

    body: int
    point: int


def as_text(model: Model) -> str:
    """Indented, with each list of numbers on one line."""
    text = json.dumps(model, indent=2, ensure_ascii=False)
    return _NUMBER_LIST.sub(lambda found: json.dumps(json.loads(found[0])), text) + "\n"


def bodies_of(model: Model) -> list[Body]:
    return list(model.get("bodies", []))


def points_of(body: Body) -> list[Point]:
    return [(distance, depth) for distance, depth in body["points"]]


def place_of(model: Model, vertex: Vertex) -> Point:
    return points_of(model["bodies"][vertex.body])[vertex.point]


def name_of(body: Body, index: int) -> str:
    return str(body.get("name", f"body {index + 1}"))


def colour_of(body: Body, index: int) -> str:
    return str(body.get("colour", _COLOURS[index % len(_COLOURS)]))


def with_body(model: Model, index: int, body: Body | None) -> Model:
    """None removes it."""
    bodies = bodies_of(model)
    bodies[index : index + 1] = [] if body is None else [body]
    return {**model, "bodies": bodies}


def with_new_body(model: Model, points: Sequence[Point]) -> Model:
    """It gets a property for each field, which is free, and so is its shape."""
    bodies = bodies_of(model)
    taken = {name_of(body, index) for index, body in enumerate(bodies)}
    number = next(n for n in count(len(bodies) + 1) if f"body {n}" not in taken)
    properties: dict[str, float] = {}
    if "gravity" in model:
        properties["density"] = 200
    if "magnetic" in model and "intensity" in model["field"]:
        properties["susceptibility"] = 0.01
    elif "magnetic" in model:
        properties["magnetization"] = 0.5
    body: Body = {
        "type": "polygon",
        "name": f"body {number}",
        "colour": colour_of({}, number - 1),
        **properties,
        "points": [list(point) for point in points],
        "free": [{"what": what} for what in (*properties, "distance", "depth")],
    }
    return with_body(model, len(bodies), body)


def with_moves(model: Model, moves: dict[Point, Point]) -> Model:
    """Points that are equal are one vertex, so it moves in every body."""
    bodies = [
        {**body, "points": [list(moves.get(at, at)) for at in points_of(body)]}
        for body in bodies_of(model)
    ]
    return {**model, "bodies": bodies}


def with_point_apart(model: Model, vertex: Vertex, to: Point) -> Model:
    """Moves a vertex in one body only."""
    body = model["bodies"][vertex.body]
    points = list(body["points"])
    points[vertex.point] = list(to)
    return with_body(model, vertex.body, {**body, "points": points})


def with_point_between(model: Model, ends: tuple[Point, Point], new: Point) -> Model:
    """Splits a side, in every body that has it."""
    for index, body in enumerate(bodies_of(model)):
        points = points_of(body)
        sides = [{*side} for side in zip(points, [*points[1:], points[0]])]
        if {*ends} in sides:
            at = sides.index({*ends}) + 1
            grown = [*body["points"][:at], list(new), *body["points"][at:]]
            body = {**renumbered(body, at + 1, +1), "points": grown}
            model = with_body(model, index, body)
    return model


def without_vertex(model: Model, place: Point) -> Model:
    """A triangle keeps it."""
    for index, body in enumerate(bodies_of(model)):
        points = points_of(body)
        if place in points and len(points) > FEWEST_POINTS:
            at = points.index(place)
            fewer = [*body["points"][:at], *body["points"][at + 1 :]]
            body = {**renumbered(body, at + 1, -1), "points": fewer}
            model = with_body(model, index, body)
    return model


def as_dike(model: Model, index: int) -> Model:
    """Gives a body of four points a level top and base, and parallel sides."""
    points = points_of(model["bodies"][index])
    by_depth = sorted(points, key=lambda point: point[1])
    top_left, top_right = sorted(by_depth[:2])
    base_left, base_right = sorted(by_depth[2:])
    top = (top_left[1] + top_right[1]) / 2
    base = (base_left[1] + base_right[1]) / 2
    half_width = (top_right[0] - top_left[0]) / 2
    foot = (base_left[0] + base_right[0]) / 2
    moves = {
        top_left: (top_left[0], top),
        top_right: (top_right[0], top),
        base_right: (foot + half_width, base),
        base_left: (foot - half_width, base),
    }
    model = with_moves(model, moves)
    ordered = [list(point) for point in moves.values()]
    return with_body(model, index, {**model["bodies"][index], "points": ordered})
