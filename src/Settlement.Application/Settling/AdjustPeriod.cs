using MediatR;
using Settlement.Wem.Amounts;
using Settlement.Wem.Market;

namespace Settlement.Application.Settling;

/// <summary>Settles a published month again on today's data, and stores the result as a draft if it differs.</summary>
/// <param name="Rulebook">Null keeps the rulebook of the published version.</param>
internal sealed record AdjustPeriod(TradingMonth Month, Rulebook? Rulebook = null) : IRequest<Adjustment>, IAppends;

/// <param name="Draft">Null if nothing differs from the published version.</param>
/// <param name="Causes">Their effects add up to <paramref name="Differences"/>.</param>
internal sealed record Adjustment(
    Publication Published,
    LedgerEntry? Draft,
    MonthResult Before,
    MonthResult After,
    IReadOnlyList<Statement> Differences,
    IReadOnlyList<Cause> Causes,
    IReadOnlyList<LaterPeriod> Later,
    Problems Problems
);

/// <summary>A later published month that the same changes reach.</summary>
/// <param name="IsStale">Whether any figure of it would now be different.</param>
/// <param name="Moved">What its participants would gain or, if that is more, lose; null if it can no longer be settled.</param>
internal sealed record LaterPeriod(TradingMonth Month, int Version, Route Route, bool IsStale, Money? Moved);

internal sealed class AdjustPeriodHandler(
    ISender sender,
    ILedger ledger,
    LedgerPeriods markets,
    IRulebooks rulebooks,
    Actor actor
) : IRequestHandler<AdjustPeriod, Adjustment>
{
    public async Task<Adjustment> Handle(AdjustPeriod request, CancellationToken cancellationToken)
    {
        var (month, head) = (request.Month, ledger.Head());
        var published = markets.Version(month, null);
        var (then, sameRules) = markets.ThenAndToday(markets.RunOf(published), head);
        var today = request.Rulebook is { } other ? markets.At(head, other, month, month) : sameRules;
        var settled = await sender.Send(today, cancellationToken);
        var (before, after) = (ledger.ResultOf(published.Run), settled.Results[0]);

        var yaml = rulebooks.ToYaml(today.Rulebook);
        var attribution = new Attribution(sender, then, before);
        await attribution.Apply([.. Reach.Between(then, sameRules).Select(reaching => reaching.Change)], cancellationToken);
        if (yaml != rulebooks.ToYaml(then.Rulebook))
        {
            await attribution.Step(
                $"the rulebook: {then.Rulebook.Name} to {today.Rulebook.Name}",
                null,
                settlement => today with { Published = settlement.Published },
                cancellationToken
            );
        }

        attribution.Finish("earlier months' refunds, through the annual caps", after);
        var later = await LaterPeriods(after, today.Input.Facts, head, cancellationToken);
        var draft = ResultDifference.Between(before, after).Any()
            ? ledger.Append(head, actor, [new Drafts(head, today.Rulebook.Name, yaml).EntryFor(after)])[0]
            : null;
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
        MonthResult draft,
        Facts facts,
        long head,
        CancellationToken cancellationToken
    )
    {
        var charged = new Dictionary<TradingMonth, IReadOnlyList<Core.Statements.CapCharge>> { [draft.Month] = draft.Caps };
        var later = new List<LaterPeriod>();
        foreach (var version in markets.LatestVersions(head).Where(version => version.Month > draft.Month))
        {
            // The caps carry a change to the end of the Capacity Year: the draft's, and that of any month which it has made
            // stale.
            var sharesCaps = later
                .Where(month => month.IsStale)
                .Select(month => month.Month)
                .Append(draft.Month)
                .Any(month => month.CapacityYear == version.Month.CapacityYear);
            if (
                !sharesCaps
                && !new Reach(version.Month, MonthRules.At(markets.RulebookOf(version.Run), version.Month), facts).LooksBackTo(
                    draft.Month
                )
            )
            {
                continue;
            }

            var (then, today) = markets.ThenAndToday(markets.RunOf(version), head);
            var route = Reach.Between(then, today).Min(reaching => (Route?)reaching.Route);
            try
            {
                var before = ledger.ResultOf(version.Run);
                var after = (
                    await sender.Send(today with { Published = today.Published.With(charged) }, cancellationToken)
                ).Results[0];
                charged[version.Month] = after.Caps;
                var isStale = ResultDifference.Between(before, after).Any();
                var capsMoved = !before
                    .Caps.Select(charge => charge.Relief)
                    .SequenceEqual(after.Caps.Select(charge => charge.Relief));
                var changes = Statement
                    .Differences(before.Statements, after.Statements)
                    .Select(change => change.SettlementAmount)
                    .ToList();
                var moved = new[]
                {
                    changes.Total(change => change.AtLeastZero),
                    changes.Total(change => (-change).AtLeastZero),
                }.Max();
                later.AddRange(
                    isStale || route is not null
                        ?
                        [
                            new LaterPeriod(
                                version.Month,
                                version.Version,
                                route is Route.OwnInputs || !capsMoved ? route ?? Route.AnnualCaps : Route.AnnualCaps,
                                isStale,
                                moved
                            ),
                        ]
                        : []
                );
            }
            catch (RefusedException)
            {
                later.Add(new LaterPeriod(version.Month, version.Version, route ?? Route.AnnualCaps, IsStale: true, Moved: null));
            }
        }

        return later;
    }
}
