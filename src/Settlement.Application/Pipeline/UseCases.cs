using System.Reflection;
using FluentValidation;
using MediatR;
using Microsoft.Extensions.DependencyInjection;
using Settlement.Application.Ledger;
using Settlement.Application.Statements;

namespace Settlement.Application.Pipeline;

internal static class UseCases
{
    /// <summary>Adds the mediator, its pipeline, and this project's commands.</summary>
    public static IServiceCollection AddUseCases(this IServiceCollection services) => services
        .AddTransient<ISender>(provider => new Mediator(provider))
        .AddTransient(typeof(IPipelineBehavior<,>), typeof(Validation<,>))
        .AddTransient(typeof(IPipelineBehavior<,>), typeof(RetryWhenLedgerMoves<,>))
        .AddTransient<LedgerMarkets>()
        .AddTransient<CapacityCycle.CycleBooks>()
        .AddTransient<Forecasting.ForecastInput>()
        .AddTransient(provider => new Lazy<LedgerMarkets>(provider.GetRequiredService<LedgerMarkets>))
        .AddTransient(provider => new Lazy<ILedger>(provider.GetRequiredService<ILedger>))
        .AddUseCasesOf(typeof(UseCases).Assembly);

    /// <summary>The same for a portal, where every request is authorised first. The command line's user has the database itself, so there is nothing to keep from them.</summary>
    public static IServiceCollection AddAuthorisedUseCases(this IServiceCollection services) => services
        .AddTransient(typeof(IPipelineBehavior<,>), typeof(Authorisation<,>))
        .AddSingleton<StoredResults>()
        .AddSingleton<SettledRuns>()
        .AddUseCases();

    /// <summary>
    /// Adds an assembly's handlers and validators. They are found by the end of their names, in one pass:
    /// the libraries' own scanners look at every interface of every type, which a short command would wait for.
    /// </summary>
    public static IServiceCollection AddUseCasesOf(this IServiceCollection services, Assembly assembly)
    {
        foreach (var type in assembly.GetTypes())
        {
            if (type.Name.EndsWith("Handler", StringComparison.Ordinal) && type.GetInterface(typeof(IRequestHandler<,>).Name) is { } handler)
            {
                services.AddTransient(handler, type);
            }
            else if (type.Name.EndsWith("Validator", StringComparison.Ordinal) && type.GetInterface(typeof(IValidator<>).Name) is { } validator)
            {
                services.AddSingleton(validator, type);
            }
        }

        return services;
    }
}
