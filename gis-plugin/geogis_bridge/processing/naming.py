"""How the catalogue's ids and texts appear in Processing."""

from __future__ import annotations

import html

from ..sidecar.messages import Operation, Option, Port


def parameter_name(item: Port | Option) -> str:
    """Scripts and saved models rely on this: continue-up is CONTINUE_UP."""
    return item.id.upper().replace("-", "_")


def escaped(text: str) -> str:
    """QGIS shows help as HTML, where "<" would swallow the rest of a formula."""
    return html.escape(text, quote=False)


def help_text(operation: Operation) -> str:
    paragraphs = [operation.summary]
    for section in operation.help:
        paragraphs.append(": ".join(filter(None, [section.heading, section.text])))
    if operation.aliases:
        paragraphs.append(f"Also called: {', '.join(operation.aliases)}.")
    items: list[Port | Option] = [*operation.inputs]
    items += [option for option in operation.options if not option.advanced]
    paragraphs += [f"{item.title}: {item.help}" for item in items if item.help]
    return escaped("\n\n".join(paragraphs))


def file_filter(port: Port) -> str:
    known = [f"{ending.upper()} files (*.{ending})" for ending in port.extensions]
    return ";;".join([*known, "All files (*.*)"])
