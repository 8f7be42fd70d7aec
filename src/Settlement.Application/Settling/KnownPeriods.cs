using Settlement.Wem.Input;

namespace Settlement.Application.Settling;

internal static class KnownPeriods
{
    /// <summary>
    /// A mistyped month gets one error with the nearest that is there, in place of one for each thing that it lacks.
    /// </summary>
    /// <param name="ledger">Null if the input is from files, and so has every month already.</param>
    public static void Require(IEnumerable<TradingMonth> months, LoadedMarket input, ILedger? ledger)
    {
        var given = input.Market.Ircrs.Select(row => row.Month).ToHashSet();
        if (input.Problems.ErrorCount == 0 && months.Where(month => !given.Contains(month)).ToList() is [var missing, ..])
        {
            var known = ledger is null
                ? given
                : ledger.RowsAt(ledger.Head(), MonthRange.All)[WemDatasets.Ircr].Select(row => row.Get<TradingMonth>("month"));
            var nearest = known
                .Order()
                .OrderBy(other => Math.Abs(other - missing))
                .Select(other => $" The nearest month that has is {other}.")
                .FirstOrDefault();
            throw new RefusedException($"{missing} has no ircr rows, so it cannot be settled.{nearest}");
        }
    }
}
