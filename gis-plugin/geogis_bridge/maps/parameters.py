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

from ..errors import GeoGisError
from ..processing.inputs import input_parameter
from ..processing.options import option_parameter
from ..sidecar.messages import Operation, Option, OptionKind
from ..sidecar.wording import Labels, labels_of
from .interpretation import DIRECTION, LINEAMENTS, STRUCTURES
from .saving import FILE_FILTER

HELP = """\
Traces lineaments on a gravity or magnetic grid, compares them with mapped faults, and \
lays them over the geology. It adds a layer group and a print layout, which is under \
Project > Layouts, and can save the map with its coordinates.

Grid: gravity, or a magnetic field. For a total-field anomaly give the inclination and \
declination, or the lines will lie beside the edges.

Lines to draw: lineaments are all the edges. Structures are fewer, ranked, and classed \
as faults, dikes, bands and contacts.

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
LINES = Option(
    id="lines",
    title="Lines to draw",
    help="All edges, or faults, dikes, bands and contacts in their own symbols.",
    kind=OptionKind.CHOICE,
    default_value=LINEAMENTS,
    choices=[LINEAMENTS, STRUCTURES],
)
BEST = Option(
    id="best",
    title="Draw only the best",
    help="The number of structures to draw, from rank 1 on. The layer keeps them all.",
    kind=OptionKind.INTEGER,
    minimum=1,
)
OWN_OPTIONS = (LINES, BEST, FAULT_DISTANCE)

_FAULTS = "Mapped faults"


def map_labels(lineaments: Operation) -> Labels:
    """What the dialog calls the options and ports of its jobs."""
    of_comparing = {"distance": FAULT_DISTANCE.title, "faults": _FAULTS}
    return {**labels_of(lineaments.inputs[0], *lineaments.options), **of_comparing}


def options_for(method: Operation, given: list[tuple[Option, str]]) -> dict[str, str]:
    """Those of the dialog's options of lineaments that the method takes."""
    taken = {option.id for option in method.options}
    for option, text in given:
        if option.id not in taken and text not in (option.default_value, "false"):
            raise GeoGisError(
                f'"{option.title}" applies only to lineaments. '
                f'Leave it as it was, or change "{LINES.title}".'
            )
    return {option.id: text for option, text in given if option.id in taken}


def best_of(method: str, text: str | None) -> int:
    """0 stands for all."""
    if text is None:
        return 0
    if method != STRUCTURES:
        raise GeoGisError(
            f'"{BEST.title}" applies only to structures. '
            f'Leave it empty, or change "{LINES.title}".'
        )
    if not text.isdecimal() or int(text) < 1:
        raise GeoGisError(f'"{BEST.title}" must be a whole number, of 1 or more.')
    return int(text)


def map_parameters(lineaments: Operation) -> Iterator[QgsProcessingParameterDefinition]:
    types = QgsProcessing.SourceType
    yield input_parameter(lineaments.inputs[0])
    # Beside the grid, as a total field without them gives a plausible but wrong map.
    direction = [option for option in lineaments.options if option.id in DIRECTION]
    yield from map(option_parameter, direction)
    yield from map(option_parameter, (LINES, BEST))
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
