using System.Net;
using System.Net.Sockets;
using GeoGis.Core;
using GeoGis.V1;
using Grpc.Health.V1;
using Grpc.HealthCheck;
using Grpc.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace GeoGis.Host.Grpc;

/// <summary>The running server. Without TLS, Kestrel needs one port for each HTTP version.</summary>
internal sealed class Sidecar(WebApplication app, int grpcPort, int webPort) : IAsyncDisposable
{
    public int GrpcPort => grpcPort;

    public int WebPort => webPort;

    /// <summary>A port of 0 takes a free one.</summary>
    public static async Task<Sidecar> StartAsync(string token, int grpcPort, int webPort)
    {
        // The empty builder reads no settings file or environment variable, so none can open another address.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        ListenOptions? grpc = null, web = null;
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, grpcPort, port => (grpc = port).Protocols = HttpProtocols.Http2);
            kestrel.Listen(IPAddress.Loopback, webPort, port => (web = port).Protocols = HttpProtocols.Http1);
        });
        builder.Logging.SetMinimumLevel(LogLevel.Error).AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);
        builder.Services.AddRouting().AddGrpc(options => options.Interceptors.Add<FaultTranslator>());
        builder.Services.AddSingleton<FileStore>().AddSingleton<PreviewCall>().AddSingleton(Healthy());
        builder.Services.AddSingleton(new ReflectionServiceImpl(GeoGisService.Descriptor, Health.Descriptor));
        builder.Services.AddSingleton(new ReflectionV1ServiceImpl(GeoGisService.Descriptor, Health.Descriptor));

        var app = builder.Build();
        app.UseRouting();
        app.Use(new Gate(token).AdmitAsync);
        app.UseGrpcWeb(new GrpcWebOptions { DefaultEnabled = true });
        app.MapGrpcService<OperationService>();
        app.MapGrpcService<HealthServiceImpl>();
        app.MapGrpcService<ReflectionServiceImpl>();
        app.MapGrpcService<ReflectionV1ServiceImpl>();
        try
        {
            await app.StartAsync();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            await app.DisposeAsync();
            throw new InputException($"A port cannot be opened ({error.Message.TrimEnd('.')}). Choose another, or leave the port options out to take free ones.", error);
        }

        return new(app, grpc!.IPEndPoint!.Port, web!.IPEndPoint!.Port);
    }

    /// <summary>Cancels running jobs, waits for them to clean up, and deletes the held files.</summary>
    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(5));
        await app.StopAsync(patience.Token);
        await app.DisposeAsync();
    }

    private static HealthServiceImpl Healthy()
    {
        var health = new HealthServiceImpl();
        health.SetStatus("", HealthCheckResponse.Types.ServingStatus.Serving);
        health.SetStatus(GeoGisService.Descriptor.FullName, HealthCheckResponse.Types.ServingStatus.Serving);
        return health;
    }
}
