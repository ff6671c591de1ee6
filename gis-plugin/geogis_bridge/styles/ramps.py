"""The colours of each ramp, evenly spaced from low to high."""

from qgis.core import QgsGradientColorRamp, QgsGradientStop
from qgis.PyQt.QtGui import QColor

from ..sidecar.messages import Ramp

_COLOURS = {
    Ramp.FIELD: "#1a1a9e #1262f0 #17c3e8 #2fcf6a #b5e42b #ffe021 #ff9614 #f2331c "
    "#ee2a9b #ffb0f0",
    # An odd number, so that zero gets the neutral one.
    Ramp.DIVERGING: "#14306e #2c6cb5 #74b0dc #c6e0ee #faf8f2 #fbd3ac #f0905c #cf4232 "
    "#7d1128",
    # Ever lighter, so that maxima stand out, in grey print too.
    Ramp.SEQUENTIAL: "#0b0b26 #1f1a54 #45217d #772a86 #ad3877 #e0585a #fa9c4e #fff3b0",
    Ramp.GREY: "#000000 #ffffff",
}


def colour_ramp(ramp: Ramp) -> QgsGradientColorRamp:
    colours = [
        QColor(name) for name in _COLOURS.get(ramp, _COLOURS[Ramp.FIELD]).split()
    ]
    last = len(colours) - 1
    inner = [QgsGradientStop(index / last, colours[index]) for index in range(1, last)]
    return QgsGradientColorRamp(colours[0], colours[last], False, inner)
