"""GeoGisBridge for QGIS. Licence: GPL-2.0-or-later."""

from typing import Any


def classFactory(iface: Any) -> Any:
    # Imported late, so that the sidecar package also works without QGIS.
    from .plugin import GeoGisPlugin

    return GeoGisPlugin(iface)
