"""The main job, from a stock gRPC client."""

import json
import signal

import grpc
import pytest

from service_support import by_path, refusal, run, start_endless_job
from support import assert_lies_on, assert_same_grid, eventually, is_idle


@pytest.mark.parametrize("name", ["brtpgrd.gxf", "mag_aligned.tif"])
def test_tilt_of_a_real_survey_equals_the_command_line(
    server, pb, cli, real_data, out, name
):
    source = real_data(f"magnetic/{name}")
    cli("tilt", source, out / "cli.tif")

    result = run(server, by_path(pb, "tilt", source, out / "grpc.tif"))[-1].result

    assert [file.path for file in result.files] == [str(out / "grpc.tif")]
    assert_same_grid(out / "grpc.tif", out / "cli.tif")
    assert_lies_on(out / "grpc.tif", source)


def test_progress_streams_before_one_result(server, pb, cli, survey, out):
    *steps, last = run(server, by_path(pb, "tilt", survey, out / "tilt.tif"))

    assert steps and all(step.WhichOneof("event") == "progress" for step in steps)
    fractions = [step.progress.fraction for step in steps]
    assert fractions == sorted(fractions) and 0 <= fractions[0] <= fractions[-1] <= 1
    printed = cli("tilt", survey, out / "cli.tif")
    assert json.loads(last.result.json).keys() == printed.keys()


def test_tilt_by_upload_and_download(server, pb, cli, survey, out):
    stub, signed, data = server.stub, server.signed, survey.read_bytes()
    before = server.held_files()
    first = pb.UploadRequest(file_name="survey.tif", data=data[:1000])
    upload = stub.Upload(first, metadata=signed).file_id
    rest = pb.UploadRequest(file_id=upload, offset=1000, data=data[1000:])
    assert stub.Upload(rest, metadata=signed).size == len(data)
    request = pb.RunRequest(
        operation="tilt",
        inputs={"input": pb.Source(file_id=upload)},
        outputs={"output": pb.Target(file_name="tilt.tif")},
    )

    (file,) = run(server, request)[-1].result.files
    chunks = stub.Download(pb.DownloadRequest(file_id=file.file_id), metadata=signed)
    (out / "tilt.tif").write_bytes(b"".join(chunk.data for chunk in chunks))

    cli("tilt", survey, out / "cli.tif")
    assert_same_grid(out / "tilt.tif", out / "cli.tif")
    assert server.held_files() != before
    stub.Release(pb.ReleaseRequest(file_ids=[upload, file.file_id]), metadata=signed)
    assert server.held_files() == before


def test_cancelling_stops_the_work_and_leaves_nothing(
    server, pb, endless_model, survey, out
):
    job = start_endless_job(server, pb, endless_model, out)

    job.cancel()

    assert eventually(lambda: is_idle(server.process.pid))
    assert list(out.iterdir()) == []
    assert run(server, by_path(pb, "tilt", survey, out / "next.tif"))[-1].result.files


@pytest.mark.parametrize("how", ["stdin", "signal"])
def test_stopping_the_server_mid_job_leaves_nothing(
    start_server, pb, endless_model, out, how
):
    server = start_server()
    upload = pb.UploadRequest(file_name="held.tif", data=b"held")
    server.stub.Upload(upload, metadata=server.signed)
    job = start_endless_job(server, pb, endless_model, out)

    if how == "stdin":
        server.process.stdin.close()
    else:
        server.process.send_signal(signal.SIGTERM)

    assert server.process.wait(60) == 0
    assert job.code() != grpc.StatusCode.OK
    assert list(out.iterdir()) == [] and server.held_files() == []


def test_bad_input_is_an_invalid_argument(server, pb, survey, out):
    missing = by_path(pb, "tilt", out / "absent.tif", out / "tilt.tif")
    mistyped = by_path(pb, "upward", survey, out / "up.tif", options={"height": "tall"})
    unknown = by_path(pb, "tlit", survey, out / "tilt.tif")

    for request, named in (
        (missing, "absent.tif"),
        (mistyped, "tall"),
        (unknown, "tlit"),
    ):
        code, message = refusal(server, request)
        assert code == grpc.StatusCode.INVALID_ARGUMENT and named in message
    assert list(out.iterdir()) == []


def test_an_existing_output_needs_overwrite(server, pb, survey, out):
    target = out / "tilt.tif"
    target.write_text("earlier work")

    code, _ = refusal(server, by_path(pb, "tilt", survey, target))

    assert code == grpc.StatusCode.INVALID_ARGUMENT
    assert target.read_text() == "earlier work"
    run(server, by_path(pb, "tilt", survey, target, overwrite=True))
    assert_lies_on(target, survey)


def test_a_missing_gdal_is_a_failed_precondition(start_server, pb, survey, out):
    server = start_server(GEOGIS_GDAL=str(out / "libgdal.so"))

    code, message = refusal(server, by_path(pb, "tilt", survey, out / "tilt.tif"))

    assert code == grpc.StatusCode.FAILED_PRECONDITION and "GDAL" in message
    assert list(out.iterdir()) == []
