namespace Settlement.Wem.Input;

/// <summary>A Capacity Year's prices and totals, against each other and against the rows that they sum up.</summary>
internal static class CycleChecks
{
    private const decimal LowestBenchmark = 40_000;
    private const decimal HighestBenchmark = 1_000_000;
    private const decimal LeastShareOfBenchmark = 0.15m;
    private const decimal MostShareOfBenchmark = 3;
    private const decimal RequirementTolerance = 0.4m;
    private const decimal IrcrTolerance = 0.1m;
    private const decimal CreditsTolerance = 0.1m;

    /// <summary>
    /// The BRCP is outside $40,000 to $1,000,000, an auction or special price is under 15% of it, or a special price is over 3
    /// times it.
    /// </summary>
    private static readonly FindingKind Price = new("price-scale", Severity.Serious, "Give dollars for a MW for a year.");

    /// <summary>The credits assigned are over 40% from the requirement.</summary>
    private static readonly FindingKind Requirement = new(
        "requirement-scale",
        Severity.Serious,
        "Check that both are in MW, since they set the price."
    );

    /// <summary>A month's credits are over 10% from <c>credits_assigned_mw</c>.</summary>
    private static readonly FindingKind CreditsTotal = new(
        "credits-total",
        Severity.Serious,
        "Look for rows that are missing, in twice, or not in MW."
    )
    {
        IsOfWholeMarket = true,
    };

    /// <summary>A month's IRCR is over 10% from the requirement, and from the credits assigned if they are less.</summary>
    private static readonly FindingKind IrcrTotal = new(
        "ircr-total",
        Severity.Serious,
        "Look for a retailer that is missing, or a row that is not in MW."
    )
    {
        IsOfWholeMarket = true,
    };

    /// <param name="months">The months to be settled. If none is in the year, all of the year's are judged.</param>
    public static IEnumerable<Suspect> Of(
        CapacityMarket market,
        Cycle cycle,
        CheckedDays scope,
        IReadOnlyList<TradingMonth> months
    )
    {
        var own = months.Where(month => month.CapacityYear == cycle.Year).ToList();
        return Prices(market, cycle, scope)
            .Concat(Credits(market, cycle, own.Count > 0 ? own : cycle.Year.Months, scope))
            .Concat(own.SelectMany(month => Ircr(market, cycle, month, scope)));
    }

    private static IEnumerable<Suspect> Prices(CapacityMarket market, Cycle cycle, CheckedDays scope)
    {
        var year = $"{cycle.Year}";
        if (cycle.Brcp is < LowestBenchmark or > HighestBenchmark)
        {
            // The other prices are judged against this one.
            yield return Unlikely($"{year} in cycles", cycle.Brcp, cycle.Brcp < LowestBenchmark, cycle.Origin, "brcp");
            yield break;
        }

        var least = cycle.Brcp * LeastShareOfBenchmark;
        if (cycle.AuctionPrice == 0)
        {
            yield return Price.About(
                year,
                cycle.Origin,
                $"cycles has an auction that cleared at $0 for {year}, so credits are paid nothing. "
                    + "Leave it blank if no auction was run.",
                "auction_price"
            );
        }
        else if (cycle.AuctionPrice is { } cleared && cleared < least)
        {
            yield return Unlikely($"{year} in cycles", cleared, isLow: true, cycle.Origin, "auction_price");
        }

        var days = cycle.Year.Days.Within(scope.Days);
        foreach (var row in market.Facilities.SelectMany(facility => facility.Holdings))
        {
            if (
                row.Arrangement is { AnnualPrice: var price } special
                && row.Days.Overlaps(days)
                && (price < least || price > cycle.Brcp * MostShareOfBenchmark)
            )
            {
                var atStake = row.Credits.Value * (price - scope.AnnualPrice(days.First)) / TradingMonth.PerYear;
                yield return Unlikely(
                    $"{special.Name} of {row.Facility} in credits",
                    price,
                    price < least,
                    row.Origin,
                    "special_price",
                    atStake
                );
            }
        }
    }

    /// <summary>A price that is given for a MW for a year, against that year's benchmark. </summary>
    public static Suspect? OfGivenPrice(string name, decimal price, Cycle cycle, Origin? origin, string column) =>
        cycle.Brcp is >= LowestBenchmark and <= HighestBenchmark
        && (price < cycle.Brcp * LeastShareOfBenchmark || price > cycle.Brcp * MostShareOfBenchmark)
            ? Unlikely(name, price, price < cycle.Brcp, origin, column)
            : null;

    private static Suspect Unlikely(string name, decimal price, bool isLow, Origin? origin, string column, decimal atStake = 0)
    {
        var guess = isLow
            ? $"Is it a monthly price? The annual one would be {Money.Round(price * TradingMonth.PerYear)}."
            : "Is it in cents, or for all the MW?";
        return Price.About(
            name,
            origin,
            $"{Money.Round(price)} for {name} is very {(isLow ? "low" : "high")} for a MW for a year. {guess}",
            column,
            atStake
        );
    }

    private static IEnumerable<Suspect> Credits(
        CapacityMarket market,
        Cycle cycle,
        IEnumerable<TradingMonth> months,
        CheckedDays scope
    )
    {
        var assigned = cycle.CreditsAssigned;
        if (IsFar(assigned.Value, cycle.Requirement, RequirementTolerance))
        {
            yield return Requirement.About(
                $"{cycle.Year}",
                cycle.Origin,
                $"cycles has {assigned} of credits assigned for {cycle.Year}, far from its requirement of {cycle.Requirement}.",
                "requirement_mw"
            );
        }

        // A market that joins part-way through the year has no credits in October, so the nearest month is the one judged.
        var held = months
            .Select(month => market.CreditsIn(month.Days))
            .Where(total => total > 0)
            .DefaultIfEmpty(assigned.Value)
            .MinBy(total => Math.Abs(total - assigned.Value));
        if (IsFar(held, assigned, CreditsTolerance))
        {
            yield return CreditsTotal.About(
                $"{cycle.Year}",
                cycle.Origin,
                $"{cycle.Year} has {assigned} of credits assigned, "
                    + $"but the credits rows add up to {Cell.Display(new Fixed(held, 3))} MW.",
                "credits_assigned_mw",
                scope.Payment(Megawatts.Of(held) - assigned, cycle.Year.Days)
            );
        }
    }

    private static IEnumerable<Suspect> Ircr(CapacityMarket market, Cycle cycle, TradingMonth month, CheckedDays scope)
    {
        var rows = market.Ircrs.Where(row => row.Month == month).ToList();
        var total = Megawatts.Sum(rows.Select(row => row.Requirement));

        // The retailers share the requirement, or the credits if those fall short of it.
        if (
            rows.Count > 0
            && IsFar(total.Value, cycle.Requirement, IrcrTolerance)
            && IsFar(total.Value, Megawatts.Min(cycle.Requirement, cycle.CreditsAssigned), IrcrTolerance)
        )
        {
            var largest = rows.MaxBy(row => row.Requirement)!;
            yield return IrcrTotal.About(
                $"{month}",
                new Origin(largest.Origin.Source),
                $"the IRCR for {month} adds up to {total}, far from the requirement of {cycle.Requirement}. "
                    + $"The largest in ircr is {largest.Participant}'s {largest.Requirement}.",
                "ircr_mw",
                scope.Payment(Megawatts.Min(total - cycle.Requirement, cycle.Requirement), month.Days)
            );
        }
    }

    private static bool IsFar(decimal total, Megawatts expected, decimal tolerance) =>
        Math.Abs(total - expected.Value) > expected.Value * tolerance;
}
