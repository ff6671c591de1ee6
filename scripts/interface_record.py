"""Checks the public interface against its record, so that no release breaks a caller.

The record, protos/interface.jsonl, has a line for each proto element, operation,
option, command flag and JSON field. --update adds what is new, and refuses a break too.
"""

from __future__ import annotations

import argparse
import json
import math
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Dict, Iterator, Tuple

from google.protobuf.descriptor_pb2 import FileDescriptorSet

ROOT = Path(__file__).resolve().parent.parent
RECORD = ROOT / "protos" / "interface.jsonl"

Facts = Dict[str, Any]
Entry = Tuple[str, Facts]

_KEPT = ("kind", "unit", "required", "default_value", "minimum", "maximum")
_KEPT_LISTS = ("choices", "extensions")
# How the C# source names a field of the JSON that it writes.
_JSON_FIELD = re.compile(r'\["([a-z][a-z0-9_]*)"\] = ')
# An option that is reported when it is chosen: MaxDepth gives the field max_depth.
_CHOSEN_OPTION = re.compile(r"\.NumberOrChoose\((\w+),")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("geogis", type=Path)
    parser.add_argument("--update", action="store_true")
    arguments = parser.parse_args()
    geogis = str(arguments.geogis.resolve())
    current = dict([*_protos(), *_catalogue(geogis), *_commands(geogis), *_fields()])
    lines = RECORD.read_text(encoding="utf-8").splitlines()
    recorded = {name: facts for name, facts in map(json.loads, lines)}

    if found := list(breaks(recorded, current)):
        sys.exit("\n".join(["These changes would break callers:", *found]))
    if arguments.update:
        entries = (json.dumps(e, ensure_ascii=False) for e in sorted(current.items()))
        RECORD.write_text("\n".join(entries) + "\n", encoding="utf-8")
    elif current != recorded:
        sys.exit('The interface has grown. Run "make generate" to record it.')


def breaks(recorded: dict[str, Facts], current: dict[str, Facts]) -> Iterator[str]:
    for name, old in recorded.items():
        if name not in current:
            yield f"{name} is gone"
            continue
        new = current[name]
        for key in sorted({*old, *new}):
            if not _compatible(key, old.get(key), new.get(key)):
                yield f"{name}: {key} was {old.get(key)} and is {new.get(key)}"
    for name, new in current.items():
        owner = name.rpartition(" ")[0].rpartition(" ")[0]
        if new.get("required") and name not in recorded and owner in recorded:
            yield f"{name} is new and required"


def _compatible(key: str, old: Any, new: Any) -> bool:
    if key == "required":
        return bool(old) or not new
    if key == "choices":
        return set(old or []) <= set(new or [])
    if key == "extensions":
        return not new or bool(old) and set(old) <= set(new)
    if key == "minimum":
        return new is None or bool(new <= (-math.inf if old is None else old))
    if key == "maximum":
        return new is None or bool(new >= (math.inf if old is None else old))
    return bool(old == new)


def _protos() -> Iterator[Entry]:
    with tempfile.NamedTemporaryFile() as described:
        protos = sorted((ROOT / "protos").rglob("*.proto"))
        command = ["protoc", f"-I{ROOT / 'protos'}", f"-o{described.name}"]
        subprocess.run([*command, *map(str, protos)], check=True)
        files = FileDescriptorSet.FromString(described.read()).file
    for file in files:
        prefix = f"proto {file.package}"
        for enum in file.enum_type:
            for value in enum.value:
                yield f"{prefix}.{enum.name}.{value.name}", {"number": value.number}
        for service in file.service:
            for call in service.method:
                shape = [call.input_type, call.output_type, call.server_streaming]
                yield f"{prefix}.{service.name}.{call.name}", {"shape": shape}
        for message in file.message_type:
            yield from _message(prefix, message)


def _message(prefix: str, message: Any) -> Iterator[Entry]:
    for field in message.field:
        shape = [
            field.label,
            field.type,
            field.type_name,
            field.HasField("oneof_index"),
        ]
        name = f"{prefix}.{message.name}.{field.name}"
        yield name, {"number": field.number, "shape": shape}
    for nested in message.nested_type:
        yield from _message(f"{prefix}.{message.name}", nested)


def _catalogue(geogis: str) -> Iterator[Entry]:
    for operation in json.loads(_output(geogis, "list", "--json"))["operations"]:
        name = f"operation {operation['id']}"
        # The command line takes its first input by position.
        yield name, {"first": [port["id"] for port in operation["inputs"][:1]]}
        for role in ("input", "output", "option"):
            for item in operation[f"{role}s"]:
                facts = {key: item.get(key) for key in (*_KEPT, *_KEPT_LISTS)}
                kept = {k: v for k, v in facts.items() if v or type(v) in (int, float)}
                yield f"{name} {role} {item['id']}", kept


def _commands(geogis: str) -> Iterator[Entry]:
    for command in ("list", "info", "serve", "doctor", "split", "task"):
        for flag in re.findall(r"(?m)^  (--[\w-]+)", _output(geogis, command, "-h")):
            yield f"command {command} {flag}", {}


def _fields() -> Iterator[Entry]:
    for project in ("GeoGis.Operations", "GeoGis.Host"):
        for source in (ROOT / "server" / project).rglob("*.cs"):
            if not {"bin", "obj"} & set(source.relative_to(ROOT).parts):
                for field in _fields_in(source.read_text(encoding="utf-8")):
                    yield f"json {field}", {}


def _fields_in(code: str) -> Iterator[str]:
    yield from _JSON_FIELD.findall(code)
    for option in _CHOSEN_OPTION.findall(code):
        yield re.sub(r"(?<=.)(?=[A-Z])", "_", option).lower()


def _output(*command: str) -> str:
    return subprocess.run(command, check=True, capture_output=True).stdout.decode()


if __name__ == "__main__":
    main()
