"""Prints the plugin's message code for protos/. Run through `make generate`."""

from __future__ import annotations

import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Iterator

import black
from google.protobuf.descriptor_pb2 import FieldDescriptorProto, FileDescriptorSet

from geogis_bridge.sidecar.wire import enum_prefix

PROTOS = Path(__file__).resolve().parent.parent / "protos"

HEADER = '''"""Generated from protos/ by `make generate`. Do not edit."""

from __future__ import annotations

from dataclasses import dataclass

from . import wire
from .grpc_web import Method
'''

# Python's annotation and the codec, by proto type.
SCALARS = {
    FieldDescriptorProto.TYPE_STRING: ("str", "wire.STRING"),
    FieldDescriptorProto.TYPE_BYTES: ("bytes", "wire.BYTES"),
    FieldDescriptorProto.TYPE_BOOL: ("bool", "wire.BOOL"),
    FieldDescriptorProto.TYPE_DOUBLE: ("float", "wire.DOUBLE"),
    FieldDescriptorProto.TYPE_INT32: ("int", "wire.INT32"),
    FieldDescriptorProto.TYPE_INT64: ("int", "wire.INT64"),
    FieldDescriptorProto.TYPE_UINT32: ("int", "wire.UINT32"),
    FieldDescriptorProto.TYPE_UINT64: ("int", "wire.UINT64"),
}


def main() -> None:
    files = read_descriptors()
    messages = {m.name: m for file in files for m in file.message_type}
    parts = [HEADER]
    parts += [enum_code(each) for file in files for each in file.enum_type]
    parts += [message_code(each) for each in in_dependency_order(messages)]
    parts += [line for file in files for line in method_lines(file)]
    sys.stdout.write(black.format_str("\n".join(parts), mode=black.Mode()))


def read_descriptors() -> list[Any]:
    sources = sorted(str(path.relative_to(PROTOS)) for path in PROTOS.rglob("*.proto"))
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "descriptors"
        subprocess.run(["protoc", f"-o{output}", *sources], cwd=PROTOS, check=True)
        return list(FileDescriptorSet.FromString(output.read_bytes()).file)


def in_dependency_order(messages: dict[str, Any]) -> list[Any]:
    ordered: dict[str, Any] = {}

    def visit(name: str, users: list[str]) -> None:
        if name in users:
            sys.exit(f"{name} contains itself, which wire.py does not support.")
        if name in messages and name not in ordered:
            for owner in [messages[name], *messages[name].nested_type]:
                for field in owner.field:
                    visit(short_name(field.type_name), [*users, name])
            ordered[name] = messages[name]

    for name in messages:
        visit(name, [])
    return list(ordered.values())


def enum_code(enum: Any) -> str:
    prefix = enum_prefix(enum.name)
    members = [f"    {v.name.removeprefix(prefix)} = {v.number}" for v in enum.value]
    return "\n".join([f"class {enum.name}(wire.Enum):", *members])


def message_code(message: Any) -> str:
    if message.enum_type or not all(n.options.map_entry for n in message.nested_type):
        sys.exit(f"{message.name} has a nested type. Declare it at the top level.")
    fields = [f"    {field_code(message, field)}" for field in message.field]
    header = ["@dataclass", f"class {message.name}(wire.Message):"]
    return "\n".join(header + (fields or ["    pass"]))


def field_code(message: Any, field: Any) -> str:
    name, number = field.name, field.number
    for entry in message.nested_type:
        if entry.name == short_name(field.type_name):
            if entry.field[0].type != FieldDescriptorProto.TYPE_STRING:
                sys.exit(f"The keys of {message.name}.{name} must be strings.")
            hint, codec = python_type(entry.field[1])
            return f"{name}: dict[str, {hint}] = wire.mapping({number}, {codec})"
    hint, codec = python_type(field)
    if field.label == FieldDescriptorProto.LABEL_REPEATED:
        return f"{name}: list[{hint}] = wire.repeated({number}, {codec})"
    if field.HasField("oneof_index") and not field.proto3_optional:
        oneof = message.oneof_decl[field.oneof_index].name
        return f"{name}: {hint} | None = wire.optional({number}, {codec}, {oneof=})"
    if field.proto3_optional or field.type == FieldDescriptorProto.TYPE_MESSAGE:
        return f"{name}: {hint} | None = wire.optional({number}, {codec})"
    return f"{name}: {hint} = wire.single({number}, {codec})"


def python_type(field: Any) -> tuple[str, str]:
    if field.type_name:
        return short_name(field.type_name), short_name(field.type_name)
    if field.type not in SCALARS:
        sys.exit(f"The type of {field.name} needs a codec in wire.py, listed here.")
    return SCALARS[field.type]


def method_lines(file: Any) -> Iterator[str]:
    for service in file.service:
        for method in service.method:
            constant = enum_prefix(method.name).rstrip("_")
            path = f"/{file.package}.{service.name}/{method.name}"
            types = f"{short_name(method.input_type)}, {short_name(method.output_type)}"
            yield f"{constant} = Method({path!r}, {types})"


def short_name(full_name: str) -> str:
    return full_name.rpartition(".")[2]


if __name__ == "__main__":
    main()
