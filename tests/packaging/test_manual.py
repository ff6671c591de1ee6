"""The manual, as a browser meets it in an unpacked zip."""

import runpy
import zipfile
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit

import pytest

from geogis_bridge import manual
from package_plugin import package
from support import ROOT


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.anchors, self.links, self.tags, self.text = [], [], [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.anchors += [value for name, value in attributes if name == "id"]
        self.links += [value for name, value in attributes if name in ("href", "src")]

    def handle_data(self, text):
        self.text += text


def path_of(url):
    assert url.startswith("file:///")
    return Path(unquote(urlsplit(url).path))


@pytest.fixture(scope="module")
def plugin(geogis, tmp_path_factory):
    folder = tmp_path_factory.mktemp("Søren's #1 profile")
    package(folder / "plugin.zip", geogis, sidecar=None)
    with zipfile.ZipFile(folder / "plugin.zip") as archive:
        archive.extractall(folder)
    return folder / "geogis_bridge"


@pytest.fixture(scope="module")
def pages(plugin):
    return {path: Page(path) for path in (plugin / "manual").glob("*.html")}


def test_no_link_is_broken(pages):
    def leads_somewhere(url):
        target, anchor = path_of(url), unquote(urlsplit(url).fragment)
        if anchor:
            return target in pages and anchor in pages[target].anchors
        return target.is_file()

    links = [(path, link) for path, page in pages.items() for link in page.links]
    broken = [
        f"{path.name}: {link}"
        for path, link in links
        if not link.startswith("https://")
        if not leads_somewhere(urljoin(path.as_uri(), link))
    ]

    assert broken == []
    assert any(link.endswith(".png") for _, link in links)
    assert any("#" in link for _, link in links)


def test_every_page_is_found_and_no_table_is_left_as_text(plugin, pages):
    manual_url = runpy.run_path(str(plugin / "manual.py"))["manual_url"]

    for name in ["index", *(path.stem for path in (ROOT / "docs").glob("*.md"))]:
        page = pages[path_of(manual_url(name))]
        assert "h1" in page.tags and "|---" not in page.text, name
        assert len(set(page.anchors)) == len(page.anchors), name
    assert manual_url("operations", "tilt").endswith("/manual/operations.html#tilt")


def test_each_operation_has_an_anchor_and_a_page_of_its_own(plugin, pages, cli):
    operation_url = runpy.run_path(str(plugin / "manual.py"))["operation_url"]
    reference = pages[plugin / "manual" / "operations.html"]

    for operation in cli("list")["operations"]:
        url = operation_url(operation["id"])
        own = pages[path_of(url)]
        assert not urlsplit(url).fragment
        assert operation["id"] in reference.anchors
        assert own.anchors == [operation["id"]]
        assert operation["title"] in own.text and "pre" in own.tags


def test_a_checkout_falls_back_to_markdown():
    assert path_of(manual.manual_url("qgis")) == ROOT / "docs" / "qgis.md"
    assert path_of(manual.manual_url("index")) == ROOT / "README.md"
    assert manual.operation_url("tilt").endswith("/docs/operations.md#tilt")
