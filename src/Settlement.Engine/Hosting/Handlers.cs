using System.Globalization;
using MediatR;
using Microsoft.Extensions.DependencyInjection;
using Settlement.Files;
using Settlement.Pjm;
using Settlement.Wem;
using Settlement.Wem.Weekly;

namespace Settlement.Engine.Hosting;

/// <summary>The way from the public types to the handlers that the command line uses.</summary>
internal static class Handlers
{
    public static readonly KnownMarkets Markets = new(WemMarket.Instance, PjmMarket.Instance, WeeklyWem.Instance);

    private static readonly ServiceProvider Services = new ServiceCollection()
        .AddUseCases(Markets)
        .AddSingleton<IProgress<Work>, NoProgress>()
        .AddSingleton<IInputFiles, InputFiles>()
        .BuildServiceProvider();

    /// <summary>For use within <see cref="Run"/>.</summary>
    public static T Send<T>(IRequest<T> request, CancellationToken cancellationToken = default) =>
        Services.GetRequiredService<ISender>().Send(request, cancellationToken).GetAwaiter().GetResult();

    /// <summary>
    /// Works as the command line does, whatever the host: in the invariant culture, which flows to the threads that the work
    /// starts, and with no context to which a handler could wait to return. A refusal leaves as the public exception.
    /// </summary>
    public static T Run<T>(Func<T> work)
    {
        // What an async method sets is undone when it returns, so the host's thread is left exactly as it was.
        return Isolated().GetAwaiter().GetResult();

        async Task<T> Isolated()
        {
            CultureInfo.CurrentCulture = CultureInfo.CurrentUICulture = CultureInfo.InvariantCulture;
            SynchronizationContext.SetSynchronizationContext(null);
            try
            {
                return await Task.FromResult(work());
            }
            catch (Core.Findings.RefusedException refusal)
            {
                throw new RefusedException(refusal.Problems);
            }
        }
    }

    private sealed class NoProgress : IProgress<Work>
    {
        public void Report(Work value) { }
    }
}
