"""Every name of Qt's that the plugin spells out exists in PyQt6, run or not."""

import ast
import importlib
import pkgutil

import pytest

import geogis_bridge
from support import ROOT

PLUGIN = ROOT / "gis-plugin" / "geogis_bridge"

# Qt 5's spellings of methods, which are called on objects that we cannot trace.
GONE = {"exec_", "print_", "toTime_t", "globalX", "globalY", "localPos", "posF"}


def missing_names(source):
    nodes = list(ast.walk(ast.parse(source)))
    imported = dict(_imports(nodes))
    spelled = {*imported.values()}
    for node in (each for each in nodes if isinstance(each, ast.Attribute)):
        first, _, rest = ast.unparse(node).partition(".")
        if first in imported and rest.replace(".", "").isidentifier():
            spelled.add(f"{imported[first]}.{rest}")
        elif node.attr in GONE:
            yield node.attr
    yield from (name for name in sorted(spelled) if not _exists(name))


def _imports(nodes):
    for node in nodes:
        if isinstance(node, ast.ImportFrom) and "PyQt" in (node.module or ""):
            for alias in node.names:
                yield alias.asname or alias.name, f"{node.module}.{alias.name}"


def _exists(dotted):
    first, *rest = dotted.split(".")
    if first != "qgis":
        return False
    found = importlib.import_module(first)
    for name in rest:
        if not hasattr(found, name):
            return False
        found = getattr(found, name)
    return True


def test_every_module_imports():
    modules = pkgutil.walk_packages(geogis_bridge.__path__, "geogis_bridge.")

    imported = [importlib.import_module(module.name) for module in modules]

    assert len(imported) + 1 == len(list(PLUGIN.rglob("*.py")))


def test_every_qt_name_exists():
    missing = [
        f"{path.relative_to(PLUGIN)}: {name}"
        for path in sorted(PLUGIN.rglob("*.py"))
        for name in missing_names(path.read_bytes())
    ]

    assert missing == []


@pytest.mark.parametrize(
    "source, is_missing",
    [
        ("from qgis.PyQt.QtCore import Qt; Qt.AlignLeft", True),
        ("from qgis.PyQt.QtCore import Qt; Qt.AlignmentFlag.AlignLeft", False),
        ("from qgis.PyQt import QtGui; QtGui.QImage.Format_RGB32", True),
        ("from qgis.PyQt.QtCore import QRegExp", True),
        ("from qgis.PyQt.QtWidgets import QAction", False),
        ("from PyQt5.QtCore import Qt", True),
        ("dialog.exec_()", True),
    ],
)
def test_qt_5_spellings_are_noticed(source, is_missing):
    assert bool(list(missing_names(source))) == is_missing
