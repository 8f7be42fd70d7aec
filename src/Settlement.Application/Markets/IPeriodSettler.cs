namespace Settlement.Application.Markets;

/// <summary>Applies a market's clauses to its periods, which are given in order.</summary>
internal interface IPeriodSettler
{
    /// <summary>Checks a period and settles it. It gives null once there is an error, and only checks from then on.</summary>
    Task<IWorkings?> Settle(TradingPeriod period, CapTotals opening, CancellationToken cancellationToken);

    /// <summary>
    /// What an earlier period charges against the caps. With no error, null means that it lacks data and counts as nothing.
    /// </summary>
    Task<IReadOnlyList<CapCharge>?> ChargeCaps(TradingPeriod period, CapTotals opening, CancellationToken cancellationToken);

    /// <summary>Warnings about the settlement as a whole.</summary>
    IEnumerable<Problem> Warnings(IReadOnlyList<IPeriodResult> results) => [];
}
