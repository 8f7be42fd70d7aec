using Settlement.Files.Documents;
using Settlement.Files.Writing;
using static Settlement.Files.Documents.InvoiceWorkbook;

namespace Settlement.Wem.Weekly.Documents;

/// <summary>
/// The sheets of a participant's workbook whose formulas rebuild each line of a week, day by day. They hold its own facilities on
/// the days when it owned them, and market totals.
/// </summary>
internal sealed class WeekSheets
{
    private readonly string participant;
    private readonly WeekIntervalSheets intervals;
    private readonly Dictionary<CapId, (TradingDay Day, int Row)> lastTakes = [];

    private readonly Sheet days = new(
        "Days",
        ["Amounts by Trading Day (clause 9.8)", "Each is rounded to the cent, and the week's statement is their sum."],
        ["day", .. WeeklyWem.Form.Lines.Select(Keyword.Of), "settlement_amount"]
    );

    private readonly Sheet facilities = new(
        "Facilities",
        [
            "Refunds and rebates by facility and day",
            "All are positive. The deficit refund is after the facility's own cap, and before the others.",
        ],
        "facility",
        "day",
        "kind",
        "deficit_refund",
        "shortfall_refund",
        "rebate"
    );

    private readonly Sheet caps = new(
        "Caps",
        [
            "Annual caps (clauses 4.26.1A, 4.26.3 and 4.26.3A)",
            "A facility's cap applies first. What is then charged under the other caps is the Capacity Cost Refund.",
        ],
        "cap_of",
        "scope",
        "day",
        "cap",
        "left_at_start",
        "arising",
        "charged",
        "forgiven",
        "left_at_end"
    );

    private readonly Sheet credits = new(
        "Credits",
        [
            "Capacity Credits bought by the operator, and their prices (clauses 4.29.1A and 9.8.3)",
            "The operator does not buy credits that were allocated.",
        ],
        "facility",
        "day",
        "price_basis",
        "credits_mw",
        "allocated_mw",
        "bought_mw",
        "annual_price",
        "days_in_month",
        "daily_price",
        "payment"
    );

    private readonly Sheet costs = new(
        "Costs",
        [
            "Your requirement, and the market's costs (clause 4.28)",
            "The excess price is the mean daily price of the credits allocated to you.",
        ],
        "day",
        "ircr_mw",
        "received_mw",
        "excess_mw",
        "excess_price",
        "uncovered_mw",
        "market_ircr_mw",
        "market_uncovered_mw",
        "market_targeted_cost",
        "market_shared_cost"
    );

    private WeekSheets(WeekWorkings week, string participant)
    {
        (this.participant, intervals) = (participant, new WeekIntervalSheets(week.Days));
        var formulas = week.Days.Select(_ => new Dictionary<Enum, string>()).ToList();
        var owned = week.Days.Zip(formulas, AddFacilities).ToList();
        foreach (var (day, lines, sums) in week.Days.Zip(formulas, owned))
        {
            AddRefunds(week, day, sums, lines);
            AddCosts(day, lines);
            var statement = Statement.Of(participant, day.Statements);
            days.Add([
                day.Day,
                .. WeeklyWem.Form.Lines.Select(line =>
                    lines.TryGetValue(line, out var formula) ? new Formula(formula, statement[line]) : (object)statement[line]
                ),
                new Formula($"ROUND(SUM([{days.Columns[1]}]:[{days.Columns[^2]}]),2)", statement.SettlementAmount),
            ]);
        }
    }

    public static WorkingSheets Of(InvoiceDocument document)
    {
        var week = (WeekWorkings)document.Workings;
        var all = new WeekSheets(week, document.Participant);
        var (intervals, obligations) = (all.intervals, all.intervals.Obligations);
        return new WorkingSheets(
            [
                all.days,
                all.facilities,
                all.caps,
                all.credits,
                all.costs,
                intervals.Deficits,
                intervals.Shortfalls,
                intervals.NetStem,
                intervals.Rebates,
                intervals.Loads,
                intervals.Rates,
                intervals.Levels,
                obligations.Intervals,
                obligations.Dispatch,
                obligations.Components,
                obligations.Outages,
                intervals.Market,
                Figures(week.Record.Rules, document.Rule),
            ],
            line => $"ROUND({all.days.Sum(Keyword.Of(line))},2)"
        );
    }

    private static Sheet Figures(WeekRules rules, InvoiceRule invoicing)
    {
        var sheet = FigureSheet.Blank();
        FigureSheet.AddFactor(sheet, rules.Factor, "generating or storage facility");
        sheet.Add(
            "storage_window_intervals",
            rules.Obligations.WindowIntervals,
            "The intervals over which storage's daily price is spread"
        );
        sheet.Add(
            "dsp_intervals",
            rules.RefundPrice.ProgrammeIntervals,
            "The intervals over which a DSP's annual price is spread"
        );
        sheet.Add("load_lowest_factor", rules.IntermittentLoad.LowestFactor, "The floor of an Intermittent Load's factor");
        sheet.Add("gst_pct", invoicing.GstPercent, "GST, per cent");
        return sheet;
    }

    /// <summary>Adds the credits and the intervals of a day's facilities.</summary>
    private List<FacilitySums> AddFacilities(DayAmounts day, Dictionary<Enum, string> lines)
    {
        var (first, sums) = (credits.Rows.Count, new List<FacilitySums>());
        foreach (
            var (own, held, amounts) in day
                .Refunds.Facilities.Zip(day.Costs.Credits, day.Facilities)
                .Where(each => each.First.Facility.Owner == participant)
        )
        {
            var (row, rate) = (credits.Rows.Count, own.Rate);
            credits.Add(
                amounts.Facility,
                day.Day,
                Keyword.Of(own.Facility.Registration.Basis),
                held.Held,
                held.Allocated,
                new Formula("MAX(0,[credits_mw]-[allocated_mw])", held.Unallocated),
                rate.AnnualPrice,
                day.Day.Month.Days.Count,
                new Formula($"[annual_price]/{TradingMonth.PerYear}/[days_in_month]", rate.DailyPrice),
                new Formula("[bought_mw]*[daily_price]", held.Unallocated * rate.DailyPrice)
            );
            var (deficits, shortfalls, rebates) = (
                intervals.Deficits.Rows.Count,
                intervals.Shortfalls.Rows.Count,
                intervals.Rebates.Rows.Count
            );
            intervals.AddFacility(day, own, column => credits.At(column, row));
            sums.Add(
                new FacilitySums(
                    own,
                    amounts,
                    intervals.Deficits.Sum("refund", deficits),
                    intervals.Shortfalls.Sum("refund", shortfalls),
                    intervals.Rebates.Sum("rebate", rebates)
                )
            );
        }

        lines[WeekLine.CapacityPayment] = Cents(credits.Sum("payment", first));
        return sums;
    }

    private void AddRefunds(WeekWorkings week, DayAmounts day, List<FacilitySums> sums, Dictionary<Enum, string> lines)
    {
        var (firstFacility, firstStem, firstLoad) = (
            facilities.Rows.Count,
            intervals.NetStem.Rows.Count,
            intervals.Loads.Rows.Count
        );
        var (limits, charged) = (week.Years[day.Day.Month.CapacityYear], new List<string> { "0" });
        foreach (var each in sums.Where(each => each.Refunds.Programme is not null))
        {
            charged.Add(AddCap(limits, day.Day, each.Refunds.Programme!, $"{AddFacility(each)}+{each.Shortfalls}"));
        }

        var firstCap = caps.Rows.Count;
        sums.FindAll(each => each.Refunds.Programme is null).ForEach(each => AddFacility(each));
        if (day.Refunds.Participants.GetValueOrDefault(participant) is { Generation: { } generation } own)
        {
            intervals.AddNetStem(day.Day, own);
            charged.Add(
                AddCap(
                    limits,
                    day.Day,
                    generation,
                    $"{caps.Sum("charged", firstCap)}+{intervals.NetStem.Sum("refund", firstStem)}"
                )
            );
        }

        intervals.AddLoads(day.Refunds, participant);
        lines[WeekLine.CapacityRebate] = facilities.Sum("rebate", firstFacility);
        lines[WeekLine.CapacityCostRefund] = Cents(string.Join('-', charged));
        lines[WeekLine.IntermittentLoadRefund] = $"0-{Cents(intervals.Loads.Sum("refund", firstLoad))}";

        string AddFacility(FacilitySums each)
        {
            var (amounts, deficit) = (each.Amounts, AddCap(limits, day.Day, each.Refunds.Deficits, each.Deficits));
            facilities.Add(
                amounts.Facility,
                day.Day,
                Keyword.Of(each.Refunds.Facility.Registration.Class),
                new Formula(Cents(deficit), amounts.DeficitRefund),
                new Formula(Cents(each.Shortfalls), amounts.ShortfallRefund),
                new Formula(Cents(each.Rebates), amounts.Rebate)
            );
            return deficit;
        }
    }

    /// <summary>
    /// A cap binds interval by interval, but what it takes over a day is simply what arose, up to what was left.
    /// </summary>
    /// <returns>The address of what it charged.</returns>
    private string AddCap(YearCaps limits, TradingDay day, CapTakes takes, string arising)
    {
        var (asked, taken) = (takes.Asked.Sum(), takes.Taken.Sum());
        object left =
            lastTakes.TryGetValue(takes.Cap, out var last) && last.Day == day - 1
                ? new Formula(caps.At("left_at_end", last.Row), takes.LeftBefore)
                : takes.LeftBefore;
        lastTakes[takes.Cap] = (day, caps.Rows.Count);
        caps.Add(
            takes.Cap.Id,
            Keyword.Of(takes.Cap.Scope),
            day,
            limits.Of(takes.Cap),
            left,
            new Formula(arising, asked),
            new Formula("MIN([arising],[left_at_start])", taken),
            new Formula("[arising]-[charged]", asked - taken),
            new Formula(Cents("[left_at_start]-[charged]"), takes.LeftAfter)
        );
        return caps.At("charged", caps.Rows.Count - 1);
    }

    private void AddCosts(DayAmounts day, Dictionary<Enum, string> lines)
    {
        var (market, row) = (day.Costs, costs.Rows.Count);
        var cover = market.Cover.GetValueOrDefault(participant) ?? new ParticipantCover(null, []);
        costs.Add(
            day.Day,
            cover.Requirement,
            cover.Received,
            new Formula("MAX(0,[received_mw]-[ircr_mw])", cover.Excess),
            cover.ExcessPrice,
            new Formula("MAX(0,[ircr_mw]-[received_mw])", cover.Uncovered),
            market.TotalIrcr,
            market.TotalUncovered,
            market.Targeted,
            market.Shared
        );
        lines[WeekLine.OverAllocationPayment] = Cents($"{At("excess_mw")}*{At("excess_price")}");
        lines[WeekLine.TargetedCost] =
            $"0-{MonthSheets.Share(At("market_targeted_cost"), At("uncovered_mw"), At("market_uncovered_mw"))}";
        lines[WeekLine.SharedCost] = $"0-{MonthSheets.Share(At("market_shared_cost"), At("ircr_mw"), At("market_ircr_mw"))}";

        string At(string column) => costs.At(column, row);
    }

    /// <summary>A facility's day, with the formulas that sum its intervals.</summary>
    private sealed record FacilitySums(
        FacilityRefunds Refunds,
        FacilityAmount Amounts,
        string Deficits,
        string Shortfalls,
        string Rebates
    );
}
