"""ComputeSection, from a client other than the plugin's."""

import json
import math

import grpc
import pytest

from service_support import failure
from support import eventually

pytestmark = pytest.mark.slow

Code = grpc.StatusCode


def cylinder(corners=360, readings=3):
    """Of radius 100 m and 1000 kg/m³, with its axis 500 m under the first reading."""
    angles = [math.tau * n / corners for n in range(corners)]
    points = [[100 * math.cos(each), 500 + 100 * math.sin(each)] for each in angles]
    return json.dumps(
        {
            "version": 1,
            "profile": {},
            "gravity": {"distance": [500 * n for n in range(readings)], "value": 0},
            "bodies": [{"type": "polygon", "density": 1000, "points": points}],
        }
    )


def compute(server, pb, **fields):
    request = pb.ComputeSectionRequest(**fields)
    return server.stub.ComputeSection(request, metadata=server.signed)


def test_the_last_eight_sections_are_held(server, pb):
    ids = [compute(server, pb, model=cylinder()).section_id for _ in range(9)]

    (curve,) = compute(server, pb, section_id=ids[1]).curves
    peak = 2 * math.pi * 6.6743e-6 * 1000 * 100**2 / 500
    assert curve.computed == pytest.approx([peak, peak / 2, peak / 5], rel=1e-4)
    assert failure(compute, server, pb, section_id=ids[0])[0] == Code.NOT_FOUND


@pytest.mark.parametrize(
    "model, move, words",
    [
        ("", None, "not valid JSON"),
        (cylinder(corners=5001), None, "from 3 to 5000 points"),
        (cylinder(readings=20001), None, "from 2 to 20000"),
        (cylinder(), {"to_depth": math.nan}, "finite"),
    ],
    ids=["empty", "points", "readings", "move"],
)
def test_bad_input_is_refused(server, pb, model, move, words):
    code, message = failure(compute, server, pb, model=model, move=move)

    assert code == Code.INVALID_ARGUMENT and words in message


def test_a_text_past_the_limit_of_a_message_is_refused(server, pb):
    text = cylinder() + " " * (4 << 20)

    assert failure(compute, server, pb, model=text)[0] == Code.RESOURCE_EXHAUSTED


def test_sections_past_the_limit_are_refused_until_one_ends(start_server, pb):
    server = start_server("--max-jobs", "1")
    slow = pb.ComputeSectionRequest(model=cylinder(corners=5000, readings=20000))
    ask = server.stub.ComputeSection.future
    calls = [ask(slow, metadata=server.signed) for _ in range(6)]

    def is_refused():
        return any("--max-jobs" in (c.details() or "") for c in calls if c.done())

    def is_admitted():
        try:
            return compute(server, pb, model=cylinder()).curves
        except grpc.RpcError:
            return False

    assert eventually(is_refused)
    for call in calls:
        call.cancel()
    assert eventually(is_admitted)
