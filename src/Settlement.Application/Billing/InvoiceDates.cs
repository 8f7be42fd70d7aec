using NodaTime;

namespace Settlement.Application.Billing;

/// <summary>The dates that a version may have.</summary>
internal sealed class InvoiceDates(ILedger ledger, IClock clock)
{
    private readonly IntervalGrid grid = ledger.Market.Grid;

    public TradingDay Today => grid.DateAt(clock.GetCurrentInstant());

    public static TradingDay YearAfter(TradingDay day) => TradingDay.Of(day.Date.PlusYears(1));

    /// <summary>Refuses a date that is impossible, or before that of the period's last version.</summary>
    /// <returns>Warnings about the earlier versions' dates.</returns>
    public IEnumerable<Problem> Check(TradingPeriod period, TradingDay date, List<Publication> earlier)
    {
        if (date < period.Days.Last)
        {
            throw new RefusedException(
                $"A version of {period} cannot be dated {date}, before the {period.Noun}'s last day, {period.Days.Last}."
            );
        }

        if (date > YearAfter(Today))
        {
            throw new RefusedException(
                $"A version of {period} cannot be dated {date}, which is over a year ahead. Is the year mistyped?"
            );
        }

        // An earlier release took any date. One that was over a year ahead when it was given must not block every adjustment.
        var made = ledger
            .Entries(EntryKind.Publication, period.ToString())
            .ToDictionary(entry => entry.Sequence, entry => grid.DateAt(entry.At));
        var mistyped = earlier.FindAll(version => version.Date > YearAfter(made.GetValueOrDefault(version.Entry, Today)));
        if (earlier.Except(mistyped).LastOrDefault() is { } previous && date < previous.Date)
        {
            throw new RefusedException(
                $"A new version of {period} cannot be dated {date}, before its version {previous.Version}, dated {previous.Date}."
            );
        }

        return mistyped.Select(version =>
            Problem.Warning(
                $"{period} version {version.Version} is dated {version.Date}, which cannot be right, "
                    + "so this version may come before it."
                    + (version.Version == 1 ? " Interest runs from the due date of version 1, so this one bears none." : "")
            )
        );
    }
}
