using MediatR;

namespace Settlement.Wem.Settling;

/// <summary>What clause 10.5.1 makes public of the latest version of each published month.</summary>
internal sealed record ListPublicMonths : IRequest<IReadOnlyList<PublicMonth>>;

internal sealed record ReadPublicMonth(TradingMonth Month) : IRequest<PublicMonth>;

/// <summary>It has no refunds, as an interval's pool can be one facility's.</summary>
internal sealed record PublicMonth(TradingMonth Month, int Version, Money MonthlyPrice, IReadOnlyList<PublicInterval> Intervals)
{
    public Fixed LeastSpare => Intervals.MinBy(row => row.SpareMw.Value)!.SpareMw;

    public Fixed MeanSpare => new(Intervals.Average(row => row.SpareMw.Value), 3);

    public Fixed? HighestFactor => Intervals.MaxBy(row => row.DynamicFactor?.Value)?.DynamicFactor;

    public static PublicMonth Of(Publication version, MonthResult result) =>
        new(
            version.Period.Month,
            version.Version,
            result.Totals.MonthlyPrice,
            [
                .. result.Intervals.Select(row => new PublicInterval(
                    row.Interval,
                    new Fixed(row.Spare.Value, 3),
                    row.DynamicFactor is { } factor ? new Fixed(factor, 6) : null
                )),
            ]
        );
}

/// <param name="DynamicFactor">Before floor and ceiling; null where the Refund Table applies.</param>
internal sealed record PublicInterval(TradingInterval Interval, Fixed SpareMw, Fixed? DynamicFactor);

internal sealed class ListPublicMonthsHandler(ILedger ledger, StoredResults results)
    : IRequestHandler<ListPublicMonths, IReadOnlyList<PublicMonth>>
{
    public async Task<IReadOnlyList<PublicMonth>> Handle(ListPublicMonths request, CancellationToken cancellationToken)
    {
        var months = new List<PublicMonth>();
        foreach (var version in ledger.LatestVersions())
        {
            months.Add(PublicMonth.Of(version, (MonthResult)(await results.Of(version)).Result));
        }

        return months;
    }
}

internal sealed class ReadPublicMonthHandler(ILedger ledger, StoredResults results)
    : IRequestHandler<ReadPublicMonth, PublicMonth>
{
    public async Task<PublicMonth> Handle(ReadPublicMonth request, CancellationToken cancellationToken)
    {
        var version = ledger.Version(request.Month, null);
        return PublicMonth.Of(version, (MonthResult)(await results.Of(version)).Result);
    }
}
