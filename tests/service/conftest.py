"""A real `geogis serve`, and grpcio stubs generated from protos/."""

import importlib
import json
import os
import secrets
import shutil
import subprocess
import sys
from types import SimpleNamespace

import grpc
import pytest

from support import ROOT

# Debian's grpc-proto package: the health and reflection protocols.
STANDARD_PROTOS = "/usr/share/grpc-proto/grpc"


@pytest.fixture(scope="session")
def stubs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stubs")
    includes = [
        ROOT / "protos",
        f"{STANDARD_PROTOS}/health/v1",
        f"{STANDARD_PROTOS}/reflection/v1alpha",
    ]
    subprocess.run(
        [
            "protoc",
            *(f"-I{each}" for each in includes),
            f"--plugin=protoc-gen-grpc={shutil.which('grpc_python_plugin')}",
            f"--python_out={folder}",
            f"--grpc_out={folder}",
            *(ROOT / "protos").rglob("*.proto"),
            "health.proto",
            "reflection.proto",
        ],
        check=True,
    )
    sys.path.append(str(folder))
    modules = {"geogis": "geogis.v1.geogis", "health": "health"}
    modules["reflection"] = "reflection"
    return SimpleNamespace(
        **{key: importlib.import_module(f"{m}_pb2") for key, m in modules.items()},
        **{
            f"{key}_grpc": importlib.import_module(f"{m}_pb2_grpc")
            for key, m in modules.items()
        },
    )


class Server:
    def __init__(self, geogis, stubs, scratch, *arguments, tls=None, **environment):
        self.token = secrets.token_hex(16)
        self.signed = [("authorization", f"Bearer {self.token}")]
        self.scratch = scratch
        self.process = subprocess.Popen(
            [geogis, "serve", "--exit-with-stdin", *arguments]
            + (["--certificate", tls.certificate, "--key", tls.key] if tls else []),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ
            | {"GEOGIS_TOKEN": self.token, "TMPDIR": str(scratch)}
            | environment,
        )
        self.ready = json.loads(self.process.stdout.readline())
        address = f"127.0.0.1:{self.ready['grpc_port']}"
        options = [("grpc.enable_http_proxy", 0)]
        if tls:
            trust = grpc.ssl_channel_credentials(tls.certificate.read_bytes())
            self.channel = grpc.secure_channel(address, trust, options)
        else:
            self.channel = grpc.insecure_channel(address, options)
        self.stub = stubs.geogis_grpc.GeoGisServiceStub(self.channel)

    def held_files(self):
        return [path for path in self.scratch.rglob("*") if path.is_file()]

    def stop(self):
        self.channel.close()
        try:
            self.process.stdin.close()
            self.process.wait(60)
        finally:
            self.process.kill()
            self.process.stdout.close()


@pytest.fixture(scope="session")
def start_server(geogis, stubs, tmp_path_factory):
    """Starts a server of the test's own, with extra arguments and environment."""
    servers = []

    def start(*arguments, scratch=None, **settings):
        scratch = scratch or tmp_path_factory.mktemp("server")
        servers.append(Server(geogis, stubs, scratch, *arguments, **settings))
        return servers[-1]

    yield start
    for each in servers:
        each.stop()


@pytest.fixture(scope="session")
def server(start_server):
    return start_server()


@pytest.fixture(scope="session")
def pb(stubs):
    return stubs.geogis
