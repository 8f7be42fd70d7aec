using MediatR;

namespace Settlement.Application.Settling;

/// <summary>Settles a published period again on today's data, and stores the result as a draft if it differs.</summary>
/// <param name="Rulebook">Null keeps the rulebook of the published version.</param>
internal sealed record AdjustPeriod(TradingPeriod Period, Rulebook? Rulebook = null) : IRequest<Adjustment>, IAppends;

/// <param name="Draft">Null if nothing differs from the published version.</param>
/// <param name="Causes">Their effects add up to <paramref name="Differences"/>.</param>
internal sealed record Adjustment(
    Publication Published,
    LedgerEntry? Draft,
    IPeriodResult Before,
    IPeriodResult After,
    IReadOnlyList<Statement> Differences,
    IReadOnlyList<Cause> Causes,
    IReadOnlyList<LaterPeriod> Later,
    Problems Problems
);

/// <summary>A later published period that the same changes reach.</summary>
/// <param name="IsStale">Whether any figure of it would now be different.</param>
/// <param name="Moved">What its participants would gain or, if that is more, lose; null if it can no longer be settled.</param>
internal sealed record LaterPeriod(TradingPeriod Period, int Version, Route Route, bool IsStale, Money? Moved);

internal sealed class AdjustPeriodHandler(
    ISender sender,
    ILedger ledger,
    LedgerPeriods periods,
    IRulebooks rulebooks,
    Actor actor
) : IRequestHandler<AdjustPeriod, Adjustment>
{
    public async Task<Adjustment> Handle(AdjustPeriod request, CancellationToken cancellationToken)
    {
        var (period, head) = (request.Period, ledger.Head());
        var published = ledger.Version(period, null);
        var (then, sameRules) = periods.ThenAndToday(ledger.RunOf(published), head);
        var today = request.Rulebook is { } other ? periods.At(head, other, period, period) : sameRules;
        var settled = await sender.Send(today, cancellationToken);
        var (before, after) = (ledger.ResultOf(published.Run), settled.Results[0]);

        var attribution = new Attribution(sender, then, before);
        await attribution.Apply([.. PeriodInputs.Changes(then, sameRules).Select(found => found.Change)], cancellationToken);
        if (!rulebooks.SettleAlike(today.Rulebook, then.Rulebook))
        {
            await attribution.Step(
                $"the rulebook: {then.Rulebook.Name} to {today.Rulebook.Name}",
                null,
                settlement => today with { Published = settlement.Published },
                cancellationToken,
                new Disclosure(null, "a change of the rulebook")
            );
        }

        attribution.Finish(after);
        var later = await LaterPeriods(after, today.Input, head, cancellationToken);
        var drafts = new Drafts(ledger, periods, head, today, rulebooks.ToYaml(today.Rulebook));
        var draft = ResultDifference.Between(before, after).Any()
            ? ledger.Append(head, actor, [drafts.EntryFor(after, settled.Problems, attribution.Causes)])[0]
            : null;
        settled.Problems.AddRange(drafts.FoundBesides);
        return new Adjustment(
            published,
            draft,
            before,
            after,
            [.. Statement.Differences(before.Statements, after.Statements)],
            attribution.Causes,
            later,
            settled.Problems
        );
    }

    /// <summary>Settles each later version again, as if this draft and each of them in turn were published.</summary>
    private async Task<List<LaterPeriod>> LaterPeriods(
        IPeriodResult draft,
        MarketInput input,
        long head,
        CancellationToken cancellationToken
    )
    {
        var charged = new Dictionary<TradingPeriod, IReadOnlyList<CapCharge>> { [draft.Period] = draft.Caps };
        var later = new List<LaterPeriod>();
        var (lastChanged, reach) = (draft.Period, new Reach(ledger, periods, head));
        foreach (var version in ledger.LatestVersions(head).Where(version => version.Period > draft.Period))
        {
            // The caps carry a change to the end of the year: the draft's, and that of any period which it has made stale.
            if (
                lastChanged < input.Market.Caps.FirstOfYear(version.Period)
                && !new PeriodInputs(input.Market, version.Period, periods.RulebookOf(version.Run), input.Facts).LooksBackTo(
                    draft.Period
                )
            )
            {
                continue;
            }

            var run = ledger.RunOf(version);
            if (
                reach.Includes(run, run.Position, charged: charged)
                && await SettleAgain(version, head, charged, cancellationToken) is { } affected
            )
            {
                later.Add(affected);
                lastChanged = affected.IsStale ? version.Period : lastChanged;
            }
        }

        return later;
    }

    /// <summary>Null if nothing reaches the version. What it would now charge against the caps is added to the rest.</summary>
    private async Task<LaterPeriod?> SettleAgain(
        Publication version,
        long head,
        Dictionary<TradingPeriod, IReadOnlyList<CapCharge>> charged,
        CancellationToken cancellationToken
    )
    {
        var (then, today) = periods.ThenAndToday(ledger.RunOf(version), head);
        var route = PeriodInputs.Changes(then, today).Min(found => (Route?)found.Route);
        IPeriodResult after;
        try
        {
            after = (await sender.Send(today.After(charged), cancellationToken)).Results[0];
        }
        catch (RefusedException)
        {
            return new LaterPeriod(version.Period, version.Version, route ?? Route.AnnualCaps, IsStale: true, Moved: null);
        }

        charged[version.Period] = after.Caps;
        var before = ledger.ResultOf(version.Run);
        var isStale = ResultDifference.Between(before, after).Any();
        if (!isStale && route is null)
        {
            return null;
        }

        if (
            route != Route.OwnInputs
            && !before.Caps.Select(charge => charge.Relief).SequenceEqual(after.Caps.Select(charge => charge.Relief))
        )
        {
            route = Route.AnnualCaps;
        }

        var changes = Statement
            .Differences(before.Statements, after.Statements)
            .Select(change => change.SettlementAmount)
            .ToList();
        var moved = new[] { changes.Total(change => change.AtLeastZero), changes.Total(change => (-change).AtLeastZero) }.Max();
        return new LaterPeriod(version.Period, version.Version, route ?? Route.AnnualCaps, isStale, moved);
    }
}
