"""A sidecar with TLS, as for other machines. All of it runs on loopback."""

import json
import os
import socket
import subprocess

import grpc
import pytest
from osgeo import gdal

from service_support import by_path, by_upload, download, failure, refusal, run, upload
from support import assert_same_grid

pytestmark = pytest.mark.slow

REFUSED = grpc.StatusCode.INVALID_ARGUMENT


@pytest.fixture(scope="module")
def confined(start_server, tls):
    return start_server(tls=tls)


@pytest.fixture
def web_site():
    """An address of the test's own, which nobody may have called by the end."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        yield f"http://127.0.0.1:{listener.getsockname()[1]}/a.tif"
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()


def pointer_to(target):
    source = f"<SimpleSource><SourceFilename>{target}</SourceFilename></SimpleSource>"
    band = f'<VRTRasterBand dataType="Float32" band="1">{source}</VRTRasterBand>'
    return f'<VRTDataset rasterXSize="96" rasterYSize="80">{band}</VRTDataset>'.encode()


@pytest.mark.parametrize("missing", ["certificate", "token"])
def test_beyond_loopback_it_does_not_start_without(geogis, tls, missing):
    keys = ["--certificate", tls.certificate, "--key", tls.key]
    environment = {k: v for k, v in os.environ.items() if k != "GEOGIS_TOKEN"}
    if missing == "certificate":
        keys, environment["GEOGIS_TOKEN"] = [], "a-token-of-enough-length"
    command = [geogis, "serve", "--exit-with-stdin", "--listen", "0.0.0.0", *keys]
    done = subprocess.run(command, env=environment, input=b"", capture_output=True)
    assert (done.returncode, done.stdout) == (2, b"")
    assert b"needs TLS and a token" in done.stderr


def test_an_upload_is_filtered(confined, pb, cli, survey, out):
    held = upload(confined, pb, "survey.tif", survey.read_bytes())
    (file,) = run(confined, by_upload(pb, "tilt", input=held))[-1].result.files
    (out / "remote.tif").write_bytes(download(confined, pb, file.file_id))
    cli("tilt", survey, out / "cli.tif")
    assert_same_grid(out / "remote.tif", out / "cli.tif")


def test_it_needs_both_tls_and_the_token(confined, stubs, pb):
    question = pb.GetVersionRequest()
    unsigned = failure(confined.stub.GetVersion, question)
    assert unsigned[0] == grpc.StatusCode.UNAUTHENTICATED
    address = f"127.0.0.1:{confined.ready['grpc_port']}"
    with grpc.insecure_channel(address, [("grpc.enable_http_proxy", 0)]) as plain:
        ask = stubs.geogis_grpc.GeoGisServiceStub(plain).GetVersion
        code, _ = failure(ask, question, metadata=confined.signed)
    assert code == grpc.StatusCode.UNAVAILABLE


def test_no_path_is_read_or_written(confined, pb, survey, out):
    reading = by_path(pb, "tilt", survey, "")
    reading.outputs["output"].file_name = "a.tif"
    writing = by_path(pb, "tilt", "", out / "a.tif")
    writing.inputs["input"].file_id = upload(confined, pb, "a.tif", survey.read_bytes())
    for request in reading, writing:
        code, message = refusal(confined, request)
        assert code == REFUSED and "Upload and Download" in message
    assert not os.listdir(out)

    preview = pb.PreviewRequest(operation="tilt", inputs=reading.inputs)
    answers = confined.stub.Preview(preview, metadata=confined.signed)
    assert "Upload and Download" in failure(list, answers)[1]


@pytest.mark.parametrize("name", ["../a.tif", "/tmp/a.tif", "a\\b.tif", "C:a", ".."])
def test_a_name_cannot_leave_its_folder(confined, pb, name):
    assert failure(upload, confined, pb, name, b"cells")[0] == REFUSED
    request = by_upload(pb, "model", name, options={"preset": "cube"})
    assert refusal(confined, request)[0] == REFUSED


@pytest.mark.parametrize("name", ["a.vrt", "a.tif"])
def test_a_grid_cannot_point_to_a_file_or_an_address(
    confined, server, pb, survey, web_site, name
):
    for target in survey, f"/vsicurl/{web_site}":
        held = upload(confined, pb, name, pointer_to(target))
        code, message = refusal(confined, by_upload(pb, "convert", input=held))
        assert code == REFUSED and "cannot point to other files" in message

    # The same pointer does work where the sidecar is the user's own.
    held = upload(server, pb, name, pointer_to(survey))
    assert run(server, by_upload(pb, "convert", input=held))[-1].result.files


def test_nor_can_a_header_a_mask_or_a_layer(confined, pb, survey, out, web_site):
    gdal.Translate(str(out / "a.ers"), str(survey), format="ERS")
    header = upload(confined, pb, "a.ers", (out / "a.ers").read_bytes())
    assert refusal(confined, by_upload(pb, "convert", input=header))[0] == REFUSED

    grid = upload(confined, pb, "a.tif", survey.read_bytes())
    for name in "a.tif.msk", "a.tif.ovr", "a.tif.aux.xml":
        assert (
            failure(upload, confined, pb, name, pointer_to(survey), grid)[0] == REFUSED
        )

    linked = {"type": "link", "properties": {"href": web_site, "type": "proj4"}}
    layer = json.dumps({"type": "FeatureCollection", "crs": linked, "features": []})
    held = upload(confined, pb, "a.geojson", layer.encode())
    assert refusal(confined, by_upload(pb, "rose", "a.svg", input=held))[0] == REFUSED


def test_nor_can_overviews(confined, pb, survey, web_site):
    assert failure(upload, confined, pb, "a.prj.msk", pointer_to(survey))[0] == REFUSED

    dataset = gdal.Open(str(survey), gdal.GA_Update)
    dataset.SetMetadataItem("OVERVIEW_FILE", f"/vsicurl/{web_site}", "OVERVIEWS")
    del dataset
    held = upload(confined, pb, "a.tif", survey.read_bytes())
    assert "overviews" in refusal(confined, by_upload(pb, "convert", input=held))[1]


def test_nor_can_a_crs(confined, pb, survey, web_site):
    held = upload(confined, pb, "a.tif", survey.read_bytes())
    for crs in web_site, str(survey), f"+proj=utm +zone=1 +nadgrids={survey}":
        request = by_upload(pb, "convert", options={"crs": crs}, input=held)
        code, message = refusal(confined, request)
        assert code == REFUSED and "CRS" in message


def test_nor_can_a_recipe(confined, pb, survey, out):
    def attempt(**recipe):
        held = upload(
            confined, pb, "r.json", json.dumps({"version": 1, **recipe}).encode()
        )
        return refusal(confined, by_upload(pb, "run", recipe=held))[1]

    tilt = {"input": str(survey), "output": str(out / "a.tif")}
    assert "needs its input" in attempt(**tilt, steps=[{"operation": "tilt"}])
    step = {"operation": "tilt", "inputs": {"input": str(survey)}}
    assert "names other files" in attempt(steps=[step])
    assert not os.listdir(out)
