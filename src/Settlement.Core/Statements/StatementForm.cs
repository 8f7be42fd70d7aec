namespace Settlement.Core.Statements;

/// <summary>What a market's statements are made of.</summary>
/// <param name="Title">What is settled, as an invoice's heading names it.</param>
/// <param name="Clause">The clause that the lines come from, or nothing if no clause gives them.</param>
/// <param name="Lines">In the order in which they are printed. Each is stored under its keyword, so none can be renamed.</param>
internal sealed record StatementForm(string Title, string Clause, IReadOnlyList<Enum> Lines)
{
    public IReadOnlyList<FacilityItem> FacilityItems { get; init; } = [];

    /// <summary>The column that names a facility in the market's files.</summary>
    public string FacilityColumn { get; init; } = "facility";

    /// <summary>Whether the market says "Trading Day" and "Trading Month", and not plainly "day" and "month".</summary>
    public bool SaysTrading { get; init; } = true;

    public string DayName => SaysTrading ? "Trading Day" : "day";

    /// <summary>The dataset that defines the codes of its facilities.</summary>
    public string FacilityDataset { get; init; } = CommonDatasets.Facilities;

    /// <summary>What the market calls the amounts that its annual caps limit.</summary>
    public string CappedAmounts { get; init; } = "refunds";

    /// <summary>Whether invoices bear GST. Where they do not, nothing mentions it.</summary>
    public bool IsTaxed { get; init; } = true;

    /// <summary>The names of the market's totals, which each result has.</summary>
    public IReadOnlyList<string> Totals { get; init; } = [];

    /// <summary>The totals that a list of periods shows, each under its heading.</summary>
    public IReadOnlyList<(string Heading, string Total)> ListedTotals { get; init; } = [];

    /// <summary>The steps of an explanation that can be asked for by name.</summary>
    public IReadOnlyList<Enum> Parts { get; init; } = [];

    /// <summary>
    /// Whether each line is worked out and rounded for each Trading Day, so that a statement is the sum of its days.
    /// </summary>
    public bool IsDaily { get; init; }

    /// <summary>What a participant is told of a difference that rounding could account for.</summary>
    public string RoundingNote { get; init; } =
        "each price, facility and line is rounded to the cent, and nothing else is (interpretation R1).";

    public string NameOf(PeriodKind periods) => SaysTrading ? $"Trading {periods}" : Keyword.Of(periods);

    /// <summary>
    /// The lines that any of some statements has an amount in. A table that shows them all adds up to its settlement amounts.
    /// </summary>
    public List<Enum> LinesUsedBy(IEnumerable<Statement> statements) =>
        [.. Lines.Where(line => statements.Any(statement => !statement[line].IsZero))];

    /// <summary>The table that is written as <c>statements.csv</c>. Its columns are a public contract.</summary>
    public Table TableOf(PeriodKind periods, IEnumerable<IPeriodResult> results) =>
        new(
            "statements",
            [Keyword.Of(periods), "participant", .. Lines.Select(Keyword.Of), "settlement_amount"],
            from result in results
            from row in result.Statements
            select (object?[])[result.Period, row.Participant, .. row.Amounts, row.SettlementAmount]
        );

    /// <summary>A period's statements for people, and then their total.</summary>
    public Table WithTotal(IPeriodResult result) =>
        new(
            "",
            ["participant", .. Lines.Select(Keyword.Of), "settlement_amount"],
            result
                .Statements.Append(
                    new Statement("Total", Lines, [.. Lines.Select(line => result.Statements.Total(row => row[line]))])
                )
                .Select(row => (object?[])[row.Participant, .. row.Amounts, row.SettlementAmount])
        );

    /// <summary>An untaxed market's rulebook may have no terms for invoices, which are then due on their date.</summary>
    public InvoiceRule InvoicesUnder(Rulebook rulebook, TradingMonth month) =>
        !IsTaxed && rulebook[InvoiceRule.Section.Name] is null ? InvoiceRule.Unstated : InvoiceRule.Section.At(rulebook, month);

    /// <summary>
    /// A stored statement. A line that the market gained after it was stored was not part of it, and so is zero.
    /// </summary>
    public Statement Read(StoredRow row) =>
        new(
            row["participant"],
            Lines,
            [.. Lines.Select(Keyword.Of).Select(name => row.Has(name) ? row.Amount(name) : Money.Zero)]
        );
}

/// <summary>An amount that is reported for each facility, always as a positive figure, and where it is explained.</summary>
/// <param name="IsCharge">Whether a statement has it as a negative amount.</param>
internal sealed record FacilityItem(string Name, Enum Line, Enum? Part, bool IsCharge);

/// <summary>A facility's own amounts in one period.</summary>
internal interface IFacilityAmounts
{
    string Facility { get; }

    string Participant { get; }

    Money this[FacilityItem item] { get; }
}
