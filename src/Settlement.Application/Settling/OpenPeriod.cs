using FluentValidation;
using MediatR;

namespace Settlement.Application.Settling;

/// <summary>Where a question about a month is answered from.</summary>
/// <param name="Data">A folder of input files, or null for the ledger.</param>
/// <param name="Version">
/// In the ledger. Null is the latest version; failing that, the latest draft; failing that, today's data.
/// </param>
/// <param name="Rulebook">Null is the run's own, or else the default.</param>
internal sealed record PeriodSource(string? Data = null, int? Version = null, Rulebook? Rulebook = null)
{
    public ReadOptions ReadOptions { get; init; } = new();
}

/// <summary>Gathers what settles a month, storing nothing. Send the basis's settlement to get the figures.</summary>
internal sealed record OpenPeriod(TradingMonth Month, PeriodSource Source) : IRequest<PeriodBasis>;

/// <param name="Run">Null unless the settlement is that of a stored run, under its own rulebook.</param>
/// <param name="Publication">Null unless that run was published.</param>
internal sealed record PeriodBasis(SettlePeriods Settlement, StoredRun? Run = null, Publication? Publication = null)
{
    /// <summary>"version 2", "draft" or "unpublished", and the rulebook.</summary>
    public string Label =>
        $"{(Publication is not null ? $"version {Publication.Version}" : Run is not null ? "draft" : "unpublished")}, "
        + $"under {Settlement.Rulebook.Name}";
}

internal sealed class OpenPeriodValidator : AbstractValidator<OpenPeriod>
{
    public OpenPeriodValidator() =>
        RuleFor(request => request.Source)
            .Must(source => source.Data is null || source.Version is null)
            .WithMessage("--version names a version in the ledger, so it cannot go with --data.");
}

/// <param name="markets">Lazy, so that work from files never opens a database.</param>
internal sealed class OpenPeriodHandler(ISender sender, IRulebooks rulebooks, Lazy<LedgerPeriods> markets)
    : IRequestHandler<OpenPeriod, PeriodBasis>
{
    public async Task<PeriodBasis> Handle(OpenPeriod request, CancellationToken cancellationToken)
    {
        var (month, source) = request;
        if (source.Data is not null)
        {
            var input = await sender.Send(new LoadFiles(source.Data, source.ReadOptions), cancellationToken);
            return new PeriodBasis(new SettlePeriods(input, source.Rulebook ?? rulebooks.Load(IRulebooks.Default), month, month));
        }

        var ledger = markets.Value;
        if (source.Version is null && !ledger.HasRun(month))
        {
            return new PeriodBasis(ledger.Today(source.Rulebook ?? rulebooks.Load(IRulebooks.Default), month, month));
        }

        var (run, version) = ledger.Find(month, source.Version);
        return source.Rulebook is { } other && rulebooks.ToYaml(other) != rulebooks.ToYaml(ledger.RulebookOf(run.Id))
            ? new PeriodBasis(ledger.WhatIf(run.Position, other, month, month))
            : new PeriodBasis(ledger.AsRun(run), run, version);
    }
}
