"""Messages in parts, beside their plain text, for a stock gRPC client."""

import grpc
import pytest

from service_support import by_path, refusal, run


def test_a_refusal_keeps_its_text_and_adds_a_trailer(server, pb, survey, out):
    with pytest.raises(grpc.RpcError) as raised:
        run(server, by_path(pb, "rtp", survey, out / "rtp.tif"))

    trailer = dict(raised.value.trailing_metadata())["geogis-wording-bin"]
    wording_type = type(pb.Result().warning_wordings.add())
    parts = wording_type.FromString(trailer).parts
    assert raised.value.details().startswith("rtp needs --inclination (Inclination)")
    assert "".join(part.text for part in parts) == raised.value.details()
    assert (parts[1].id, parts[1].title) == ("inclination", "Inclination")


def test_a_long_refusal_still_fits_a_clients_trailers(server, pb, survey, out):
    options = {"height": "x" * 5000}
    request = by_path(pb, "upward", survey, out / "up.tif", options=options)

    code, message = refusal(server, request)

    assert code == grpc.StatusCode.INVALID_ARGUMENT and options["height"] in message
