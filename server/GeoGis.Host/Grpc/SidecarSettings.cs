using System.Net;
using System.Security.Cryptography.X509Certificates;

namespace GeoGis.Host.Grpc;

/// <param name="GrpcPort">0 takes a free one.</param>
/// <param name="Certificates">The server's own with its key, then any that vouch for it. Null: no TLS.</param>
/// <param name="MostJobs">Running and waiting together.</param>
/// <param name="SpaceBytes">For uploads and held results together.</param>
internal sealed record SidecarSettings(
    string Token,
    IPAddress Address,
    int GrpcPort,
    int WebPort,
    X509Certificate2Collection? Certificates,
    int MostJobs,
    long SpaceBytes
)
{
    public const int LargestMessage = 4 << 20;
}

/// <summary>A stated limit of the sidecar was reached. The same call may succeed later.</summary>
internal sealed class LimitException(string message) : Core.InputException(message);
