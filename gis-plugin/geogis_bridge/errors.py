"""Failures that the user is told about in one message, with no traceback."""


class GeoGisError(Exception):
    """Its text names the cause and the mend, and is shown as it is."""


class Cancelled(GeoGisError):
    def __init__(self) -> None:
        super().__init__("Cancelled.")
