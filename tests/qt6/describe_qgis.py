"""Prints the shape of the installed QGIS's classes as JSON. It runs under Qt 5."""

import json
import re

import qgis.core
import qgis.gui
from qgis.PyQt.QtCore import pyqtSignal


def describe(kind):
    first, *others = kind.__bases__
    # A fake has one base, and takes the members of the others for its own.
    owners = [kind, *(each for other in others for each in other.__mro__)]
    methods, signals = {}, []
    for owner in (each for each in owners if each.__module__.startswith("qgis")):
        for name in [name for name in vars(owner) if name[0].islower()]:
            member = getattr(owner, name, None)
            if isinstance(member, pyqtSignal):
                signals.append(name)
            elif callable(member):
                result = re.match(r".*\) -> (.*)", member.__doc__ or "")
                methods[name] = result[1] if result else "None"
    return {"base": first.__name__, "methods": methods, "signals": signals}


classes = {
    name: describe(kind)
    for module in (qgis.core, qgis.gui)
    for name, kind in vars(module).items()
    if isinstance(kind, type) and name.startswith("Qg")
}
print(json.dumps(classes))
