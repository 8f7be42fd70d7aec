namespace Settlement.Pjm.Charges;

/// <summary>Sets a participant's own performance against the operator's, in the PAIs that cover each resource.</summary>
internal static class PerformanceDifferences
{
    public static RowComparison Between(PjmMonth month, Facts own)
    {
        var pais = month.Market.PaisIn(month.Result.Month);
        var given = own.Series[PjmDatasets.Performance];
        var rows = (
            from resource in month.Market.ResourcesIn(month.Year)
            where given.ContainsKey(resource.Code)
            from pai in pais
            where pai.Covers(resource) && !given[resource.Code][pai.Interval].IsEmpty
            select Difference(resource, pai.Interval, month.Market.Performance[resource.Code], given[resource.Code])
        ).ToList();
        return new RowComparison(rows.Count, [.. rows.OfType<DifferingRow>()]);
    }

    private static DifferingRow? Difference(
        Resource resource,
        TradingInterval interval,
        IntervalSeries operators,
        IntervalSeries yours
    )
    {
        if (operators[interval].SequenceEqual(yours[interval]))
        {
            return null;
        }

        var origin = yours.OriginOf(interval)!;
        return new DifferingRow(
            PjmDatasets.Performance,
            resource.Participant,
            resource.Code,
            interval,
            Words(Delivery.Of(operators[interval])),
            operators.OriginOf(interval),
            Words(Delivery.Of(yours[interval])),
            origin,
            facts =>
            {
                var series = facts.Series.Of(PjmDatasets.Performance, resource.Code);
                series.Remove(interval);
                series.TryAdd(interval, yours[interval], origin.Source, origin.Line);
            }
        );
    }

    private static string Words(Delivery row) =>
        row.Actual
        + (row.Scheduled is { } scheduled ? $", {scheduled} scheduled" : "")
        + (row.Excused.IsPositive ? $", {row.Excused} excused" : "");
}
