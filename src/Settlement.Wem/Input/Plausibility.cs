namespace Settlement.Wem.Input;

/// <summary>
/// Warnings about input that is possible but is probably a mistake. The thresholds are judgement, not clauses, and change no
/// amount.
/// </summary>
internal static class Plausibility
{
    private const decimal OverCapacity = 1.2m;
    private const decimal FarOverCapacity = 1.5m;
    private const decimal OftenShare = 0.25m;
    private const decimal KilowattHourRatio = 50;
    private const decimal LowestAnnualBenchmark = 40_000;
    private const decimal LowestShareOfBenchmark = 0.15m;
    private const decimal IrcrTolerance = 0.2m;
    private const decimal CreditsTolerance = 0.1m;

    public static IEnumerable<Problem> Of(CapacityMarket market) =>
        InParallel
            .Map(market.Facilities, Metering)
            .OfType<Problem>()
            .Concat(
                market.Cycles.SelectMany(cycle =>
                    Prices(market, cycle).Concat(Credits(market, cycle)).Concat(Ircr(market, cycle))
                )
            );

    private static Problem? Metering(Facility facility)
    {
        long farOver = 0,
            over = 0,
            nonZero = 0;
        (decimal Ratio, TradingInterval Interval, Registration? Row) worst = default;
        foreach (var row in facility.Registrations.Where(row => Size(row).IsPositive))
        {
            var (limit, farLimit) = (HalfHourOf(Size(row), OverCapacity), HalfHourOf(Size(row), FarOverCapacity));
            foreach (var day in facility.Meter.DaysIn(row.Days))
            {
                var readings = day.Readings;
                for (var i = 0; i < readings.Length; i++)
                {
                    var energy = readings[i].IsMissing ? 0 : Math.Abs(readings[i].Millionths);
                    nonZero += energy > 0 ? 1 : 0;
                    if (energy > limit)
                    {
                        over++;
                        farOver += energy > farLimit ? 1 : 0;
                        var ratio = Math.Abs(readings[i].Power.Value) / Size(row).Value;
                        worst = ratio > worst.Ratio ? (ratio, day.Day.FirstInterval + i, row) : worst;
                    }
                }
            }
        }

        if (worst.Row is not { } registration)
        {
            return null;
        }

        // A generator below three quarters of its capacity is never far over it even when doubled, but it is often over it.
        // A DSP may well draw more than its Relevant Demand now and then.
        var isSuspect = registration.Programme is null
            ? farOver > 0 || over > nonZero * OftenShare
            : farOver * 2 > nonZero || worst.Ratio > KilowattHourRatio;
        if (!isSuspect)
        {
            return null;
        }

        return Problem.Warning(
            $"{facility.Code} reads {facility.Meter[worst.Interval]} at {worst.Interval}, "
                + $"{Cell.Display(new Fixed(worst.Ratio, 1))} times what its {Size(registration)} "
                + $"{(registration.Programme is null ? "can send out" : "of Relevant Demand draws")} in half an hour "
                + $"({Cell.Count(farOver > 0 ? farOver : over, "such reading")}). "
                + (worst.Ratio > KilowattHourRatio ? "Is it kWh, not MWh?" : "Is it MW, not MWh?"),
            facility.Meter.OriginOf(worst.Interval)
        );

        static long HalfHourOf(Megawatts size, decimal times) => (long)(size.Millionths * times) / WemTime.IntervalsPerHour;

        static Megawatts Size(Registration row) => row.Programme?.RelevantDemand ?? row.SentOutCapacity;
    }

    private static IEnumerable<Problem> Prices(CapacityMarket market, Cycle cycle)
    {
        if (cycle.Brcp < LowestAnnualBenchmark)
        {
            yield return Low(cycle.Brcp, cycle.Origin, "brcp");
        }

        if (cycle.AuctionPrice is > 0 and var auctionPrice && auctionPrice < cycle.Brcp * LowestShareOfBenchmark)
        {
            yield return Low(auctionPrice, cycle.Origin, "auction_price");
        }

        var year = cycle.Year.Days;
        foreach (
            var holding in market
                .Facilities.SelectMany(facility => facility.Holdings)
                .Where(holding => holding.Days.Overlaps(year))
        )
        {
            if (holding.Arrangement?.AnnualPrice is { } price && price < cycle.Brcp * LowestShareOfBenchmark)
            {
                yield return Low(price, holding.Origin, "special_price");
            }
        }

        static Problem Low(decimal price, Origin? origin, string column) =>
            Problem.Warning(
                $"{Money.Round(price)} is very low for a MW for a year. Is it a monthly price? "
                    + $"The annual one would be {Money.Round(price * TradingMonth.PerYear)}.",
                origin,
                column
            );
    }

    private static IEnumerable<Problem> Credits(CapacityMarket market, Cycle cycle)
    {
        // A market that joins part-way through the year has no credits in October, so the nearest month is the one judged.
        var held = cycle
            .Year.Months.Select(month => month.Days)
            .Select(days => market.Facilities.Sum(facility => facility.Holdings.Sum(holding => holding.AverageIn(days))))
            .Where(total => total > 0)
            .DefaultIfEmpty(cycle.CreditsAssigned.Value)
            .MinBy(total => Math.Abs(total - cycle.CreditsAssigned.Value));
        if (IsFar(held, cycle.CreditsAssigned, CreditsTolerance))
        {
            yield return Problem.Warning(
                $"{cycle.Year} has {cycle.CreditsAssigned} of credits assigned, but the credits rows add up to "
                    + $"{Cell.Display(new Fixed(held, 3))} MW. Are rows missing, or in twice?",
                cycle.Origin,
                "credits_assigned_mw"
            );
        }
    }

    private static IEnumerable<Problem> Ircr(CapacityMarket market, Cycle cycle) =>
        from month in market.Ircrs.Where(row => row.Month.CapacityYear == cycle.Year).GroupBy(row => row.Month)
        let total = Megawatts.Sum(month.Select(row => row.Requirement))
        where IsFar(total.Value, cycle.Requirement, IrcrTolerance)
        select Problem.Warning(
            $"the IRCR for {month.Key} adds up to {total}, far from the requirement of {cycle.Requirement}. "
                + "Is a retailer missing, or a unit wrong?",
            new Origin(month.First().Origin.Source),
            "ircr_mw"
        );

    private static bool IsFar(decimal total, Megawatts expected, decimal tolerance) =>
        Math.Abs(total - expected.Value) > expected.Value * tolerance;
}
