"""A small proto3 codec, because QGIS on Windows and macOS ships no protobuf.

A message is a dataclass whose fields are declared with `single`, `optional`,
`repeated` and `mapping`. Unknown fields are skipped, and an unknown enum value
reads as the enum's zero, so a newer sidecar can still be understood.
"""

from __future__ import annotations

import base64
import dataclasses
import enum
import struct
from typing import Any, Iterator, TypeVar

M = TypeVar("M", bound="Message")

_VARINT, _FIXED64, _DELIMITED, _FIXED32 = 0, 1, 2, 5
_FIXED_SIZES = {_FIXED64: 8, _FIXED32: 4}
_UINT64_MASK = (1 << 64) - 1


class DecodeError(ValueError):
    """The bytes are not a message of the expected type."""


class _Codec:
    """One field type. Payloads exclude the tag and any length prefix."""

    wire_type = _DELIMITED
    zero: Any = None

    def encode(self, value: Any) -> bytes:
        raise NotImplementedError

    def decode(self, payload: bytes) -> Any:
        raise NotImplementedError

    def from_json(self, value: Any) -> Any:
        return type(self.zero)(value)


class _String(_Codec):
    zero = ""

    def encode(self, value: str) -> bytes:
        return value.encode("utf-8")

    def decode(self, payload: bytes) -> str:
        try:
            return payload.decode("utf-8")
        except UnicodeDecodeError as error:
            raise DecodeError("a string is not UTF-8") from error


class _Bytes(_Codec):
    zero = b""

    def encode(self, value: bytes) -> bytes:
        return value

    def decode(self, payload: bytes) -> bytes:
        return payload

    def from_json(self, value: str) -> bytes:
        return base64.b64decode(value)


class _Double(_Codec):
    wire_type = _FIXED64
    zero = 0.0

    def encode(self, value: float) -> bytes:
        return struct.pack("<d", value)

    def decode(self, payload: bytes) -> float:
        return float(struct.unpack("<d", payload)[0])


class _Integer(_Codec):
    wire_type = _VARINT
    zero = 0

    def __init__(self, bits: int, signed: bool) -> None:
        self._span = 1 << bits
        self._lowest = -(self._span // 2) if signed else 0

    def encode(self, value: int) -> bytes:
        if not self._lowest <= value < self._lowest + self._span:
            raise ValueError(f"{value} does not fit its field")
        return _varint(value & _UINT64_MASK)

    def decode(self, payload: bytes) -> int:
        return (_read_varint(payload, 0)[0] - self._lowest) % self._span + self._lowest


class _Bool(_Codec):
    wire_type = _VARINT
    zero = False

    def encode(self, value: bool) -> bytes:
        return _varint(int(value))

    def decode(self, payload: bytes) -> bool:
        return _read_varint(payload, 0)[0] != 0


STRING, BYTES, DOUBLE, BOOL = _String(), _Bytes(), _Double(), _Bool()
INT32, UINT32 = _Integer(32, signed=True), _Integer(32, signed=False)
INT64, UINT64 = _Integer(64, signed=True), _Integer(64, signed=False)


class Enum(enum.IntEnum):
    """Members drop the prefix of their proto names: Ramp.FIELD is RAMP_FIELD."""

    @classmethod
    def _missing_(cls, value: object) -> Enum:
        return cls(0)


class _EnumCodec(_Codec):
    wire_type = _VARINT

    def __init__(self, kind: type[Enum]) -> None:
        self._kind = kind
        self.zero = kind(0)

    def encode(self, value: Enum) -> bytes:
        return INT32.encode(value)

    def decode(self, payload: bytes) -> Enum:
        return self._kind(INT32.decode(payload))

    def from_json(self, value: str | int) -> Enum:
        if isinstance(value, int):
            return self._kind(value)
        prefix = enum_prefix(self._kind.__name__)
        named = (member for member in self._kind if prefix + member.name == value)
        return next(named, self._kind(0))


def enum_prefix(enum_name: str) -> str:
    """DataKind gives DATA_KIND_, as `buf lint` demands."""
    words = "".join("_" + c if c.isupper() else c for c in enum_name)
    return words.lstrip("_").upper() + "_"


class _MessageCodec(_Codec):
    def __init__(self, kind: type[Message]) -> None:
        self._kind = kind

    def encode(self, value: Message) -> bytes:
        return value.encode()

    def decode(self, payload: bytes) -> Message:
        return self._kind.decode(payload)

    def from_json(self, value: dict[str, Any]) -> Message:
        return self._kind.from_json(value)


class _MapEntry(_Codec):
    """On the wire, a map is a list of messages with the key as 1 and the value as 2."""

    def __init__(self, value: _Codec) -> None:
        self.value = value

    def encode(self, value: tuple[str, Any]) -> bytes:
        key, item = value
        return _record(1, _DELIMITED, STRING.encode(key)) + _record(
            2, self.value.wire_type, self.value.encode(item)
        )

    def decode(self, payload: bytes) -> tuple[str, Any]:
        parts = {(number, kind): part for number, kind, part in _records(payload)}
        item = parts.get((2, self.value.wire_type))
        if item is None and self.value.wire_type != _DELIMITED:
            value = self.value.zero
        else:
            value = self.value.decode(item or b"")
        return STRING.decode(parts.get((1, _DELIMITED), b"")), value


@dataclasses.dataclass(frozen=True)
class _Field:
    number: int
    codec: _Codec
    repeated: bool = False
    # Sent even when it holds its zero, so that the reader can tell it from unset.
    has_presence: bool = False
    oneof: str = ""

    @property
    def packed(self) -> bool:
        return self.repeated and self.codec.wire_type != _DELIMITED

    def encode(self, value: Any) -> bytes:
        if value is None:
            return b""
        if isinstance(self.codec, _MapEntry):
            items = value.items()
        else:
            items = value if self.repeated else [value]
        payloads = [self.codec.encode(item) for item in items]
        if self.packed and payloads:
            return _record(self.number, _DELIMITED, b"".join(payloads))
        # Comparing bytes rather than values keeps -0.0.
        if not (self.repeated or self.has_presence):
            if payloads[0] == self.codec.encode(self.codec.zero):
                return b""
        return b"".join(_record(self.number, self.codec.wire_type, p) for p in payloads)

    def decode(self, wire_type: int, payload: bytes) -> Iterator[Any]:
        if wire_type == self.codec.wire_type:
            yield self.codec.decode(payload)
        elif self.packed and wire_type == _DELIMITED:
            position = 0
            while position < len(payload):
                item, position = _read_payload(payload, position, self.codec.wire_type)
                yield self.codec.decode(item)

    def from_json(self, value: Any) -> Any:
        if isinstance(self.codec, _MapEntry):
            return {key: self.codec.value.from_json(v) for key, v in value.items()}
        if self.repeated:
            return [self.codec.from_json(item) for item in value]
        return self.codec.from_json(value)


class Message:
    @classmethod
    def _fields(cls: Any) -> dict[str, _Field]:
        return {each.name: each.metadata["wire"] for each in dataclasses.fields(cls)}

    def encode(self) -> bytes:
        fields = self._fields().items()
        oneofs = [
            f.oneof for n, f in fields if f.oneof and getattr(self, n) is not None
        ]
        if len(oneofs) != len(set(oneofs)):
            raise ValueError(f"{self!r} sets two members of a oneof")
        return b"".join(field.encode(getattr(self, name)) for name, field in fields)

    @classmethod
    def decode(cls: type[M], data: bytes) -> M:
        message = cls()
        by_number = {f.number: (name, f) for name, f in cls._fields().items()}
        for number, wire_type, payload in _records(data):
            if number in by_number:
                name, field = by_number[number]
                if field.packed and field.codec is DOUBLE and wire_type == _DELIMITED:
                    getattr(message, name).extend(_doubles(payload))
                    continue
                for value in field.decode(wire_type, payload):
                    message._store(name, field, value)
        return message

    @classmethod
    def from_json(cls: type[M], members: dict[str, Any]) -> M:
        """Reads parsed proto3 JSON that keeps the protos' own field names."""
        message = cls()
        for name, field in cls._fields().items():
            if members.get(name) is not None:
                setattr(message, name, field.from_json(members[name]))
        return message

    def _store(self, name: str, field: _Field, value: Any) -> None:
        if isinstance(field.codec, _MapEntry):
            getattr(self, name).update([value])
        elif field.repeated:
            getattr(self, name).append(value)
        else:
            if field.oneof:
                for rival_name, rival in self._fields().items():
                    if rival.oneof == field.oneof:
                        setattr(self, rival_name, None)
            setattr(self, name, value)


def single(number: int, kind: Any) -> Any:
    field = _Field(number, _codec(kind))
    return dataclasses.field(default=field.codec.zero, metadata={"wire": field})


def optional(number: int, kind: Any, oneof: str = "") -> Any:
    field = _Field(number, _codec(kind), has_presence=True, oneof=oneof)
    return dataclasses.field(default=None, metadata={"wire": field})


def repeated(number: int, kind: Any) -> Any:
    field = _Field(number, _codec(kind), repeated=True)
    return dataclasses.field(default_factory=list, metadata={"wire": field})


def mapping(number: int, value_kind: Any) -> Any:
    """A map whose keys are strings."""
    field = _Field(number, _MapEntry(_codec(value_kind)), repeated=True)
    return dataclasses.field(default_factory=dict, metadata={"wire": field})


def _codec(kind: Any) -> _Codec:
    if isinstance(kind, _Codec):
        return kind
    return _EnumCodec(kind) if issubclass(kind, Enum) else _MessageCodec(kind)


def _doubles(payload: bytes) -> tuple[float, ...]:
    """All at once, since a dragged vertex brings thousands in each answer."""
    count, left_over = divmod(len(payload), _FIXED_SIZES[_FIXED64])
    if left_over:
        raise DecodeError("a field is cut short")
    return struct.unpack(f"<{count}d", payload)


def _varint(value: int) -> bytes:
    encoded = bytearray()
    while value > 0x7F:
        encoded.append(value & 0x7F | 0x80)
        value >>= 7
    encoded.append(value)
    return bytes(encoded)


def _record(number: int, wire_type: int, payload: bytes) -> bytes:
    length = _varint(len(payload)) if wire_type == _DELIMITED else b""
    return _varint(number << 3 | wire_type) + length + payload


def _read_varint(data: bytes, start: int) -> tuple[int, int]:
    """The value, and the position after it."""
    value = 0
    for index, byte in enumerate(data[start : start + 10]):
        value |= (byte & 0x7F) << 7 * index
        if byte < 0x80:
            return value & _UINT64_MASK, start + index + 1
    raise DecodeError("a number is cut short or too long")


def _read_payload(data: bytes, start: int, wire_type: int) -> tuple[bytes, int]:
    if wire_type == _VARINT:
        end = _read_varint(data, start)[1]
    elif wire_type == _DELIMITED:
        length, start = _read_varint(data, start)
        end = start + length
    elif wire_type in _FIXED_SIZES:
        end = start + _FIXED_SIZES[wire_type]
    else:
        raise DecodeError(f"wire type {wire_type} is not part of proto3")
    if end > len(data):
        raise DecodeError("a field is cut short")
    return data[start:end], end


def _records(data: bytes) -> Iterator[tuple[int, int, bytes]]:
    """Field number, wire type and payload of each record."""
    position = 0
    while position < len(data):
        tag, position = _read_varint(data, position)
        payload, position = _read_payload(data, position, tag & 7)
        yield tag >> 3, tag & 7, payload
