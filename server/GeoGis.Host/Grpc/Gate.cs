using System.Security.Cryptography;
using System.Text;
using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace GeoGis.Host.Grpc;

/// <summary>Stands before every service, so that no call gets through without the token, or from a web page.</summary>
internal sealed class Gate(string token)
{
    private readonly byte[] expected = Encoding.UTF8.GetBytes($"Bearer {token}");

    public Task AdmitAsync(HttpContext context, RequestDelegate next)
    {
        var headers = context.Request.Headers;
        if (headers.Origin.Count > 0)
        {
            return Refuse(context, StatusCode.PermissionDenied, "Calls from web pages are refused.");
        }

        byte[] given = Encoding.UTF8.GetBytes(headers.Authorization.ToString());
        if (!CryptographicOperations.FixedTimeEquals(given, expected))
        {
            const string Mend = "The token is missing or wrong. Send the header 'authorization: Bearer TOKEN'.";
            return Refuse(context, StatusCode.Unauthenticated, Mend);
        }

        return next(context);
    }

    // A response of headers only, which gRPC and gRPC-Web both read as a status.
    private static Task Refuse(HttpContext context, StatusCode status, string message)
    {
        context.Response.ContentType = HttpProtocol.IsHttp2(context.Request.Protocol)
            ? "application/grpc"
            : "application/grpc-web";
        context.Response.Headers.GrpcStatus = $"{(int)status}";
        context.Response.Headers.GrpcMessage = message;
        return Task.CompletedTask;
    }
}
