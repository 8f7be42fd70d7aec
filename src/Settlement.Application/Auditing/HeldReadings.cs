using Settlement.Core.Channels;

namespace Settlement.Application.Auditing;

/// <summary>
/// The readings or series that a <see cref="BrowseData"/> asks for, by code and then by time. One month of one code is loaded at
/// a time, and only when it is reached. A page is named by its first interval's number and its code, so a late page costs no more
/// than the first.
/// </summary>
internal sealed class HeldReadings(ILedger ledger, Dataset dataset, long position, BrowseData request)
{
    private const int MostDaysWithoutCode = 7;

    private (MeterGroup Group, Dictionary<string, MeterChannels> Meters)? loaded;

    private bool IsNarrow => request.Days.Count <= MostDaysWithoutCode;

    public IEnumerable<HeldRow> Rows()
    {
        if (request.Code is null && !IsNarrow && dataset.Columns[0].IsCode)
        {
            throw new RefusedException(
                $"There can be a great many rows of {dataset}, so give the code of one {dataset.Columns[0]}, "
                    + $"or a first and a last day that span up to {MostDaysWithoutCode} days."
            );
        }

        var page = (request.Page ?? "0:").Split(':', 2);
        var (firstInterval, firstCode) = (BrowseDataHandler.PageNumber(page[0]), page.ElementAtOrDefault(1) ?? "");
        return from code in Codes()
            where string.CompareOrdinal(code, firstCode) >= 0
            let start = code == firstCode ? firstInterval : 0
            let channels = ChannelsOf(code)
            from month in Months(code, channels)
            where dataset.Grid.IntervalsOf(month).End.Number > start
            from row in Load(code, month, channels)
            where row.Interval.Number >= start && request.Days.Contains(row.Interval.Day)
            select new HeldRow(row.Cells, row.Origin, $"{Cell.Text(row.Interval.Number)}:{code}");
    }

    private IEnumerable<string> Codes() =>
        ledger
            .KeysOfReadings(position, MonthRange.Of(request.Days), dataset)
            .Select(key => SeriesKey.Parse(key, ledger.Market.Datasets).Code)
            .Union(MetersWithChannels(), StringComparer.OrdinalIgnoreCase)
            .Where(code => code.Equals(request.Code ?? code, StringComparison.OrdinalIgnoreCase))
            .Where(code => code.Contains(request.Search ?? "", StringComparison.OrdinalIgnoreCase))
            .Order(StringComparer.Ordinal);

    /// <summary>Channels are filed by group, so without a code the meters are taken from the dataset that lists them.</summary>
    private IEnumerable<string> MetersWithChannels()
    {
        if (!dataset.TakesChannels)
        {
            return [];
        }

        if (request.Code is { } typed)
        {
            return ChannelsOf(typed) is { } channels ? [channels.Meter] : [];
        }

        var meters = ledger.Market.Datasets.First(other => other.CodesName == dataset.Columns[0].RefersTo(null));
        return ledger.RowsAt(position, MonthRange.None, only: [meters])[meters].Select(row => row.Text(meters.Columns[0].Name));
    }

    private MeterChannels? ChannelsOf(string code)
    {
        if (!dataset.TakesChannels)
        {
            return null;
        }

        var (group, months) = (MeterGroup.Of(code), MonthRange.Of(new DayRange(request.Days.First - 1, request.Days.Last + 1)));
        if (loaded?.Group != group)
        {
            loaded = (group, MeterChannels.Of(ledger.ChannelsAt(position, months, group)));
        }

        return loaded!.Value.Meters.GetValueOrDefault(code);
    }

    private IEnumerable<TradingMonth> Months(string code, MeterChannels? channels) =>
        IsNarrow
            ? request.Days.First.Month.Through(request.Days.Last.Month)
            : ledger
                .MonthsOfKey(position, SeriesKey.Of(dataset, code))
                .Union((channels?.Days ?? []).SelectMany(day => new[] { (day.Date - 1).Month, day.Date.Month }))
                .Where(month => month.Days.Overlaps(request.Days))
                .Order();

    private IEnumerable<(TradingInterval Interval, object?[] Cells, Origin Origin)> Load(
        string code,
        TradingMonth month,
        MeterChannels? channels
    )
    {
        var facts = new Facts();
        ledger.LoadReadings(facts, position, new MonthRange(month, month), SeriesKey.Of(dataset, code));
        if (dataset.IsSeries)
        {
            var series = facts.Series.Of(dataset, code);
            return series.Intervals.Zip(facts.Series.Rows(dataset), (interval, cells) =>
                (interval, cells, series.OriginOf(interval)!)
            );
        }

        var net = new NetEnergy(code, dataset.Grid, facts.MeterOf(dataset, code), channels);
        return from interval in dataset.Grid.IntervalsOf(month).Intervals
            where !net[interval].IsMissing
            select (interval, new object?[] { code, interval, net[interval] }, net.OriginsOf(interval)[0]);
    }
}
