"""The plugin's codec against the official protobuf runtime, for every message."""

import dataclasses
import io
import struct
from contextlib import suppress

import pytest
from google.protobuf import json_format, message_factory
from google.protobuf.descriptor import FieldDescriptor as Field
from hypothesis import given
from hypothesis import strategies as st

from generate_messages import read_descriptors
from geogis_bridge.sidecar import messages, wire
from geogis_bridge.sidecar.grpc_web import RpcError, read_frames

OFFICIAL = {
    name.rpartition(".")[2]: kind
    for name, kind in message_factory.GetMessages(read_descriptors()).items()
}
SCALARS = {
    Field.TYPE_STRING: st.text(max_size=8) | st.just("é" * 200),
    Field.TYPE_BYTES: st.binary(),
    Field.TYPE_BOOL: st.booleans(),
    Field.TYPE_DOUBLE: st.floats(allow_nan=False),
    Field.TYPE_INT32: st.integers(-(2**31), 2**31 - 1),
    Field.TYPE_INT64: st.integers(-(2**63), 2**63 - 1),
    Field.TYPE_UINT32: st.integers(0, 2**32 - 1),
    Field.TYPE_UINT64: st.integers(0, 2**64 - 1),
}


def values_of(field):
    entry = field.message_type
    if entry and entry.GetOptions().map_entry:
        return st.dictionaries(*map(values_of, entry.fields), max_size=3)
    if entry:
        one = messages_of(entry.name)
    elif field.enum_type:
        one = st.sampled_from(getattr(messages, field.enum_type.name))
    else:
        one = SCALARS[field.type]
    return st.lists(one, max_size=3) if field.label == Field.LABEL_REPEATED else one


@st.composite
def messages_of(draw, name):
    """One of our messages, drawn from the official description of its fields."""
    chosen = {}
    for field in OFFICIAL[name].DESCRIPTOR.fields:
        if draw(st.booleans()):
            slot = field.containing_oneof or field
            chosen[slot.full_name] = field.name, draw(values_of(field))
    return getattr(messages, name)(**dict(chosen.values()))


def official_twin(ours):
    """Built field by field, so that our encoder plays no part."""
    if isinstance(ours, wire.Message):
        members = {f.name: getattr(ours, f.name) for f in dataclasses.fields(ours)}
        return OFFICIAL[type(ours).__name__](**official_twin(members))
    if isinstance(ours, dict):
        return {k: official_twin(v) for k, v in ours.items() if v is not None}
    if isinstance(ours, list):
        return [official_twin(each) for each in ours]
    return int(ours) if isinstance(ours, wire.Enum) else ours


@pytest.mark.parametrize("name", OFFICIAL)
@given(data=st.data())
def test_both_runtimes_read_what_the_other_writes(name, data):
    ours = data.draw(messages_of(name))
    theirs = official_twin(ours)

    assert OFFICIAL[name].FromString(ours.encode()) == theirs
    assert len(ours.encode()) == theirs.ByteSize()
    assert type(ours).decode(theirs.SerializeToString()) == ours
    as_json = json_format.MessageToDict(theirs, True, preserving_proto_field_name=True)
    assert type(ours).from_json(as_json) == ours


@given(st.integers(-(2**31), 2**31 - 1), st.integers(-(2**63), 2**63 - 1))
def test_signed_integers_match_the_official_runtime(small, large):
    from google.protobuf.wrappers_pb2 import Int32Value, Int64Value

    for codec, kind, value in (wire.INT32, Int32Value, small), (
        wire.INT64,
        Int64Value,
        large,
    ):
        assert kind.FromString(b"\x08" + codec.encode(value)).value == value
        assert codec.decode(kind(value=value).SerializeToString()[1:] or b"\0") == value


def test_what_a_newer_sidecar_adds_is_skipped():
    known = messages.Display(stops=[1.0]).encode()
    new_fields = b"\x78\x05" + b"\x72\x02hi" + b"\x6d" + bytes(4) + b"\x61" + bytes(8)
    new_ramp = b"\x08\x63"

    display = messages.Display.decode(new_fields + known + new_ramp)

    assert display == messages.Display(messages.Ramp.UNSPECIFIED, [1.0])


def test_a_oneof_holds_one_member():
    both = messages.Source(path="a").encode() + messages.Source(file_id="b").encode()

    assert messages.Source.decode(both) == messages.Source(file_id="b")
    with pytest.raises(ValueError):
        messages.Source(path="a", file_id="b").encode()


@given(messages_of("RunResponse"), st.binary(min_size=1, max_size=6), st.data())
def test_damaged_bytes_give_a_decode_error_or_a_sound_message(message, noise, data):
    encoded = message.encode()
    place = data.draw(st.integers(0, len(encoded)))

    with suppress(wire.DecodeError):
        read = messages.RunResponse.decode(
            encoded[:place] + noise + encoded[place + 1 :]
        )
        assert messages.RunResponse.decode(read.encode()).encode() == read.encode()


def frame(flags, payload):
    return struct.pack(">BI", flags, len(payload)) + payload


@given(st.lists(st.binary(), max_size=3), st.data())
def test_an_answer_cut_short_is_never_taken_for_a_whole_one(payloads, data):
    body = b"".join(frame(0, each) for each in payloads)
    body += frame(0x80, b"grpc-status: 0\r\n")
    cut = data.draw(st.integers(0, len(body) - 1))

    assert list(read_frames(io.BytesIO(body))) == payloads
    with pytest.raises(wire.DecodeError):
        list(read_frames(io.BytesIO(body[:cut])))


def test_a_failure_carries_its_status_and_text():
    trailers = b"Grpc-Status: 3\r\nGrpc-Message: 5%25 of %D9%86.tif: gaps\r\n"

    with pytest.raises(RpcError, match="5% of ن.tif: gaps") as raised:
        list(read_frames(io.BytesIO(frame(0x80, trailers))))
    assert raised.value.status == 3
