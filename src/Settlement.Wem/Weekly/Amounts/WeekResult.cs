namespace Settlement.Wem.Weekly.Amounts;

/// <summary>What settling a week gives. It holds none of the input, so settling many weeks keeps little in memory.</summary>
/// <param name="Days">By day, and then by participant.</param>
/// <param name="Facilities">A facility that changes hands has one for each owner.</param>
/// <param name="Intervals">Their spare capacity is to the places that are printed, and their refunds are after the caps.</param>
internal sealed record WeekResult(
    TradingPeriod Period,
    IReadOnlyList<Statement> Statements,
    IReadOnlyList<DailyStatement> Days,
    IReadOnlyList<FacilityAmount> Facilities,
    WeekTotals Totals,
    IReadOnlyList<IntervalResult> Intervals,
    IReadOnlyList<CapCharge> Caps
) : IPeriodResult
{
    private const int SparePlaces = 3;

    public string Headline => $"refunds of {Totals.CapacityCostRefunds}";

    IReadOnlyList<IFacilityAmounts> IPeriodResult.Facilities => Facilities;

    IEnumerable<(string Item, Money Amount)> IPeriodResult.Totals => Totals.Items();

    /// <summary>A week's statement is the sum of its days.</summary>
    public static WeekResult Of(TradingPeriod week, IReadOnlyList<DayAmounts> days, IReadOnlyList<CapCharge> caps)
    {
        var statements =
            from day in days
            from statement in day.Statements
            group statement by statement.Participant into own
            select new Statement(
                own.Key,
                WeeklyWem.Form.Lines,
                [.. WeeklyWem.Form.Lines.Select(line => own.Total(statement => statement[line]))]
            );
        var facilities = days.SelectMany(day => day.Facilities)
            .GroupBy(row => (row.Facility, row.Participant))
            .Select(own => new FacilityAmount(
                own.Key.Facility,
                own.Key.Participant,
                own.Total(row => row.DeficitRefund),
                own.Total(row => row.ShortfallRefund),
                own.Total(row => row.Rebate)
            ))
            .OrderBy(row => row.Facility, StringComparer.Ordinal)
            .ThenBy(row => row.Participant, StringComparer.Ordinal);
        var intervals = days.SelectMany(day =>
            day.Refunds.Rates.Spare.Select(
                (spare, t) =>
                    new IntervalResult(
                        day.Day.FirstInterval + t,
                        Megawatts.Of(Rounding.ToPlaces(spare, SparePlaces)),
                        day.Refunds.Rates.Dynamic[t],
                        day.Refunds.Pool[t]
                    )
            )
        );
        return new WeekResult(
            week,
            [.. statements],
            [.. days.SelectMany(day => day.Statements.Select(lines => new DailyStatement(day.Day, lines)))],
            [.. facilities],
            WeekTotals.Of(days),
            [.. intervals],
            caps
        );
    }

    public Table[] Tables() =>
        [
            WeeklyWem.Form.TableOf(PeriodKind.Week, [this]),
            WeekTables.DailyAmounts([this]),
            WeekTables.FacilityAmounts([this]),
            Table.Of("market", Totals.Items(), ("item", row => row.Item), ("amount", row => row.Amount)),
            ResultTables.Intervals("intervals", Intervals),
        ];

    /// <summary>
    /// The cap of a facility that changes hands in the week is left out, as it would show each owner the other's refunds.
    /// </summary>
    public IEnumerable<CapCharge> CapsOf(string participant)
    {
        var owners = Facilities.ToLookup(row => row.Facility, row => row.Participant);
        return Caps.Where(charge =>
            charge.Cap.IsOfFacility ? owners[charge.Cap.Id].SequenceEqual([participant]) : charge.Cap.Id == participant
        );
    }

    public IPeriodResult Abridged() => this with { Intervals = [.. MonthResult.Tightest(Intervals)] };
}
