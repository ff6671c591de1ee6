"""The Preview call, from a standard gRPC client."""

import grpc
import numpy as np
import pytest

from support import NORTH_UP, Grid, survey_values, write_survey


def preview(server, pb, survey, columns, rows, transform, **more):
    request = pb.PreviewRequest(
        operation="tilt",
        inputs={"input": pb.Source(path=str(survey))},
        view=pb.View(columns=columns, rows=rows, transform=transform),
        **more,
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


def test_a_draft_comes_first_and_only_if_it_is_wanted(server, pb, tmp_path):
    large = write_survey(tmp_path / "large.tif", survey_values(1600, 1400))
    west, width, _, north, _, height = NORTH_UP
    view = 200, 175, (west, 8 * width, 0, north, 0, 8 * height)

    def parts(up, want_draft):
        asked = {"options": {"continue-up": up}, "want_draft": want_draft}
        return list(preview(server, pb, large, *view, **asked))

    parts("100", want_draft=True)
    draft, draft_pixels, legend, pixels = parts("200", want_draft=True)
    parts("300", want_draft=False)
    only_legend, only_pixels = parts("200", want_draft=False)

    assert draft.legend == pb.PreviewLegend(draft=True)
    assert len(draft_pixels.pixels) == len(pixels.pixels)
    assert (legend, pixels) == (only_legend, only_pixels)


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
