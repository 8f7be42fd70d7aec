using MediatR;

namespace Settlement.Application.Settling;

/// <summary>A published period that would now settle to other figures.</summary>
/// <param name="Draft">The draft that is waiting, if it is still right, or else a new one, whose run is numbered 0.</param>
/// <param name="Changes">What has made it stale, in words.</param>
internal sealed record StalePeriod(
    Publication Version,
    CheckedDraft Draft,
    IReadOnlyList<string> Changes,
    IReadOnlyList<string> OpenFindings
)
{
    public TradingPeriod Period => Version.Period;

    public bool IsStored => Draft.Run.Id > 0;
}

/// <summary>Finds the stale periods at one position of the ledger, and drafts their adjustments. It stores nothing.</summary>
internal sealed class StalePeriods(ISender sender, ILedger ledger, LedgerPeriods periods, IRulebooks rulebooks, long head)
{
    private readonly PublicationChecks checks = new(sender, ledger, periods, head);

    /// <summary>Each is settled as if those before it had been published, since that may be what makes it stale.</summary>
    public async Task<List<StalePeriod>> Find(
        OutOfDateRuns outOfDate,
        IProgress<Work> progress,
        CancellationToken cancellationToken
    )
    {
        var (versions, stale) = (ledger.LatestVersions(head), new List<StalePeriod>());
        var charged = new Dictionary<TradingPeriod, IReadOnlyList<CapCharge>>();
        foreach (var (index, version) in versions.Index())
        {
            progress.Report(new Work("Checking", index, versions.Count));
            var carriesChange = stale is [.., var last] && last.Period >= ledger.Market.Caps.FirstOfYear(version.Period);
            var run = ledger.RunOf(version);
            var isReached = carriesChange
                ? outOfDate.At(head).Includes(run, run.Position, charged: charged)
                : outOfDate.Known(run) != false;
            if (isReached && await Adjust(version, charged, cancellationToken) is { } period)
            {
                stale.Add(period);
                charged[version.Period] = period.Draft.Result.Caps;
            }
        }

        return stale;
    }

    /// <summary>
    /// The first of them, up to one whose figures depend on the others' being published, each drafted on the versions as they
    /// stand.
    /// </summary>
    public async Task<List<StalePeriod>> DraftedAlone(List<StalePeriod> stale, CancellationToken cancellationToken)
    {
        var alone = stale.Take(1).ToList();
        foreach (var period in stale.Skip(1))
        {
            var drafted = period.IsStored ? period : await Adjust(period.Version, [], cancellationToken);
            if (drafted is null || ResultDifference.Between(drafted.Draft.Result, period.Draft.Result).Any())
            {
                break;
            }

            alone.Add(drafted);
        }

        return alone;
    }

    /// <summary>The entry of a new draft, with what each change was worth.</summary>
    public async Task<NewEntry> EntryFor(StalePeriod period, long position, CancellationToken cancellationToken)
    {
        var (then, today) = periods.ThenAndToday(ledger.RunOf(period.Version), head);
        var attribution = new Attribution(sender, then, ledger.ResultOf(period.Version.Run));
        await attribution.Apply([.. PeriodInputs.Changes(then, today).Select(found => found.Change)], cancellationToken);
        attribution.Finish(period.Draft.Result);

        var entry = Draft(period.Draft.Today, await sender.Send(period.Draft.Today, cancellationToken), attribution.Causes);
        var (run, rulebook, result) = entry.Run!.Value;
        return entry with { Run = (run with { Position = position }, rulebook, result) };
    }

    /// <summary>Null if the version stands.</summary>
    private async Task<StalePeriod?> Adjust(
        Publication version,
        Dictionary<TradingPeriod, IReadOnlyList<CapCharge>> charged,
        CancellationToken cancellationToken
    )
    {
        var (then, today) = periods.ThenAndToday(ledger.RunOf(version), head);
        today = today.After(charged);
        var settled = await Settle(today, cancellationToken);
        if (!ResultDifference.Between(ledger.ResultOf(version.Run), settled.Results[0]).Any())
        {
            return null;
        }

        if (ledger.Market.IsOccasional)
        {
            checks.RefuseUnpublishedCarry(today);
        }

        checks.RefuseUnmetered(version.Period, settled);
        List<string> changes =
        [
            .. PeriodInputs
                .Changes(then, today)
                .Select(found => $"{found.Change}")
                .DefaultIfEmpty(Attribution.ThroughCaps(ledger.Market)),
        ];
        if (
            await Waiting(version, today.Rulebook, charged, cancellationToken) is { } waiting
            && ReviewedFinding.Of(ledger, waiting.Run) is not null
        )
        {
            return new StalePeriod(version, waiting, changes, ReviewedFinding.OpenIn(ledger, waiting.Run, head));
        }

        var entry = Draft(today, settled, causes: []);
        return new StalePeriod(
            version,
            new CheckedDraft(entry.Run!.Value.Run, settled.Results[0], today),
            changes,
            ReviewedFinding.OpenIn(ReviewedFinding.Of(ledger, EntryNotes.Of(entry.Details)))
        );
    }

    private async Task<SettledPeriods> Settle(SettlePeriods today, CancellationToken cancellationToken)
    {
        try
        {
            return await sender.Send(today, cancellationToken);
        }
        catch (RefusedException refusal)
        {
            Problems problems =
            [
                Problem.Error($"{today.First} is published, but cannot be settled on today's data, so nothing was adjusted."),
                .. refusal.Problems.Errors,
            ];
            throw new RefusedException(problems);
        }
    }

    /// <summary>
    /// The period's draft, if it can still be published. It is used in place of a new one, so that its approvals count.
    /// </summary>
    private async Task<CheckedDraft?> Waiting(
        Publication version,
        Rulebook rulebook,
        Dictionary<TradingPeriod, IReadOnlyList<CapCharge>> charged,
        CancellationToken cancellationToken
    )
    {
        var latest = ledger.Runs(version.Period)[^1];
        if (!rulebooks.SettleAlike(periods.RulebookOf(latest.Id), rulebook))
        {
            throw new RefusedException(
                $"{version.Period} has a draft, run {latest.Id}, under another rulebook than its version {version.Version}. "
                    + "Publish that draft first, or replace it.",
                new Remedy.Adjust($"{version.Period}")
            );
        }

        try
        {
            return await checks.DraftToPublish(version.Period, [version], charged, cancellationToken);
        }
        catch (RefusedException)
        {
            return null;
        }
    }

    private NewEntry Draft(SettlePeriods today, SettledPeriods settled, IEnumerable<Cause> causes) =>
        new Drafts(ledger, periods, head, today, rulebooks.ToYaml(today.Rulebook)).EntryFor(
            settled.Results[0],
            settled.Problems,
            causes
        );
}
