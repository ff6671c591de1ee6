"""Puts the sidecar's messages in the words of the dialog that shows them."""

from __future__ import annotations

import base64
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Iterator, Mapping

from .grpc_web import RpcError
from .messages import (
    Operation,
    Option,
    PartKind,
    Port,
    PreviewLegend,
    Result,
    Wording,
    WordingPart,
)

_TRAILER = "geogis-wording-bin"

# What a form calls the options and ports that it shows, by id.
Labels = Mapping[str, str]


@dataclass(frozen=True)
class Names:
    # None for a Processing dialog, which shows everything under its title.
    labels: Labels | None = None
    # What the user calls the file of each port.
    files: Mapping[str, str] = field(default_factory=dict)

    def say(self, wording: Wording | None, plain: str) -> str:
        """An older sidecar sends no wording."""
        if wording is None or not wording.parts:
            return plain
        said, label = "", ""
        for part in wording.parts:
            said += _without_echo(self._say_part(part), label)
            label = self._label(part) if part.kind == PartKind.OPTION else ""
        return said

    def reword_warnings(self, answer: Result | PreviewLegend) -> None:
        if len(answer.warning_wordings) == len(answer.warnings):
            answer.warnings = list(
                map(self.say, answer.warning_wordings, answer.warnings)
            )

    @contextmanager
    def rewording_refusals(self) -> Iterator[None]:
        try:
            yield
        except RpcError as error:
            message = self.say(_wording_of(error), str(error))
            raise RpcError(error.status, message) from None

    def _say_part(self, part: WordingPart) -> str:
        if part.kind == PartKind.OPTION:
            return self._say_option(part)
        if part.kind == PartKind.FILE and part.id in self.files:
            return f'"{self.files[part.id]}"'
        return "" if part.kind == PartKind.COMMAND_LINE_ADVICE else part.text

    def _say_option(self, part: WordingPart) -> str:
        said = f'"{self._label(part)}"'
        if part.value:
            said += f" set to {part.value}"
        if part.title and self.labels is not None and part.id not in self.labels:
            said += " (in the Processing Toolbox)"
        return said

    def _label(self, part: WordingPart) -> str:
        # An option without a title is a step's, and its recipe calls it by its id.
        return (self.labels or {}).get(part.id) or part.title or part.id


def labels_of(*items: Port | Option) -> dict[str, str]:
    return {item.id: item.title for item in items}


def reword_help(operation: Operation) -> None:
    say = Names().say
    operation.summary = say(operation.summary_wording, operation.summary)
    for section in operation.help:
        section.text = say(section.wording, section.text)
    items: list[Port | Option] = [*operation.inputs, *operation.outputs]
    for item in [*items, *operation.options]:
        item.help = say(item.help_wording, item.help)


def _without_echo(text: str, label: str) -> str:
    """After the label "Date of the survey", the words "of the survey" are too many."""
    words = label.split()
    for start in range(1, len(words) - 1):
        echo = " " + " ".join(words[start:])
        rest = text[len(echo) :]
        if text.startswith(echo) and not rest[:1].isalnum():
            return rest
    return text


def _wording_of(error: RpcError) -> Wording | None:
    try:
        # gRPC may leave out the padding, and too much of it does no harm.
        return Wording.decode(base64.b64decode(error.trailers[_TRAILER] + "=="))
    except (KeyError, ValueError):
        return None
