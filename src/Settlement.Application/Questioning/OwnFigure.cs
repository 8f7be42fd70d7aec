namespace Settlement.Application.Questioning;

/// <summary>What a participant makes one cell of <c>statements.csv</c> or <c>facility-amounts.csv</c>.</summary>
/// <param name="Address">Where the operator's figure is explained.</param>
/// <param name="Item">Null unless the figure is a facility's.</param>
internal sealed record OwnFigure(Address Address, FacilityItem? Item, Money Amount, Origin Origin)
{
    public const string Total = "settlement_amount";

    public string Participant => Address.Participant;

    public string? Facility => Address.Facility;

    public string Column => Item?.Name ?? (Address.Line is { } line ? Keyword.Of(line) : Total);

    public static OwnFigure Of(StatementForm form, Address whose, string column, Money amount, Origin origin)
    {
        var item = whose.Facility is null ? null : form.FacilityItems.Single(item => item.Name == column);
        var line = item?.Line ?? form.Lines.FirstOrDefault(line => Keyword.Of(line) == column);
        return new OwnFigure(whose with { Line = line, Part = item?.Part }, item, amount, origin);
    }

    /// <summary>
    /// A facility's charges are printed as positive amounts, where a statement and an explanation have them negative.
    /// </summary>
    public Money AsOnStatement(Money amount) => Item is { IsCharge: true } ? -amount : amount;

    /// <summary>The same cell of a result. A participant or facility that has no row there has zeros.</summary>
    public Money In(IPeriodResult result)
    {
        if (Item is not null)
        {
            return result
                .Facilities.Where(row => row.Facility == Facility && row.Participant == Participant)
                .Total(row => row[Item]);
        }

        var statement = Statement.Of(Participant, Address.Day is { } day ? result.StatementsOn(day) : result.Statements);
        return Address.Line is { } line ? statement[line] : statement.SettlementAmount;
    }
}
