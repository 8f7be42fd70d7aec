using MediatR;
using Microsoft.Extensions.DependencyInjection;
using Settlement.Application;
using Settlement.Application.Input;
using Settlement.Application.Pipeline;
using Settlement.Application.Rulebooks;
using Settlement.Cli.Output;
using Settlement.Domain.Rules;
using Settlement.Files;
using Settlement.Files.Rulebooks;

namespace Settlement.Cli;

/// <summary>What a command works with. Services are built on first use, so that <c>--help</c> pays for none of them.</summary>
internal sealed class Session(Terminal terminal) : IDisposable
{
    private ServiceProvider? services;
    private IRulebooks? rulebooks;

    public Terminal Terminal { get; } = terminal;

    public IRulebooks Rulebooks => rulebooks ??= new RulebookFiles(MonthRules.Sections);

    public Task<T> Send<T>(IRequest<T> request) => (services ??= Build()).GetRequiredService<ISender>().Send(request);

    public void Dispose() => services?.Dispose();

    private ServiceProvider Build() => new ServiceCollection()
        .AddUseCases()
        .AddSingleton<IProgress<Work>>(Terminal.Progress)
        .AddSingleton(_ => Rulebooks)
        .AddSingleton<IInputFiles, InputFiles>()
        .BuildServiceProvider();
}
