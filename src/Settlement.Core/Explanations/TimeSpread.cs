namespace Settlement.Core.Explanations;

/// <summary>What arose on one Trading Day or, if there is an interval, in that.</summary>
internal sealed record TimedAmount(TradingDay Day, TradingInterval? Interval, Money Amount)
{
    public override string ToString() => Interval?.ToString() ?? Day.ToString();
}

/// <summary>An amount by Trading Day or, if it all arose on one day, by interval.</summary>
/// <param name="Amounts">In order of time, leaving out the times at which nothing arose.</param>
/// <param name="Rest">What belongs to no one time, such as rounding or what a cap forgave of the whole period.</param>
internal sealed record TimeSpread(IReadOnlyList<TimedAmount> Amounts, Money Rest)
{
    public bool IsByInterval => Amounts[0].Interval is not null;

    public TimedAmount Largest => Amounts.MaxBy(each => each.Amount.Size)!;

    /// <summary>
    /// It is null for a whole statement, for an amount that arose at one time, and for one that mostly belongs to none.
    /// </summary>
    public static TimeSpread? Of(Explanation step)
    {
        if (step.Address is not { Interval: null } at || !at.Keys.Any())
        {
            return null;
        }

        var amounts = Sum(step, byInterval: at.Day is not null);
        if (amounts is [{ Interval: null }])
        {
            amounts = Sum(step, byInterval: true);
        }

        var rest = step.Amount - amounts.Total(each => each.Amount);
        return amounts.Count > 1 && rest.Size <= amounts.Total(each => each.Amount.Size) ? new TimeSpread(amounts, rest) : null;
    }

    /// <summary>Every day of the period, or every interval of the one day, with a zero where nothing arose.</summary>
    public List<TimedAmount> Filled(DayRange period)
    {
        var known = Amounts.ToDictionary(each => (each.Day, each.Interval));
        var times = Amounts[0] is { Interval: { } first, Day: var day }
            ? first.Grid.IntervalsOf(day).Intervals.Select(interval => new TimedAmount(day, interval, Money.Zero))
            : period.Each.Select(each => new TimedAmount(each, null, Money.Zero));
        return [.. times.Select(time => known.GetValueOrDefault((time.Day, time.Interval), time))];
    }

    private static List<TimedAmount> Sum(Explanation step, bool byInterval) =>
        [
            .. Timed(step, byInterval)
                .GroupBy(part =>
                    (
                        Day: part.Address!.Day ?? part.Address.Interval!.Value.Day,
                        Interval: byInterval ? part.Address.Interval : null
                    )
                )
                .Select(alike => new TimedAmount(
                    alike.Key.Day,
                    alike.Key.Interval,
                    Money.Round(alike.Sum(part => part.Unrounded))
                ))
                .Where(each => !each.Amount.IsZero)
                .OrderBy(each => each.Day)
                .ThenBy(each => each.Interval),
        ];

    private static IEnumerable<Explanation> Timed(Explanation step, bool byInterval) =>
        step.Address switch
        {
            { Interval: not null } => [step],
            { Day: not null } when !byInterval => [step],
            _ => step.Parts.SelectMany(part => Timed(part, byInterval)),
        };
}
