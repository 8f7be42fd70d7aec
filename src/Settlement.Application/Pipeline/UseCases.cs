using MediatR;
using Microsoft.Extensions.DependencyInjection;
using Settlement.Pjm.Charges;

namespace Settlement.Application.Pipeline;

internal static class UseCases
{
    /// <summary>Adds the mediator, its pipeline, and what handlers share.</summary>
    public static IServiceCollection AddUseCases(this IServiceCollection services) =>
        services
            .AddTransient<ISender>(provider => new Mediator(new HandlerFinder(provider)))
            .AddTransient(typeof(IPipelineBehavior<,>), typeof(Validation<,>))
            .AddTransient(typeof(IPipelineBehavior<,>), typeof(RetryWhenLedgerMoves<,>))
            .AddTransient<LedgerPeriods>()
            .AddTransient<CycleBooks>()
            .AddTransient<ForecastInput>()
            .AddTransient<PerformanceLedger>()
            .AddTransient(provider => new Lazy<LedgerPeriods>(provider.GetRequiredService<LedgerPeriods>))
            .AddTransient(provider => new Lazy<ILedger>(provider.GetRequiredService<ILedger>));

    /// <summary>
    /// The same for a portal, where every request is authorised first. The command line's user has the database itself, so there
    /// is nothing to keep from them.
    /// </summary>
    public static IServiceCollection AddAuthorisedUseCases(this IServiceCollection services) =>
        services
            .AddTransient(typeof(IPipelineBehavior<,>), typeof(Authorisation<,>))
            .AddSingleton<StoredResults>()
            .AddSingleton<SettledRuns>()
            .AddUseCases();
}
