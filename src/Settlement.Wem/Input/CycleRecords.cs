namespace Settlement.Wem.Input;

/// <summary>Lays the cycle's records over the operator's own rows. Neither changes the other, whichever came first.</summary>
internal static class CycleRecords
{
    /// <summary>A file's benchmark price is not used, as a notice put another in force.</summary>
    private static readonly FindingKind NotAsNotified = new(
        "benchmark-not-as-notified",
        Severity.Notice,
        "Bring the file up to date, or give notice of a new value."
    );

    /// <summary>A file's auction price is not used, as a recorded auction set another.</summary>
    private static readonly FindingKind NotAsCleared = new(
        "price-not-as-cleared",
        Severity.Notice,
        "Bring the file up to date, or run the auction again."
    );

    /// <summary>Clauses 4.16.8 and 4.29.1(a): a notice decides the benchmark price, and an auction the auction price.</summary>
    public static Cycle Over(Cycle cycle, Facts facts)
    {
        var (notice, auction) = (Of(CycleDatasets.Notices), Of(CycleDatasets.Auctions));
        return cycle with
        {
            Brcp = notice?.Get<decimal>("notified_brcp") ?? cycle.Brcp,
            AuctionPrice = auction is null ? cycle.AuctionPrice : auction["cleared_at"] as decimal?,
            Notice = notice?.Origin,
            Auction = auction?.Origin,
        };

        Row? Of(Dataset records) => facts[records].FirstOrDefault(row => cycle.Year.Equals(row.Values[0]));
    }

    /// <summary>
    /// Clause 4.22.2: each nomination moves standard credits to its arrangement, unless the rows have that arrangement already.
    /// </summary>
    /// <param name="conflicts">Is given each nomination that the rows cannot bear.</param>
    public static IEnumerable<CreditHolding> Over(IEnumerable<CreditHolding> rows, Facts facts, Problems conflicts)
    {
        foreach (var record in facts[CycleDatasets.Nominations])
        {
            var arrangement = new Arrangement(record.Text("nomination"), record.Get<decimal>("nominated_price"));
            var covered = new CreditHolding(
                record.Text("covered_facility"),
                record.Dataset.Span(record),
                record.Get<Megawatts>("covered_mw"),
                arrangement,
                record.Origin
            );
            var byFacility = rows.ToLookup(row => row.Facility == covered.Facility);
            if (byFacility[true].Any(row => arrangement.Name.Equals(row.Arrangement?.Name, StringComparison.OrdinalIgnoreCase)))
            {
                continue;
            }

            if (CreditCover.Shortage(byFacility[true], covered) is { } shortage)
            {
                conflicts.Error($"{shortage} Correct its credits, or correct or withdraw this nomination.", record.Origin);
                continue;
            }

            rows = [.. byFacility[false], .. CreditCover.Cover(byFacility[true], covered)];
        }

        return rows;
    }

    /// <summary>Clause 4.13: each month's draws, less their reversals.</summary>
    public static IEnumerable<Cost> Draws(Facts facts) =>
        from row in facts[CycleDatasets.Draws]
        group row by (Month: row.Get<TradingMonth>("draw_month"), Item: row.Get<CostItem>("drawn_as")) into alike
        let latest = alike.MaxBy(row => row.Origin.Source.Import ?? long.MaxValue)!
        let net = Money.Round(alike.Sum(row => row.Get<decimal>("drawn")))
        select new Cost(alike.Key.Month, alike.Key.Item, null, net, latest.Origin) { IsDraw = true };

    /// <summary>Nominations that the credits cannot bear, and prices in <c>cycles</c> that a record overrules.</summary>
    public static Problems Conflicts(Facts facts)
    {
        var problems = new Problems();
        Over(facts[WemDatasets.Credits].Select(MarketBuilder.ToHolding), facts, problems);
        foreach (var given in facts[WemDatasets.Cycles].Select(MarketBuilder.ToCycle))
        {
            var used = Over(given, facts);
            problems.AddRange(Overruled(NotAsNotified, "brcp", given.Brcp, used.Brcp, used.Notice));
            problems.AddRange(Overruled(NotAsCleared, "auction_price", given.AuctionPrice, used.AuctionPrice, used.Auction));

            Problem[] Overruled(FindingKind kind, string column, decimal? price, decimal? set, Origin? record) =>
                price is { } unused && unused != set
                    ? [kind.At(given.Origin, $"{Money.Round(unused)} is not used, as {record} overrules it.", column)]
                    : [];
        }

        return problems;
    }
}
