"""What the map's dialog asks for."""

from __future__ import annotations

from typing import Iterator

from qgis.core import (
    QgsProcessing,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterField,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterMapLayer,
    QgsProcessingParameterString,
    QgsProcessingParameterVectorLayer,
)

from ..processing.inputs import input_parameter
from ..processing.options import option_parameter
from ..sidecar.messages import Operation, Option, OptionKind
from ..sidecar.wording import Labels, labels_of
from .interpretation import DIRECTION
from .saving import FILE_FILTER

HELP = """\
Traces lineaments on a gravity or magnetic grid, compares them with mapped faults, and \
lays them over the geology. It adds a layer group and a print layout, which is under \
Project > Layouts, and can save the map with its coordinates.

Grid: gravity, or a magnetic field. For a total-field anomaly give the inclination and \
declination, or the lines will lie beside the edges.

Geology: keeps its own colours, unless you name a field to colour it by. Without it, \
the lines lie over the coloured field.

Layer folder: if you skip it, they go into a new folder under geogis_results, \
beside the project or the grid."""

FAULT_DISTANCE = Option(
    id="fault-distance",
    title="Greatest distance from a fault",
    help="How far from a mapped fault a lineament may lie and still follow it.",
    kind=OptionKind.NUMBER,
    unit="m",
    default_value="auto",
    choices=["auto"],
)


_FAULTS = "Mapped faults"


def map_labels(lineaments: Operation) -> Labels:
    """What the dialog calls the options and ports of its jobs."""
    of_comparing = {"distance": FAULT_DISTANCE.title, "faults": _FAULTS}
    return {**labels_of(lineaments.inputs[0], *lineaments.options), **of_comparing}


def map_parameters(lineaments: Operation) -> Iterator[QgsProcessingParameterDefinition]:
    types = QgsProcessing.SourceType
    yield input_parameter(lineaments.inputs[0])
    # Beside the grid, as a total field without them gives a plausible but wrong map.
    direction = [option for option in lineaments.options if option.id in DIRECTION]
    yield from map(option_parameter, direction)
    yield QgsProcessingParameterMapLayer(
        "GEOLOGY", "Geology", None, True, [types.TypeVectorPolygon, types.TypeRaster]
    )
    yield QgsProcessingParameterField(
        "UNIT_FIELD", "Colour the geology by", None, "GEOLOGY", optional=True
    )
    yield QgsProcessingParameterVectorLayer(
        "FAULTS", _FAULTS, [types.TypeVectorLine], optional=True
    )
    yield QgsProcessingParameterString("TITLE", "Title", optional=True)
    yield QgsProcessingParameterString("CREDITS", "Sources of the data", optional=True)
    for option in [FAULT_DISTANCE, *lineaments.options]:
        if option not in direction:
            yield option_parameter(option)
    yield QgsProcessingParameterFolderDestination(
        "FOLDER",
        "Layer folder (if skipped: geogis_results)",
        optional=True,
        createByDefault=False,
    )
    yield QgsProcessingParameterFileDestination(
        "OUTPUT", "Map", FILE_FILTER, optional=True, createByDefault=False
    )
