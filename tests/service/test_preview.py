"""The Preview call, from a standard gRPC client."""

import grpc
import numpy as np
import pytest

from support import NORTH_UP, Grid


def preview(server, pb, survey, columns, rows, transform):
    request = pb.PreviewRequest(
        operation="tilt",
        inputs={"input": pb.Source(path=str(survey))},
        view=pb.View(columns=columns, rows=rows, transform=transform),
    )
    return server.stub.Preview(request, metadata=server.signed)


def test_a_view_larger_than_one_message_arrives_whole(server, pb, survey):
    west, width, _, north, _, height = NORTH_UP
    zoomed = west, width / 15, 0, north, 0, height / 15

    first, *parts = preview(server, pb, survey, 96 * 15, 80 * 15, zoomed)

    assert (first.legend.title, first.legend.unit) == ("Tilt angle", "rad")
    pixels = np.frombuffer(b"".join(part.pixels for part in parts), np.uint8)
    clear = pixels.reshape(80 * 15, 96 * 15, 4)[..., 3] == 0
    np.testing.assert_array_equal(clear, Grid(survey).gaps.repeat(15, 0).repeat(15, 1))


def test_a_cancelled_call_gives_way_to_the_next(server, pb, survey):
    superseded = preview(server, pb, survey, 4000, 4000, NORTH_UP)
    next(superseded)

    superseded.cancel()

    assert next(preview(server, pb, survey, 96, 80, NORTH_UP)).legend.reused_input


def test_previews_that_nobody_reads_are_bounded(start_server, pb, survey):
    server = start_server("--max-jobs", "1")
    unread = [preview(server, pb, survey, 4000, 4000, NORTH_UP) for _ in range(2)]
    for call in unread:
        next(call)

    with pytest.raises(grpc.RpcError) as raised:
        next(preview(server, pb, survey, 96, 80, NORTH_UP))

    assert raised.value.code() == grpc.StatusCode.RESOURCE_EXHAUSTED


def test_a_view_without_a_place_is_refused(server, pb, survey):
    with pytest.raises(grpc.RpcError) as raised:
        list(preview(server, pb, survey, 96, 80, [1, 2, 3]))

    assert raised.value.code() == grpc.StatusCode.INVALID_ARGUMENT
    assert "six geotransform numbers" in raised.value.details()
