"""Who may call the service, and how they find out what it offers."""

import contextlib
import http.client
import ipaddress
import os
import sys
from pathlib import Path

import grpc
import pytest

TCP_LISTEN = "0A"


def every_call(server, stubs):
    """For each method, a function that calls it with the given metadata."""
    health = stubs.health_grpc.HealthStub(server.channel)
    reflection = stubs.reflection_grpc.ServerReflectionStub(server.channel)
    listing = stubs.reflection.ServerReflectionRequest(list_services="")
    calls = {
        "Check": lambda m: health.Check(stubs.health.HealthCheckRequest(), metadata=m),
        "Reflect": lambda m: reflection.ServerReflectionInfo(
            iter([listing]), metadata=m
        ),
    }
    for method in stubs.geogis.DESCRIPTOR.services_by_name["GeoGisService"].methods:
        call = getattr(server.stub, method.name)
        request = getattr(stubs.geogis, method.input_type.name)()
        calls[method.name] = lambda m, c=call, r=request: c(r, metadata=m)
    return calls


def listening_addresses(pid):
    """From the kernel's own tables, so that no other address need be tried."""
    sockets = set()
    for descriptor in Path(f"/proc/{pid}/fd").iterdir():
        with contextlib.suppress(FileNotFoundError):  # Closed since it was listed.
            sockets.add(os.readlink(descriptor))
    for table in Path("/proc/net").glob("tcp*"):
        for row in map(str.split, table.read_text().splitlines()[1:]):
            if row[3] == TCP_LISTEN and f"socket:[{row[9]}]" in sockets:
                digits, port = row[1].split(":")
                words = (int(digits[i : i + 8], 16) for i in range(0, len(digits), 8))
                packed = b"".join(word.to_bytes(4, sys.byteorder) for word in words)
                yield str(ipaddress.ip_address(packed)), int(port, 16)


def test_health_reports_serving(server, stubs):
    answer = every_call(server, stubs)["Check"](server.signed)

    assert answer.status == stubs.health.HealthCheckResponse.SERVING


def test_reflection_lists_the_service(server, stubs):
    (answer,) = every_call(server, stubs)["Reflect"](server.signed)

    names = [service.name for service in answer.list_services_response.service]
    assert "geogis.v1.GeoGisService" in names


def test_the_listing_equals_the_command_line(server, pb, cli):
    from google.protobuf.json_format import ParseDict

    listing = server.stub.ListOperations(
        pb.ListOperationsRequest(), metadata=server.signed
    )
    version = server.stub.GetVersion(pb.GetVersionRequest(), metadata=server.signed)

    assert listing == ParseDict(cli("list"), pb.ListOperationsResponse())
    assert "tilt" in [operation.id for operation in listing.operations]
    assert version.version == listing.version == server.ready["version"]


@pytest.mark.parametrize("header", [None, "Bearer ", "Bearer " + "0" * 32])
def test_no_call_works_without_the_token(server, stubs, header):
    metadata = [] if header is None else [("authorization", header.strip())]

    for name, call in every_call(server, stubs).items():
        with pytest.raises(grpc.RpcError) as raised:
            list(call(metadata))
        assert raised.value.code() == grpc.StatusCode.UNAUTHENTICATED, name


def test_a_request_from_a_web_page_is_refused(server):
    def get_version(**extra):
        web = http.client.HTTPConnection("127.0.0.1", server.ready["web_port"])
        headers = {"content-type": "application/grpc-web+proto", **extra}
        path = "/geogis.v1.GeoGisService/GetVersion"
        web.request("POST", path, bytes(5), dict(server.signed) | headers)
        body = web.getresponse().read()
        web.close()
        return body

    version = server.ready["version"].encode()
    assert version in get_version()
    assert version not in get_version(origin="http://localhost")


def test_it_listens_on_loopback_only(server):
    ports = server.ready["grpc_port"], server.ready["web_port"]

    found = set(listening_addresses(server.process.pid))

    assert found == {("127.0.0.1", port) for port in ports}
    assert "token" not in server.ready
