"""Generated from protos/ by `make generate`. Do not edit."""

from __future__ import annotations

from dataclasses import dataclass

from . import wire
from .grpc_web import Method


class DataKind(wire.Enum):
    UNSPECIFIED = 0
    RASTER = 1
    FILE = 2
    FOLDER = 3
    VECTOR = 4
    TABLE = 5


class OptionKind(wire.Enum):
    UNSPECIFIED = 0
    NUMBER = 1
    INTEGER = 2
    FLAG = 3
    CHOICE = 4
    CHOICES = 5
    TEXT = 6
    CRS = 7
    BAND = 8
    COLUMN = 9


class PartKind(wire.Enum):
    UNSPECIFIED = 0
    WORDS = 1
    OPTION = 2
    FILE = 3
    COMMAND_LINE_ADVICE = 4


class Stretch(wire.Enum):
    UNSPECIFIED = 0
    EQUALISED = 1
    LINEAR = 2


class Ramp(wire.Enum):
    UNSPECIFIED = 0
    FIELD = 1
    DIVERGING = 2
    SEQUENTIAL = 3
    VEIL = 4
    GREY = 5


@dataclass
class WordingPart(wire.Message):
    kind: PartKind = wire.single(1, PartKind)
    text: str = wire.single(2, wire.STRING)
    id: str = wire.single(3, wire.STRING)
    title: str = wire.single(4, wire.STRING)
    value: str = wire.single(5, wire.STRING)


@dataclass
class Wording(wire.Message):
    parts: list[WordingPart] = wire.repeated(1, WordingPart)


@dataclass
class HelpSection(wire.Message):
    heading: str = wire.single(1, wire.STRING)
    text: str = wire.single(2, wire.STRING)
    wording: Wording | None = wire.optional(3, Wording)


@dataclass
class Port(wire.Message):
    id: str = wire.single(1, wire.STRING)
    title: str = wire.single(2, wire.STRING)
    help: str = wire.single(3, wire.STRING)
    kind: DataKind = wire.single(4, DataKind)
    required: bool = wire.single(5, wire.BOOL)
    extensions: list[str] = wire.repeated(6, wire.STRING)
    help_wording: Wording | None = wire.optional(7, Wording)
    multiple: bool = wire.single(8, wire.BOOL)


@dataclass
class NamedValue(wire.Message):
    name: str = wire.single(1, wire.STRING)
    value: str = wire.single(2, wire.STRING)


@dataclass
class Option(wire.Message):
    id: str = wire.single(1, wire.STRING)
    title: str = wire.single(2, wire.STRING)
    help: str = wire.single(3, wire.STRING)
    kind: OptionKind = wire.single(4, OptionKind)
    unit: str = wire.single(5, wire.STRING)
    required: bool = wire.single(6, wire.BOOL)
    default_value: str = wire.single(7, wire.STRING)
    minimum: float | None = wire.optional(8, wire.DOUBLE)
    maximum: float | None = wire.optional(9, wire.DOUBLE)
    choices: list[str] = wire.repeated(10, wire.STRING)
    advanced: bool = wire.single(11, wire.BOOL)
    input: str = wire.single(12, wire.STRING)
    help_wording: Wording | None = wire.optional(13, Wording)
    named_values: list[NamedValue] = wire.repeated(14, NamedValue)


@dataclass
class Operation(wire.Message):
    id: str = wire.single(1, wire.STRING)
    title: str = wire.single(2, wire.STRING)
    group: str = wire.single(3, wire.STRING)
    summary: str = wire.single(4, wire.STRING)
    help: list[HelpSection] = wire.repeated(5, HelpSection)
    aliases: list[str] = wire.repeated(6, wire.STRING)
    inputs: list[Port] = wire.repeated(7, Port)
    outputs: list[Port] = wire.repeated(8, Port)
    options: list[Option] = wire.repeated(9, Option)
    summary_wording: Wording | None = wire.optional(10, Wording)


@dataclass
class GetVersionRequest(wire.Message):
    pass


@dataclass
class GetVersionResponse(wire.Message):
    version: str = wire.single(1, wire.STRING)


@dataclass
class ListOperationsRequest(wire.Message):
    pass


@dataclass
class ListOperationsResponse(wire.Message):
    version: str = wire.single(1, wire.STRING)
    operations: list[Operation] = wire.repeated(2, Operation)


@dataclass
class Colouring(wire.Message):
    ramp: Ramp = wire.single(1, Ramp)
    stretch: Stretch = wire.single(2, Stretch)


@dataclass
class Source(wire.Message):
    path: str | None = wire.optional(1, wire.STRING, oneof="location")
    file_id: str | None = wire.optional(2, wire.STRING, oneof="location")
    crs: str = wire.single(3, wire.STRING)


@dataclass
class Target(wire.Message):
    path: str | None = wire.optional(1, wire.STRING, oneof="location")
    file_name: str | None = wire.optional(2, wire.STRING, oneof="location")


@dataclass
class RunRequest(wire.Message):
    operation: str = wire.single(1, wire.STRING)
    inputs: dict[str, Source] = wire.mapping(2, Source)
    outputs: dict[str, Target] = wire.mapping(3, Target)
    options: dict[str, str] = wire.mapping(4, wire.STRING)
    overwrite: bool = wire.single(5, wire.BOOL)
    colouring: Colouring | None = wire.optional(6, Colouring)


@dataclass
class Progress(wire.Message):
    fraction: float = wire.single(1, wire.DOUBLE)
    stage: str = wire.single(2, wire.STRING)


@dataclass
class Display(wire.Message):
    ramp: Ramp = wire.single(1, Ramp)
    stops: list[float] = wire.repeated(2, wire.DOUBLE)


@dataclass
class Companion(wire.Message):
    file_name: str = wire.single(1, wire.STRING)
    file_id: str = wire.single(2, wire.STRING)


@dataclass
class OutputFile(wire.Message):
    port: str = wire.single(1, wire.STRING)
    path: str | None = wire.optional(2, wire.STRING, oneof="location")
    file_id: str | None = wire.optional(3, wire.STRING, oneof="location")
    file_name: str = wire.single(4, wire.STRING)
    title: str = wire.single(5, wire.STRING)
    kind: DataKind = wire.single(6, DataKind)
    unit: str = wire.single(7, wire.STRING)
    display: Display | None = wire.optional(8, Display)
    companions: list[Companion] = wire.repeated(9, Companion)
    quantity: str = wire.single(10, wire.STRING)


@dataclass
class Result(wire.Message):
    files: list[OutputFile] = wire.repeated(1, OutputFile)
    warnings: list[str] = wire.repeated(2, wire.STRING)
    json: str = wire.single(3, wire.STRING)
    warning_wordings: list[Wording] = wire.repeated(4, Wording)


@dataclass
class RunResponse(wire.Message):
    progress: Progress | None = wire.optional(1, Progress, oneof="event")
    result: Result | None = wire.optional(2, Result, oneof="event")


@dataclass
class View(wire.Message):
    columns: int = wire.single(1, wire.UINT32)
    rows: int = wire.single(2, wire.UINT32)
    transform: list[float] = wire.repeated(3, wire.DOUBLE)
    crs: str = wire.single(4, wire.STRING)


@dataclass
class Sun(wire.Message):
    azimuth: float = wire.single(1, wire.DOUBLE)
    relief: float = wire.single(2, wire.DOUBLE)
    elevation: float | None = wire.optional(3, wire.DOUBLE)


@dataclass
class Step(wire.Message):
    operation: str = wire.single(1, wire.STRING)
    options: dict[str, str] = wire.mapping(2, wire.STRING)


@dataclass
class PreviewRequest(wire.Message):
    operation: str = wire.single(1, wire.STRING)
    inputs: dict[str, Source] = wire.mapping(2, Source)
    options: dict[str, str] = wire.mapping(3, wire.STRING)
    view: View | None = wire.optional(4, View)
    sun: Sun | None = wire.optional(5, Sun)
    veil: bool = wire.single(6, wire.BOOL)
    before: list[Step] = wire.repeated(7, Step)
    colouring: Colouring | None = wire.optional(8, Colouring)
    want_draft: bool = wire.single(9, wire.BOOL)


@dataclass
class PreviewLegend(wire.Message):
    title: str = wire.single(1, wire.STRING)
    unit: str = wire.single(2, wire.STRING)
    display: Display | None = wire.optional(3, Display)
    warnings: list[str] = wire.repeated(4, wire.STRING)
    json: str = wire.single(5, wire.STRING)
    reused_input: bool = wire.single(6, wire.BOOL)
    warning_wordings: list[Wording] = wire.repeated(7, Wording)
    draft: bool = wire.single(8, wire.BOOL)


@dataclass
class PreviewResponse(wire.Message):
    legend: PreviewLegend | None = wire.optional(1, PreviewLegend, oneof="part")
    pixels: bytes | None = wire.optional(2, wire.BYTES, oneof="part")


@dataclass
class VertexMove(wire.Message):
    from_distance: float = wire.single(1, wire.DOUBLE)
    from_depth: float = wire.single(2, wire.DOUBLE)
    to_distance: float = wire.single(3, wire.DOUBLE)
    to_depth: float = wire.single(4, wire.DOUBLE)


@dataclass
class ComputeSectionRequest(wire.Message):
    model: str = wire.single(1, wire.STRING)
    name: str = wire.single(2, wire.STRING)
    section_id: str = wire.single(3, wire.STRING)
    move: VertexMove | None = wire.optional(4, VertexMove)
    want_plain_model: bool = wire.single(5, wire.BOOL)


@dataclass
class SectionCurve(wire.Message):
    field: str = wire.single(1, wire.STRING)
    computed: list[float] = wire.repeated(2, wire.DOUBLE)
    misfit: list[float] = wire.repeated(3, wire.DOUBLE)
    rms: float = wire.single(4, wire.DOUBLE)
    regional_ends: list[float] = wire.repeated(5, wire.DOUBLE)
    level: float = wire.single(6, wire.DOUBLE)
    slope: float = wire.single(7, wire.DOUBLE)


@dataclass
class SectionReadings(wire.Message):
    field: str = wire.single(1, wire.STRING)
    distances: list[float] = wire.repeated(2, wire.DOUBLE)
    elevations: list[float] = wire.repeated(3, wire.DOUBLE)
    values: list[float] = wire.repeated(4, wire.DOUBLE)


@dataclass
class ComputeSectionResponse(wire.Message):
    section_id: str = wire.single(1, wire.STRING)
    curves: list[SectionCurve] = wire.repeated(2, SectionCurve)
    fault: str = wire.single(3, wire.STRING)
    readings: list[SectionReadings] = wire.repeated(4, SectionReadings)
    ground_distances: list[float] = wire.repeated(5, wire.DOUBLE)
    ground_elevations: list[float] = wire.repeated(6, wire.DOUBLE)
    warnings: list[str] = wire.repeated(7, wire.STRING)
    plain_model: str = wire.single(8, wire.STRING)


@dataclass
class UploadRequest(wire.Message):
    file_id: str = wire.single(1, wire.STRING)
    file_name: str = wire.single(2, wire.STRING)
    offset: int = wire.single(3, wire.UINT64)
    data: bytes = wire.single(4, wire.BYTES)
    beside_file_id: str = wire.single(5, wire.STRING)


@dataclass
class UploadResponse(wire.Message):
    file_id: str = wire.single(1, wire.STRING)
    size: int = wire.single(2, wire.UINT64)


@dataclass
class DownloadRequest(wire.Message):
    file_id: str = wire.single(1, wire.STRING)


@dataclass
class DownloadResponse(wire.Message):
    data: bytes = wire.single(1, wire.BYTES)


@dataclass
class ReleaseRequest(wire.Message):
    file_ids: list[str] = wire.repeated(1, wire.STRING)


@dataclass
class ReleaseResponse(wire.Message):
    pass


GET_VERSION = Method(
    "/geogis.v1.GeoGisService/GetVersion", GetVersionRequest, GetVersionResponse
)
LIST_OPERATIONS = Method(
    "/geogis.v1.GeoGisService/ListOperations",
    ListOperationsRequest,
    ListOperationsResponse,
)
RUN = Method("/geogis.v1.GeoGisService/Run", RunRequest, RunResponse)
PREVIEW = Method("/geogis.v1.GeoGisService/Preview", PreviewRequest, PreviewResponse)
COMPUTE_SECTION = Method(
    "/geogis.v1.GeoGisService/ComputeSection",
    ComputeSectionRequest,
    ComputeSectionResponse,
)
UPLOAD = Method("/geogis.v1.GeoGisService/Upload", UploadRequest, UploadResponse)
DOWNLOAD = Method(
    "/geogis.v1.GeoGisService/Download", DownloadRequest, DownloadResponse
)
RELEASE = Method("/geogis.v1.GeoGisService/Release", ReleaseRequest, ReleaseResponse)
