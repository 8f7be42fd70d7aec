namespace Settlement.Core.Statements;

/// <summary>
/// What one participant can work out of a period from its own files. It holds no amount that needs another's data.
/// </summary>
internal sealed class OwnResult : IPeriodResult
{
    private const string Total = "settlement_amount";
    private const string Net = "net_amount";

    private readonly Table[] tables;

    /// <param name="settled">The period settled as if the participant were alone, in which only some lines are right.</param>
    public OwnResult(
        IPeriodResult settled,
        string participant,
        StatementForm form,
        IReadOnlyDictionary<Enum, string> blanks,
        IReadOnlyDictionary<Enum, Money> margins
    )
    {
        (Period, Form, Blanks, Margins, Caps) = (settled.Period, form, blanks, margins, settled.Caps);

        List<Enum> known = [.. form.Lines.Where(line => !blanks.ContainsKey(line))];
        Known = Only(Statement.Of(participant, settled.Statements));
        Days =
        [
            .. settled
                .Days.Where(day => day.Lines.Participant == participant)
                .Select(day => day with { Lines = Only(day.Lines) }),
        ];
        Facilities = [.. settled.Facilities.Where(row => row.Participant == participant)];
        tables = [.. settled.Tables().Where(table => table.Columns.Contains("participant")).Select(Blanked), Lines()];

        Statement Only(Statement whole) => new(participant, known, [.. known.Select(line => whole[line])]);
    }

    public TradingPeriod Period { get; }

    public StatementForm Form { get; }

    /// <summary>The lines that are known. Their sum is not the settlement amount if any is blank.</summary>
    public Statement Known { get; }

    /// <summary>Each line that is not known, with a sentence that says why.</summary>
    public IReadOnlyDictionary<Enum, string> Blanks { get; }

    /// <summary>
    /// The most by which a known line can differ from the operator's, given that published figures are rounded.
    /// </summary>
    public IReadOnlyDictionary<Enum, Money> Margins { get; }

    public IReadOnlyList<Statement> Statements => [Known];

    public IReadOnlyList<DailyStatement> Days { get; }

    /// <summary>An item of a blank line must not be read.</summary>
    public IReadOnlyList<IFacilityAmounts> Facilities { get; }

    public IReadOnlyList<CapCharge> Caps { get; }

    public string Headline => $"{Known.SettlementAmount} in the known lines of {Known.Participant}";

    /// <summary>Whether a column of the result's tables is blank. A total that includes a blank line is.</summary>
    public bool IsBlank(string column) =>
        (Blanks.Count > 0 && column is Total or Net)
        || Blanks.Keys.Any(line => Keyword.Of(line) == column)
        || Form.FacilityItems.Any(item => item.Name == column && Blanks.ContainsKey(item.Line));

    public Table[] Tables() => tables;

    private Table Blanked(Table table)
    {
        var whose = table.Columns.ToList().IndexOf("participant");
        var isBlank = table.Columns.Select(IsBlank).ToList();
        var rows = table
            .Rows.Where(row => Known.Participant.Equals(row[whose]))
            .Select(row => row.Select((cell, i) => isBlank[i] ? null : cell).ToArray());
        return table with { Rows = rows.ToList() };
    }

    private Table Lines() =>
        Table.Of(
            "lines",
            Form.Lines,
            (Period.Noun, _ => Period),
            ("line", line => Keyword.Of(line)),
            ("amount", line => Blanks.ContainsKey(line) ? null : Known[line]),
            ("margin", line => Blanks.ContainsKey(line) ? null : Margins.GetValueOrDefault(line)),
            ("why_blank", line => Blanks.GetValueOrDefault(line))
        );
}
