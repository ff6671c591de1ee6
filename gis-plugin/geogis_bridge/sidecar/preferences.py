"""Which sidecar to use."""

from __future__ import annotations

import ssl
from dataclasses import dataclass, field
from urllib.parse import urlsplit

from ..errors import GeoGisError
from .grpc_web import Endpoint

WHERE = "Raster > GeoGisBridge > Sidecar"


@dataclass(frozen=True)
class Preferences:
    # The geogis program, in place of the plugin's own.
    executable: str = ""
    # https://host:port, the gRPC-Web port of a sidecar on another machine.
    remote_address: str = ""
    remote_token: str = field(default="", repr=False)
    # A PEM file to trust, for a certificate that the system does not.
    remote_certificate: str = ""

    def remote_endpoint(self) -> Endpoint:
        try:
            address = urlsplit(self.remote_address)
            host, port = address.hostname, address.port or 443
        except ValueError:
            host = None
        if not host or address.scheme != "https":
            raise GeoGisError(
                f"The remote sidecar's address must look like https://host:port, not "
                f"{self.remote_address}. Change it in {WHERE}."
            )
        if not (self.remote_token.isascii() and self.remote_token.isprintable()):
            raise GeoGisError(f"The token has a stray character. Retype it in {WHERE}.")
        try:
            tls = ssl.create_default_context(cafile=self.remote_certificate or None)
        except OSError as error:
            raise GeoGisError(
                f"The certificate {self.remote_certificate} cannot be read ({error}). "
                f"Choose a PEM file in {WHERE}."
            ) from error
        return Endpoint(host, port, self.remote_token, tls)
