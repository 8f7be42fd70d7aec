using Settlement.Core.Channels;

namespace Settlement.Application.Importing.Channels;

/// <summary>
/// Sets a batch's days of channels against those that the ledger holds, one group of meters at a time. A day corrects the one
/// held unless its time of update is the earlier.
/// </summary>
/// <param name="held">Gives a group's days in some months.</param>
/// <param name="after">The ledger's readings that came as rows, in the months that the batch touches.</param>
/// <param name="listed">The batch's own such readings.</param>
internal sealed class ChannelImport(
    Dataset dataset,
    InputBatch batch,
    Func<MeterGroup, MonthRange, IEnumerable<ChannelDay>> held,
    Facts after,
    Facts listed
)
{
    /// <summary>The ledger has a later update of a channel's day, so the file's is passed over.</summary>
    private static readonly FindingKind Older = new(
        "update-is-older",
        Severity.Notice,
        "To go back to the older values, import the file again, and say that this is meant."
    );

    /// <summary>An import changes a channel's day, and its time of update is not the later.</summary>
    private static readonly FindingKind NotLater = new(
        "update-not-later",
        Severity.Serious,
        "Ask the network which values are right."
    );

    private readonly ChannelSpool changed = new();

    public bool Withdraws { get; init; }

    /// <summary>Whether the batch's days stand even over later updates.</summary>
    public bool Overrides { get; init; }

    /// <summary>Held days that the batch lacks are withdrawn if this covers them.</summary>
    public Coverage Coverage { get; init; } = Coverage.None;

    public List<FactChange> Changes()
    {
        var months = batch
            .Tables.Select(table => MonthRange.Of(table.Channels?.Dates ?? DayRange.None))
            .Concat(Coverage.Months.Select(month => new MonthRange(month, month + 1)))
            .Aggregate((a, b) => a.Span(b));
        var groups = MeterGroup.Map(group =>
            Compare(MeterChannels.Of(InputChannels.Read(batch.Tables, group)), MeterChannels.Of(held(group, months)))
        );
        batch.Problems.AddRange(groups.SelectMany(found => found.Suspects).Grouped());
        List<FactChange> changes = [.. groups.SelectMany(found => found.Rows)];
        if (groups.Any(found => found.IsStored))
        {
            changes.Add(
                new ChannelChange(
                    dataset,
                    changed,
                    groups.Aggregate(default(Tally), (sum, found) => sum + found.Tally),
                    [.. groups.SelectMany(found => found.Dates).Distinct().Order()],
                    [.. groups.SelectMany(found => found.Values).OrderBy(value => value.Row, StringComparer.Ordinal)]
                )
            );
        }

        return changes;
    }

    private Found Compare(Dictionary<string, MeterChannels> given, Dictionary<string, MeterChannels> before)
    {
        var found = new Found();
        foreach (var code in given.Keys.Union(before.Keys, given.Comparer).Order(StringComparer.Ordinal))
        {
            var (stated, old) = (given.GetValueOrDefault(code), before.GetValueOrDefault(code));
            var standing = Withdraws ? [] : Standing(stated, old, found);
            var gone = (old?.Days ?? []).Where(day => IsGone(day, stated)).ToList();
            List<(ChannelDay? Before, ChannelDay After)> pairs =
            [
                .. standing.Select(day => (old?.On(day.Date, day.Channel.Suffix), day)),
                .. gone.Select(day => ((ChannelDay?)day, Withdrawal(day))),
            ];
            found.Values.AddRange(Totals(pairs.FindAll(pair => Store(pair.Before, pair.After, found))));
            if (standing.Count > 0)
            {
                var dates = standing.Select(day => day.Date).ToHashSet();
                var merged = old is null
                    ? stated!
                    : MeterChannels.Of([.. old.Days, .. standing, .. gone.Select(Withdrawal)])[code];
                found.Suspects.AddRange(ChannelChecks.Absent(merged, dates.Contains));
                found.Rows.AddRange(RowsReplaced(code, dates));
            }
        }

        return found;
    }

    private static ChannelDay Withdrawal(ChannelDay day) =>
        new(day.Channel with { Source = day.Channel.Source with { Import = null } }, day.Date, 0, day.Line, default);

    private bool IsGone(ChannelDay day, MeterChannels? stated)
    {
        var isListed = stated?.On(day.Date, day.Channel.Suffix) is not null;
        var midnight = dataset.Grid.MidnightOf(day.Date);
        return Withdraws
            ? isListed
            : !isListed && Coverage.Covers(dataset, midnight) && Coverage.Covers(dataset, midnight + (dataset.Grid.PerDay - 1));
    }

    /// <summary>The batch's days, less those of which the ledger has a later update.</summary>
    private List<ChannelDay> Standing(MeterChannels? stated, MeterChannels? old, Found found)
    {
        List<ChannelDay> standing = [];
        List<(FindingKind Kind, ChannelDay Day, string Cause)> doubts = [];
        foreach (var day in stated?.Days ?? [])
        {
            if (
                Overrides
                || old?.On(day.Date, day.Channel.Suffix) is not { } before
                || (before.Updated > 0 && day.Updated > before.Updated)
            )
            {
                standing.Add(day);
                continue;
            }

            var isOlder = day.Updated > 0 && day.Updated < before.Updated;
            standing.AddRange(isOlder ? [] : [day]);
            if (!day.HasValuesOf(before, dataset.Grid))
            {
                doubts.Add(
                    isOlder
                        ? (Older, day, $"{day} is passed over, as {before.Origin} is a later update.")
                        : (
                            NotLater,
                            day,
                            $"{day} corrects {before.Origin}, although its time of update does not show it to be the later."
                        )
                );
            }
        }

        found.Suspects.AddRange(
            doubts
                .DistinctBy(doubt => doubt.Kind)
                .Select(doubt => doubt.Kind.About(doubt.Day.Channel.Meter, doubt.Day.Origin, doubt.Cause))
        );
        return standing;
    }

    /// <summary>
    /// A day with the same values is stored too if it says anything new, as its time of update decides what may follow it.
    /// </summary>
    /// <returns>Whether its values differ.</returns>
    private bool Store(ChannelDay? before, ChannelDay day, Found found)
    {
        var isSame = before is { } old && !day.IsWithdrawn && day.HasValuesOf(old, dataset.Grid);
        if (
            isSame
            && before is { } same
            && same.Updated == day.Updated
            && same.Channel.Declared == day.Channel.Declared
            && same.Packed.Span.SequenceEqual(day.Packed.Span)
        )
        {
            return false;
        }

        changed.Add(MeterGroup.Of(day.Channel.Meter), day);
        found.IsStored = true;
        found.Dates.Add(day.Date);
        found.Tally += isSame ? default : Tally.Of(before is not null, day.IsWithdrawn ? null : day.Channel.Source);
        return !isSame;
    }

    /// <summary>
    /// The old and new totals of each of one meter's channels, over its days that are corrected and those that are withdrawn.
    /// </summary>
    private IEnumerable<ChangedValue> Totals(List<(ChannelDay? Before, ChannelDay After)> changes) =>
        from change in changes
        where change.Before is not null
        group (Before: change.Before.GetValueOrDefault(), change.After) by (
            change.After.Channel.Suffix,
            change.After.IsWithdrawn
        ) into days
        let first = days.First().Before
        select new ChangedValue(
            dataset,
            $"{first.Channel.Meter} {days.Key.Suffix}, "
                + $"the total of {Cell.Count(days.Count(), "day")} in {new DayRange(first.Date, days.Last().Before.Date)}",
            days.Key.IsWithdrawn ? ChangeKind.Withdrawn : ChangeKind.Changed,
            dataset.Columns[^1].Name,
            Cell.Text(days.Sum(day => day.Before.Total(dataset.Grid))),
            days.Key.IsWithdrawn ? null : Cell.Text(days.Sum(day => day.After.Total(dataset.Grid))),
            first.Origin
        );

    /// <summary>
    /// A reading that came as a row stands before the channels, so those of the days that the channels now give are withdrawn.
    /// </summary>
    private IEnumerable<ReadingChange> RowsReplaced(string code, HashSet<TradingDay> dates)
    {
        if (after.MetersOf(dataset).GetValueOrDefault(code) is not { } rows || Coverage.Has(dataset))
        {
            return [];
        }

        var (kept, replaced) = (listed.MetersOf(dataset).GetValueOrDefault(code), new Meter(dataset.Grid));
        foreach (var day in rows.Days)
        {
            for (var i = 0; i < day.Readings.Length; i++)
            {
                if (
                    day.SourceOf(i) is { } source
                    && dates.Contains((day.First + i).Date)
                    && kept?.OriginOf(day.First + i) is null
                )
                {
                    replaced.Open(day.Day).Set(i, day.Readings[i], source, day.LineOf(i));
                }
            }
        }

        return [.. ReadingChange.IfImported(dataset, code, rows, replaced, withdraw: true)];
    }

    private sealed class Found
    {
        public bool IsStored { get; set; }

        public Tally Tally { get; set; }

        public HashSet<TradingDay> Dates { get; } = [];

        public List<ChangedValue> Values { get; } = [];

        public List<Suspect> Suspects { get; } = [];

        public List<ReadingChange> Rows { get; } = [];
    }
}
