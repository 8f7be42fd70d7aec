using Settlement.Files.Documents;
using Settlement.Files.Writing;
using static Settlement.Files.Documents.InvoiceWorkbook;

namespace Settlement.Wem.Documents;

/// <summary>The sheets of a participant's workbook whose formulas rebuild each statement line from the rows shown.</summary>
internal sealed class MonthSheets
{
    private readonly InvoiceDocument document;
    private readonly ParticipantMonth month;
    private readonly IntervalSheets intervals;

    private readonly Sheet facilities = new(
        "Facilities",
        [
            "Refunds and rebates by facility",
            "All are positive. The deficit refund is after the facility's own cap, and before yours.",
        ],
        "facility",
        "kind",
        "deficit_refund_before_cap",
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
        "cap",
        "charged_earlier_in_year",
        "arising",
        "charged",
        "forgiven",
        "headroom"
    );

    private readonly Sheet credits = new(
        "Credits",
        ["Capacity Credits bought by the operator", "Credits held for part of the month count in proportion to the days."],
        "price",
        "arrangement",
        "held_mw",
        "allocated_mw",
        "bought_mw",
        "monthly_price",
        "payment"
    );

    private MonthSheets(InvoiceDocument document)
    {
        this.document = document;
        month = new ParticipantMonth((Workings)document.Workings, document.Participant);
        intervals = new IntervalSheets(month);
        AddFacilities();
        AddCaps();
        AddCredits();
    }

    public static WorkingSheets Of(InvoiceDocument document)
    {
        var sheets = new MonthSheets(document);
        return new WorkingSheets(sheets.Sheets(), sheets.FormulaOf);
    }

    public static string Share(string cost, string part, string whole) => $"IF({whole}>0,{Cents($"{cost}*{part}/{whole}")},0)";

    private Sheet[] Sheets()
    {
        return
        [
            facilities,
            caps,
            credits,
            intervals.Deficits,
            intervals.Shortfalls,
            intervals.NetStem,
            intervals.NetStemRates,
            intervals.Rebates,
            intervals.Loads,
            intervals.Market,
            FigureSheet.Of(month, document.Rule),
        ];
    }

    private void AddFacilities()
    {
        var charges = month.Caps.ToList();
        foreach (var (amounts, isProgramme, beforeCap) in month.Facilities)
        {
            facilities.Add(
                amounts.Facility,
                isProgramme ? "dsp" : "generation",
                new Formula(Cents(Own(intervals.Deficits, "refund")), beforeCap),
                new Formula(
                    caps.At("charged", charges.FindIndex(charge => charge.Cap == new CapId(CapScope.Facility, amounts.Facility))),
                    amounts.DeficitRefund
                ),
                new Formula(Cents(Own(intervals.Shortfalls, "refund")), amounts.ShortfallRefund),
                new Formula(Cents($"{Own(intervals.Rebates, "rebate")}*share_funded"), amounts.Rebate)
            );
        }

        static string Own(Sheet sheet, string column) => sheet.SumWhere(column, "facility", "[facility]");
    }

    private void AddCaps()
    {
        foreach (var charge in month.Caps)
        {
            var arising = charge.Cap.Scope switch
            {
                CapScope.Facility => facilities.SumWhere("deficit_refund_before_cap", "facility", "[cap_of]"),
                CapScope.Programme => Owed("facility", "[cap_of]"),
                CapScope.Generation =>
                    $"{facilities.SumWhere("deficit_refund", "kind", "[scope]")}+{Cents(intervals.NetStem.Sum("refund"))}",
                _ => Owed("kind", "[scope]"),
            };
            caps.Add(
                charge.Cap.Id,
                Keyword.Of(charge.Cap.Scope),
                charge.Limit,
                charge.Before,
                new Formula(arising, charge.Asked),
                new Formula("MIN([arising],MAX(0,[cap]-[charged_earlier_in_year]))", charge.Taken),
                new Formula("ROUND([arising]-[charged],2)", charge.Relief),
                new Formula("ROUND(MAX(0,[cap]-[charged_earlier_in_year]-[charged]),2)", charge.Headroom)
            );
        }

        string Owed(string keyColumn, string key) =>
            $"{facilities.SumWhere("deficit_refund", keyColumn, key)}+{facilities.SumWhere("shortfall_refund", keyColumn, key)}";
    }

    private void AddCredits()
    {
        foreach (var row in month.Credits)
        {
            credits.Add(
                row.Arrangement is null ? "standard" : "special",
                row.Arrangement,
                row.Held,
                row.Allocated,
                new Formula("[held_mw]-[allocated_mw]", row.Bought),
                row.Arrangement is null ? new Formula("monthly_price", row.MonthlyPrice) : row.MonthlyPrice,
                new Formula("[bought_mw]*[monthly_price]", row.Bought * row.MonthlyPrice.Dollars)
            );
        }
    }

    /// <summary>Null for a line that is an input, and is not worked out.</summary>
    private string? FormulaOf(Enum line) =>
        line switch
        {
            StatementLine.CreditPayment => Cents(credits.SumWhere("payment", "price", "\"standard\"")),
            StatementLine.SpecialPricePayment => Cents(credits.SumWhere("payment", "price", "\"special\"")),
            StatementLine.CapacityCostRefund => Cents(
                $"{caps.SumWhere("charged", "scope", "\"facility\"")}-{caps.Sum("charged")}"
            ),
            StatementLine.IntermittentLoadRefund => $"0-{Cents(intervals.Loads.Sum("refund"))}",
            StatementLine.CapacityRebate => facilities.Sum("rebate"),
            StatementLine.TargetedCost => $"0-{Share("market_targeted_cost", "uncovered_mw", "market_uncovered_mw")}",
            StatementLine.SharedCost => $"0-{Share("market_shared_cost", "ircr_mw", "market_ircr_mw")}",
            StatementLine.LoadFollowing => Share("market_load_following", "ircr_mw", "market_ircr_mw"),
            _ => null,
        };
}
