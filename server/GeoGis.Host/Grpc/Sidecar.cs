using System.Net.Sockets;
using GeoGis.Core;
using GeoGis.IO;
using GeoGis.V1;
using Grpc.Health.V1;
using Grpc.HealthCheck;
using Grpc.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace GeoGis.Host.Grpc;

/// <summary>The running server. Without TLS, Kestrel needs one port for each HTTP version.</summary>
internal sealed class Sidecar(WebApplication app, int grpcPort, int webPort) : IAsyncDisposable
{
    public int GrpcPort => grpcPort;

    public int WebPort => webPort;

    public static async Task<Sidecar> StartAsync(SidecarSettings settings)
    {
        // Not the address decides but TLS, so that a tunnel or proxy in front of loopback is confined too.
        if (settings.Certificates is not null)
        {
            Confinement.TurnOn();
        }

        // The empty builder reads no settings file or environment variable, so none can open another address.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        ListenOptions? grpc = null;
        ListenOptions? web = null;
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(settings.Address, settings.GrpcPort, port =>
                    grpc = Configure(port, HttpProtocols.Http2, settings)
                );
                kestrel.Listen(settings.Address, settings.WebPort, port =>
                    web = Configure(port, HttpProtocols.Http1, settings)
                );
            });
        builder
            .Logging.SetMinimumLevel(LogLevel.Error)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None);
        builder
            .Services.AddRouting()
            .AddGrpc(options =>
            {
                options.Interceptors.Add<FaultTranslator>();
                options.MaxReceiveMessageSize = SidecarSettings.LargestMessage;
            });
        builder
            .Services.AddSingleton(settings)
            .AddSingleton<FileStore>()
            .AddSingleton<JobSlots>()
            .AddSingleton<PreviewCall>()
            .AddSingleton<SectionCall>()
            .AddSingleton(Healthy());
        builder.Services.AddSingleton(new ReflectionServiceImpl(GeoGisService.Descriptor, Health.Descriptor));
        builder.Services.AddSingleton(new ReflectionV1ServiceImpl(GeoGisService.Descriptor, Health.Descriptor));

        var app = builder.Build();

        // Made now, so that it clears what a killed sidecar left even if nothing is ever uploaded.
        _ = app.Services.GetRequiredService<FileStore>();
        app.UseRouting();
        app.Use(new Gate(settings.Token).AdmitAsync);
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
            throw new InputException(
                $"A port cannot be opened ({error.Message.TrimEnd('.')}). "
                    + "Choose another, or leave the port options out to take free ones.",
                error
            );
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

    private static ListenOptions Configure(ListenOptions port, HttpProtocols protocol, SidecarSettings settings)
    {
        port.Protocols = protocol;
        if (settings.Certificates is not { } chain)
        {
            return port;
        }

        var https = new HttpsConnectionAdapterOptions { ServerCertificate = chain[0], ServerCertificateChain = chain };
        return port.UseHttps(https);
    }

    private static HealthServiceImpl Healthy()
    {
        var health = new HealthServiceImpl();
        health.SetStatus("", HealthCheckResponse.Types.ServingStatus.Serving);
        health.SetStatus(GeoGisService.Descriptor.FullName, HealthCheckResponse.Types.ServingStatus.Serving);
        return health;
    }
}
