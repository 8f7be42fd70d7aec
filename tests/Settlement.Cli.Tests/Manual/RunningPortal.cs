using System.Diagnostics;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Settlement.Cli.Tests.Manual;

/// <summary>
/// <c>settlement serve</c> in this process, on a free port. The host is learnt from the event that .NET raises on building one,
/// so that it can be stopped.
/// </summary>
internal sealed class RunningPortal : IObserver<DiagnosticListener>, IObserver<KeyValuePair<string, object>>
{
    private readonly TaskCompletionSource started = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private IHost host;
    private Task<Outcome> command;

    /// <summary>Null unless it is listening.</summary>
    public string Address { get; private set; }

    /// <returns>The command's outcome, if it ended without listening.</returns>
    public async Task<Outcome> Start(string[] arguments)
    {
        Assert.Null(command);
        using var watching = DiagnosticListener.AllListeners.Subscribe(this);

        // The portal logs each request to the standard error that it finds on starting.
        var errors = Console.Error;
        Console.SetError(TextWriter.Null);
        command = Tool.Run([.. arguments, "--urls", "http://127.0.0.1:0"]);
        var first = await Task.WhenAny(command, started.Task);
        Console.SetError(errors);
        if (first == command)
        {
            return await command;
        }

        Address = host.Services.GetRequiredService<IServer>().Features.Get<IServerAddressesFeature>().Addresses.Single();
        return new Outcome(ExitCode.Done, "", "");
    }

    public async Task Stop()
    {
        if (Address is not null)
        {
            host.Services.GetRequiredService<IHostApplicationLifetime>().StopApplication();
            (await command).Succeeded();
        }
    }

    public void OnNext(DiagnosticListener value)
    {
        if (value.Name == "Microsoft.Extensions.Hosting")
        {
            value.Subscribe(this);
        }
    }

    public void OnNext(KeyValuePair<string, object> value)
    {
        if (value is { Key: "HostBuilt", Value: IHost built })
        {
            host = built;
            host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStarted.Register(started.SetResult);
        }
    }

    public void OnCompleted() { }

    public void OnError(Exception error) { }
}
