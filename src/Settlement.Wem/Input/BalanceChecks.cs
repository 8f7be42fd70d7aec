namespace Settlement.Wem.Input;

/// <summary>Opening balances against the caps that they open.</summary>
internal static class BalanceChecks
{
    /// <summary>An opening balance exceeds its cap.</summary>
    public static readonly FindingKind AboveCap = new(
        "opening-above-cap",
        Severity.Serious,
        "Check the scope and the id, and that it is this Capacity Year's refunds in dollars."
    );

    /// <summary>An opening balance for October is above zero.</summary>
    public static readonly FindingKind AtStart = new(
        "opening-at-year-start",
        Severity.Serious,
        "Check the period: the caps start again each October."
    );

    /// <summary>An opening balance is for a cap that the rulebook does not use.</summary>
    private static readonly FindingKind Unused = new(
        "opening-without-effect",
        Severity.Notice,
        "Check the scope: the rulebook caps DSPs either by programme or by participant."
    );

    /// <param name="opened">The days in which the months that the balances open must lie.</param>
    public static IEnumerable<Suspect> Of(WemInput input, DayRange opened, Rulebook rulebook)
    {
        var months = input
            .Facts[WemDatasets.OpeningBalances]
            .Where(row => row.Get<decimal>("refunds") > 0)
            .GroupBy(row => row.Get<TradingMonth>("before_month"));
        foreach (var rows in months.Where(rows => rows.Key.Days.Overlaps(opened)))
        {
            var (month, year) = (rows.Key, rows.Key.CapacityYear);
            var caps =
                input.Data.CycleOf(year) is { } cycle
                && input.Facts.Has(WemDatasets.Credits)
                && input.Facts.Has(WemDatasets.Facilities)
                    ? new AnnualCaps(input.Data, CapacityPrice.Of(cycle, rulebook))
                    : null;
            var unused = DspCap.Section.At(rulebook, month).ProgrammeMonths is not null ? CapScope.Dsp : CapScope.Programme;
            foreach (var row in rows)
            {
                var (id, scope, refunds) = (row.Text("id"), row.Get<CapScope>("scope"), Money.Round(row.Get<decimal>("refunds")));
                var cause = $"opening-balances opens {month} with {refunds} against the {Keyword.Of(scope)} cap of {id}";
                if (scope == unused)
                {
                    yield return Unused.About(id, row.Origin, $"{cause}, which is not in use then.", "scope");
                }
                else if (Limit(caps, scope, id) is { } limit && refunds > limit)
                {
                    yield return AboveCap.About(id, row.Origin, $"{cause}, which is only {limit}.", "refunds");
                }
                else if (month == year.FirstMonth)
                {
                    yield return AtStart.About(
                        id,
                        row.Origin,
                        $"{cause}, but that is the first month of {year}.",
                        "before_month"
                    );
                }
            }
        }
    }

    private static Money? Limit(AnnualCaps? caps, CapScope scope, string id) =>
        scope switch
        {
            CapScope.Generation => caps?.OfGeneration(id),
            CapScope.Dsp => caps?.OfDsps(id),
            _ => caps?.OfFacility(id),
        };
}
