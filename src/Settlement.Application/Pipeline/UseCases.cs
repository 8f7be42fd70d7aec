using MediatR;
using Microsoft.Extensions.DependencyInjection;

namespace Settlement.Application.Pipeline;

internal static class UseCases
{
    /// <summary>Adds the mediator, its pipeline, and what handlers share.</summary>
    public static IServiceCollection AddUseCases(this IServiceCollection services, KnownMarkets markets)
    {
        foreach (var market in markets.All)
        {
            market.AddServices(services);
        }

        return services
            .AddSingleton(markets)
            .AddTransient<ISender>(provider => new Mediator(new HandlerFinder(provider)))
            .AddTransient(typeof(IPipelineBehavior<,>), typeof(Validation<,>))
            .AddTransient(typeof(IPipelineBehavior<,>), typeof(RetryWhenLedgerMoves<,>))
            .AddSingleton<LedgerPeriods>()
            .AddSingleton<StoredResults>()
            .AddSingleton<SettledRuns>()
            .AddSingleton<OutOfDateRuns>()
            .AddSingleton<DraftWorkings>()
            .AddTransient(provider => new Lazy<DraftWorkings>(provider.GetRequiredService<DraftWorkings>))
            .AddTransient(provider => new Lazy<LedgerPeriods>(provider.GetRequiredService<LedgerPeriods>))
            .AddTransient(provider => new Lazy<ILedger>(provider.GetRequiredService<ILedger>));
    }

    /// <summary>
    /// The same for a portal, where every request is authorised first. The command line's user has the database itself, so there
    /// is nothing to keep from them.
    /// </summary>
    public static IServiceCollection AddAuthorisedUseCases(this IServiceCollection services, KnownMarkets markets) =>
        services.AddTransient(typeof(IPipelineBehavior<,>), typeof(Authorisation<,>)).AddUseCases(markets);
}
