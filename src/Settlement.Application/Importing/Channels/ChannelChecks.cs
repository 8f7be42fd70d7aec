using Settlement.Core.Channels;

namespace Settlement.Application.Importing.Channels;

/// <summary>Sets a batch's days of channels against each other, and against the readings that it has as rows.</summary>
internal static class ChannelChecks
{
    /// <summary>A meter declares an <c>E</c> or <c>B</c> channel, and has no record of it on some day.</summary>
    private static readonly FindingKind ChannelAbsent = new(
        "channel-absent",
        Severity.Serious,
        "Ask the network for that channel."
    );

    /// <param name="rows">The batch's other facts.</param>
    /// <param name="isWhole">Whether no more of these meters' channels are held elsewhere.</param>
    public static void Apply(InputBatch batch, Facts rows, bool isWhole)
    {
        if (batch.Tables.FirstOrDefault(table => table.Channels is not null)?.Dataset is not { } dataset)
        {
            return;
        }

        var groups = MeterGroup.Map(group =>
        {
            var found = new Found([], [], []);
            foreach (
                var meter in MeterChannels
                    .Of(InputChannels.Read(batch.Tables, group))
                    .Values.OrderBy(meter => meter.Meter, StringComparer.Ordinal)
            )
            {
                meter.Superseded.ForEach(each => Account(each.Record, each.By, dataset.Grid, found));
                found.Errors.AddRange(
                    rows.MetersOf(dataset).TryGetValue(meter.Meter, out var given) ? Against(given, meter) : []
                );
                found.Absent.AddRange(isWhole ? Absent(meter) : []);
            }

            return found;
        });
        var tables = batch.Tables.DistinctBy(table => table.Source).ToDictionary(table => table.Source);
        foreach (var found in groups)
        {
            batch.Problems.AddRange(found.Errors);
            foreach (var ((source, reason), count) in found.Untaken)
            {
                tables[source].Taken -= count;
                tables[source].Rejected += reason is null ? count : 0;
                tables[source].Skip(reason ?? "", reason is null ? 0 : count);
            }
        }

        batch.Problems.AddRange(groups.SelectMany(found => found.Absent).Grouped());
    }

    /// <summary>A finding for each channel that the meter declares and lacks on some days.</summary>
    /// <param name="isWanted">Which days to look at; null for all.</param>
    public static IEnumerable<Suspect> Absent(MeterChannels meter, Func<TradingDay, bool>? isWanted = null) =>
        from each in meter.Absent()
        where isWanted?.Invoke(each.DeclaredBy.Date) ?? true
        group each.DeclaredBy by each.Suffix into days
        let dates = days.Select(day => day.Date).Distinct().ToList()
        select ChannelAbsent.About(
            $"{meter.Meter} {days.Key}",
            days.First().Origin,
            $"{meter.Meter} declares the channel {days.Key}, and has no record of it on {Cell.Count(dates.Count, "day")} "
                + $"({new DayRange(dates[0], dates[^1])}). Those days count only its other channels."
        );

    private static void Account(ChannelDay record, ChannelDay by, IntervalGrid grid, Found found)
    {
        string? reason = null;
        if (record.HasValuesOf(by, grid))
        {
            reason = InputMeter.Repeat;
        }
        else if (record.Updated > 0 && record.Updated < by.Updated)
        {
            reason = "a later update replaces it";
        }
        else
        {
            var times = record.Updated == 0 ? "this one has no time of update" : "they have the same time of update";
            found.Errors.Error($"{record} has other values at {by.Origin}, and {times}, so neither is the later.", record.Origin);
        }

        found.Untaken[(record.Channel.Source, reason)] = found.Untaken.GetValueOrDefault((record.Channel.Source, reason)) + 1;
    }

    private static IEnumerable<Problem> Against(Meter given, MeterChannels meter)
    {
        var net = new NetEnergy(meter.Meter, given.Grid, rows: null, meter);
        return from day in given.Days
            from i in Enumerable.Range(0, day.Readings.Length)
            let other = net[day.First + i]
            where !day.Readings[i].IsMissing && !other.IsMissing && other != day.Readings[i]
            select InputMeter.TwoReadings(meter.Meter, day, i, other, net.OriginsOf(day.First + i)[0]);
    }

    /// <param name="Untaken">
    /// Records by their file and the reason why they were skipped, which is null if they are rejected.
    /// </param>
    private sealed record Found(Problems Errors, List<Suspect> Absent, Dictionary<(Source Source, string? Reason), long> Untaken);
}
