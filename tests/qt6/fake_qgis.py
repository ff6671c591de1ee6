"""qgis.core and qgis.gui for PyQt6, since Debian 12 has no QGIS for Qt 6.

Each class has the Qt base, the methods and the signals of the installed QGIS's class.
A method returns what its setter was given, or else an empty value of its result's type.
Where the plugin needs more than that, add the method to fake_behaviour.py.
"""

import functools
import importlib
import json
import subprocess
import sys
import types
from pathlib import Path
from unittest.mock import MagicMock

from PyQt6 import QtCore, QtGui, QtWidgets, sip

QT_MODULES = ["QtCore", "QtGui", "QtNetwork", "QtSvg", "QtWidgets", "QtXml"]

# By class and then by method. fake_behaviour.py fills it.
BEHAVIOUR = {}

_EMPTY = {"str": "", "bool": False, "int": 0, "float": 1.0}


def install():
    modules = {name: types.ModuleType(f"qgis.{name}") for name in ("core", "gui")}
    for module in modules.values():
        module.__getattr__ = fake_class
    modules["core"].NULL = QtCore.QVariant()
    modules["PyQt"] = _qgis_pyqt()
    sys.modules["qgis"] = _package("qgis", modules)
    sys.modules["processing"] = MagicMock()
    sys.modules["processing.gui.wrappers"] = MagicMock(WidgetWrapper=QtCore.QObject)


def _package(name, modules):
    package = types.ModuleType(name)
    package.__path__ = []
    for inner, module in modules.items():
        setattr(package, inner, module)
        sys.modules[f"{name}.{inner}"] = module
    return package


def _qgis_pyqt():
    modules = {name: types.ModuleType(f"qgis.PyQt.{name}") for name in QT_MODULES}
    for name, module in modules.items():
        real = importlib.import_module(f"PyQt6.{name}")
        vars(module).update({n: v for n, v in vars(real).items() if n[0] != "_"})
    # QGIS 4 keeps these two where Qt 5 had them.
    modules["QtWidgets"].QAction = QtGui.QAction
    modules["QtWidgets"].QShortcut = QtGui.QShortcut
    return _package("qgis.PyQt", {**modules, "sip": sip})


@functools.cache
def _shapes():
    script = Path(__file__).with_name("describe_qgis.py")
    return json.loads(subprocess.check_output([sys.executable, script]))


class Constant(int):
    """Any enum of QGIS, any of its members, or any nested class."""

    def __getattr__(self, name):
        if name.startswith("_"):
            raise AttributeError(name)
        return Constant(1)

    def __call__(self, *_):
        return self


class Constants(type):
    def __getattr__(cls, name):
        if not name[0].isupper():
            raise AttributeError(f"{cls.__name__} has no {name}")
        return Constant(1)


class QtConstants(Constants, type(QtCore.QObject)):
    pass


class Signal:
    """Never emitted, since nothing happens inside a fake."""

    def connect(self, *_):
        pass

    disconnect = emit = connect


class Method:
    def __init__(self, name, result):
        self._name, self._result = name, result

    def __get__(self, instance, owner):
        given = {} if instance is None else vars(instance).setdefault("_given", {})
        key = self._name.lower().removeprefix("set").removeprefix("is")

        def call(*arguments, **_):
            if self._name.startswith("set") and len(arguments) == 1:
                given[key] = arguments[0]
            if self._name.startswith("set") or key not in given:
                return empty(self._result)
            return given[key]

        return call


def _qt_class(name):
    found = [getattr(module, name, None) for module in (QtCore, QtGui, QtWidgets)]
    return next(filter(None, found), None)


def empty(result):
    if result in _EMPTY:
        return _EMPTY[result]
    if result.startswith("Tuple["):
        return tuple(empty(part) for part in result[6:-1].split(", "))
    if result.startswith(("List[", "Dict[", "object")):
        return {} if result.startswith("Dict[") else []
    if result in _shapes():
        return fake_class(result)()
    if kind := _qt_class(result):
        return kind()
    return Constant(1) if "." in result else None


@functools.cache
def fake_class(name):
    if name not in _shapes():
        raise AttributeError(f"QGIS has no {name}")
    shape = _shapes()[name]
    if shape["base"] == "Exception":
        return type(name, (Exception,), {})
    members = {each: Method(each, result) for each, result in shape["methods"].items()}
    members.update({each: Signal() for each in shape["signals"]})
    if shape["base"] in _shapes():
        base = fake_class(shape["base"])
    else:
        base = _root(_qt_class(shape["base"]) or object)
    # What Qt itself can do is left to Qt.
    members = {n: m for n, m in members.items() if not hasattr(base._qt_base, n)}
    return type(base)(name, (base,), members | BEHAVIOUR.get(name, {}))


def _root(qt_base):
    def initialise(self, *arguments, **_):
        qt_base.__init__(self)
        parents = [each for each in arguments if isinstance(each, QtWidgets.QWidget)]
        if parents and isinstance(self, QtWidgets.QWidget):
            self.setParent(parents[0])

    metaclass = Constants if qt_base is object else QtConstants
    return metaclass("Fake", (qt_base,), {"__init__": initialise, "_qt_base": qt_base})
