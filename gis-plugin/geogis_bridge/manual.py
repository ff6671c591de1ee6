"""Where the pages of the manual are: in the zip as HTML, in a checkout as Markdown."""

from __future__ import annotations

from pathlib import Path
from urllib.parse import quote

FRONT_PAGE = "index"

_PLUGIN = Path(__file__).resolve().parent
_PACKED = _PLUGIN / "manual"
_CHECKOUT = _PLUGIN.parent.parent


def manual_url(page: str, anchor: str = "") -> str:
    """`page` is the name of a file in docs/ without its ending, or FRONT_PAGE."""
    url = _file_of(page).as_uri()
    return f"{url}#{quote(anchor)}" if anchor else url


def operation_url(operation_id: str) -> str:
    # Windows drops the #anchor of a file: URL, so each operation has a page of its own.
    own_page = _PACKED / f"{operation_page(operation_id)}.html"
    if own_page.is_file():
        return own_page.as_uri()
    return manual_url("operations", operation_id)


def operation_page(operation_id: str) -> str:
    return f"operation-{operation_id}"


def _file_of(page: str) -> Path:
    if _PACKED.is_dir():
        return _PACKED / f"{page}.html"
    if page == FRONT_PAGE:
        return _CHECKOUT / "README.md"
    return _CHECKOUT / "docs" / f"{page}.md"
