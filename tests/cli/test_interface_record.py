"""The check that keeps releases from breaking callers."""

import pytest

from interface_record import breaks

HEIGHT = {"kind": "NUMBER", "minimum": 0, "choices": ["auto"], "default_value": "5"}
RECORDED = {"operation up": {}, "operation up option height": HEIGHT}


def changed(**facts):
    return RECORDED | {"operation up option height": HEIGHT | facts}


@pytest.mark.parametrize(
    "current",
    [
        {"operation up": {}},
        changed(kind="INTEGER"),
        changed(minimum=1),
        changed(maximum=100),
        changed(choices=[]),
        changed(default_value="6"),
        changed(required=True),
        RECORDED | {"operation up option depth": {"required": True}},
    ],
)
def test_a_break_is_found(current):
    (found,) = breaks(RECORDED, current)
    assert found.startswith("operation up option")


@pytest.mark.parametrize(
    "current",
    [
        changed(minimum=-1, choices=["auto", "none"]),
        RECORDED | {"operation up option depth": {}},
        RECORDED
        | {"operation down": {}, "operation down option depth": {"required": 1}},
    ],
)
def test_growth_is_no_break(current):
    assert list(breaks(RECORDED, current)) == []
