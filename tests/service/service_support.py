"""Short ways to call the service."""

import grpc
import pytest

from support import eventually, hard_at_work


def by_path(pb, operation, source, target, **extra):
    return pb.RunRequest(
        operation=operation,
        inputs={"input": pb.Source(path=str(source))},
        outputs={"output": pb.Target(path=str(target))},
        **extra,
    )


def by_upload(pb, operation, name="result.tif", options=None, **file_ids):
    return pb.RunRequest(
        operation=operation,
        inputs={port: pb.Source(file_id=held) for port, held in file_ids.items()},
        outputs={"output": pb.Target(file_name=name)},
        options=options,
    )


def upload(server, pb, name, data, beside=""):
    request = pb.UploadRequest(file_name=name, data=data, beside_file_id=beside)
    return server.stub.Upload(request, metadata=server.signed).file_id


def download(server, pb, file_id):
    request = pb.DownloadRequest(file_id=file_id)
    return b"".join(
        c.data for c in server.stub.Download(request, metadata=server.signed)
    )


def release(server, pb, *file_ids):
    server.stub.Release(pb.ReleaseRequest(file_ids=file_ids), metadata=server.signed)


def run(server, request):
    return list(server.stub.Run(request, metadata=server.signed))


def failure(call, *arguments, **keywords):
    with pytest.raises(grpc.RpcError) as raised:
        call(*arguments, **keywords)
    return raised.value.code(), raised.value.details()


def refusal(server, request):
    return failure(run, server, request)


def start_endless_job(server, pb, endless_model, out):
    request = by_path(pb, "model", endless_model, out / "field.tif")
    job = server.stub.Run(request, metadata=server.signed)
    assert next(job).HasField("progress")
    assert eventually(hard_at_work(server.process.pid))
    return job
