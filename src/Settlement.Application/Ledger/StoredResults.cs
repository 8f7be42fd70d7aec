using Settlement.Wem.Amounts;
using Settlement.Wem.Input;
using Settlement.Wem.Market;

namespace Settlement.Application.Ledger;

/// <param name="Names">The participants' names as the run knew them, by code.</param>
internal sealed record StoredResult(MonthResult Result, IReadOnlyDictionary<string, string> Names);

/// <summary>
/// What runs and publications stored, kept in memory because it never changes. Which versions exist is asked of the ledger each
/// time, as another process may publish. Replay and verify do not come here: they must see what the database holds now.
/// </summary>
internal sealed class StoredResults(ILedger ledger)
{
    private const int Most = 240;

    private readonly Cache<long, StoredResult> results = new(Most);
    private readonly Cache<long, IReadOnlyList<Invoice>> invoices = new(Most);

    /// <summary>A version, or the latest, and all the month's versions. It never tells of a draft.</summary>
    public (Publication Chosen, List<Publication> All) Version(TradingMonth month, int? version)
    {
        var all = ledger.Publications().Where(published => published.Month == month).ToList();
        return (
            all.FindLast(published => published.Version == (version ?? published.Version))
                ?? throw new NotFoundException(
                    all.Count == 0
                        ? $"{month} has not been published."
                        : $"{month} has no version {version}. Its latest is {all.Count}."
                ),
            all
        );
    }

    /// <summary>As <see cref="Version"/>, for one participant. The refusal suggests no other code.</summary>
    public async Task<(PublishedStatement Chosen, List<Publication> All)> Statement(
        TradingMonth month,
        string participant,
        int? version
    )
    {
        var (chosen, all) = Version(month, version);
        return (
            (await Of(chosen)).ShareOf(participant, chosen)
                ?? throw new NotFoundException($"{participant} has no statement in version {chosen.Version} of {month}."),
            all
        );
    }

    public IEnumerable<Publication> LatestVersions() =>
        ledger
            .Publications()
            .GroupBy(version => version.Month)
            .Select(versions => versions.Last())
            .OrderBy(version => version.Month);

    public Task<StoredResult> Of(Publication version) => Of(version.Month, version.Run);

    public Task<StoredResult> Of(TradingMonth month, long run) => results.Get(run, () =>
        {
            var participants = ledger.RowsAt(ledger.Runs(month).Single(stored => stored.Id == run).Position, MonthRange.None)[
                WemDatasets.Participants
            ];
            return Task.FromResult(
                new StoredResult(
                    ledger.ResultOf(run),
                    participants.ToDictionary(
                        row => row.Text("participant"),
                        row => row.Text("name"),
                        StringComparer.OrdinalIgnoreCase
                    )
                )
            );
        });

    public Task<IReadOnlyList<Invoice>> InvoicesOf(Publication version) =>
        invoices.Get(version.Entry, () => Task.FromResult(ledger.InvoicesOf(version)));
}

internal static class ParticipantShares
{
    /// <summary>
    /// A result cut down to one participant's statement, facilities and caps. The market's totals and pools are left out.
    /// </summary>
    public static PublishedStatement? ShareOf(this StoredResult stored, string participant, Publication version)
    {
        if (
            stored.Result.Statements.FirstOrDefault(statement =>
                statement.Participant.Equals(participant, StringComparison.OrdinalIgnoreCase)
            )
            is not { } own
        )
        {
            return null;
        }

        var facilities = stored.Result.Facilities.Where(facility => facility.Participant == own.Participant).ToList();
        var caps = stored.Result.Caps.Where(charge =>
            charge.Cap.Scope is CapScope.Generation or CapScope.Dsp
                ? charge.Cap.Id == own.Participant
                : facilities.Exists(facility => facility.Facility == charge.Cap.Id)
        );
        return new PublishedStatement(
            version,
            stored.Names.GetValueOrDefault(own.Participant, own.Participant),
            own,
            facilities,
            [.. caps]
        );
    }
}
