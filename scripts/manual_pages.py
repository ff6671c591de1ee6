"""Turns README.md and docs/ into the offline manual that every zip carries."""

from __future__ import annotations

import html
import re
from pathlib import Path
from typing import Iterator, Sequence
from urllib.parse import unquote, urlsplit

from markdown_it import MarkdownIt
from markdown_it.token import Token

STYLE = Path(__file__).with_name("manual.css")

_MARKDOWN = MarkdownIt("commonmark").enable("table")
_PAGE = """\
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="stylesheet" href="manual.css">
</head>
<body>
<nav>
<a href="index.html">GeoGisBridge</a>
<a href="qgis.html">In QGIS</a>
<a href="operations.html">Operations</a>
</nav>
<main>
{body}</main>
</body>
</html>
"""


def build_manual(root: Path, operation_ids: Sequence[str]) -> dict[str, bytes]:
    """The manual's files by name. geogis_bridge/manual.py relies on those names."""
    docs = root / "docs"
    pages = {root / "README.md": "index.html"}
    pages.update({path: f"{path.stem}.html" for path in sorted(docs.glob("*.md"))})
    images = {path: f"images/{path.name}" for path in sorted(docs.glob("images/*"))}
    names = {**pages, **images}

    files = {name: path.read_bytes() for path, name in images.items()}
    files[STYLE.name] = STYLE.read_bytes()
    for path, name in pages.items():
        tokens = _MARKDOWN.parse(path.read_text(encoding="utf-8"))
        own_pages = operation_ids if name == "operations.html" else []
        _anchor_headings(tokens, own_pages)
        _redirect_links(tokens, path, names)
        files[name] = _render(tokens)
        for operation in own_pages:
            files[f"operation-{operation}.html"] = _render(_section(tokens, operation))
    return files


def _headings(tokens: list[Token]) -> Iterator[tuple[Token, str]]:
    for token, inline in zip(tokens, tokens[1:]):
        if token.type == "heading_open":
            yield token, "".join(part.content for part in inline.children or [])


def _anchor_headings(tokens: list[Token], operation_ids: Sequence[str]) -> None:
    """As GitHub names them, but an operation goes before a group of its name."""
    taken = set(operation_ids)
    for heading, text in _headings(tokens):
        if text in operation_ids:
            heading.attrSet("id", text)
            continue
        stem = re.sub(r"[^\w\- ]", "", text.lower()).replace(" ", "-")
        anchor, count = stem, 0
        while anchor in taken:
            count += 1
            anchor = f"{stem}-{count}"
        taken.add(anchor)
        heading.attrSet("id", anchor)


def _redirect_links(tokens: list[Token], page: Path, names: dict[Path, str]) -> None:
    for block in tokens:
        opened = None
        for token in block.children or []:
            if token.type == "image":
                _redirect(token, "src", page, names)
            elif token.type == "link_open":
                _redirect(token, "href", page, names)
                opened = token
            elif token.type == "link_close" and opened is not None:
                token.tag = opened.tag


def _redirect(token: Token, attribute: str, page: Path, names: dict[Path, str]) -> None:
    url = urlsplit(str(token.attrs[attribute]))
    if url.scheme:
        return
    target = (page.parent / unquote(url.path)).resolve() if url.path else page
    if target in names:
        token.attrSet(attribute, url._replace(path=names[target]).geturl())
    elif token.type == "link_open" and target.exists():
        # Source code is not in the zip, so only the link's words stay.
        token.tag = "span"
        token.attrs = {}


def _section(tokens: list[Token], anchor: str) -> list[Token]:
    starts = [n for n, token in enumerate(tokens) if token.attrGet("id") == anchor]
    if not starts:
        raise SystemExit(f"docs/operations.md lacks {anchor}. Run `make generate`.")
    start = starts[0]
    for end, token in enumerate(tokens[start + 1 :], start + 1):
        if token.type == "heading_open" and token.tag <= tokens[start].tag:
            return tokens[start:end]
    return tokens[start:]


def _render(tokens: list[Token]) -> bytes:
    _, title = next(_headings(tokens))
    body = _MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {})
    return _PAGE.format(title=html.escape(title), body=body).encode("utf-8")
