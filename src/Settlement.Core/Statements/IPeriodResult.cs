namespace Settlement.Core.Statements;

/// <summary>What settling a period gives. It holds none of the input, so settling many periods keeps little in memory.</summary>
internal interface IPeriodResult
{
    TradingPeriod Period { get; }

    IReadOnlyList<Statement> Statements => [];

    /// <summary>By day, and then by participant. It is empty where a period is settled as a whole.</summary>
    IReadOnlyList<DailyStatement> Days => [];

    IReadOnlyList<IFacilityAmounts> Facilities => [];

    /// <summary>The lines of one Trading Day, in a market whose statements are the sums of their days.</summary>
    IReadOnlyList<Statement> StatementsOn(TradingDay day) => [.. Days.Where(row => row.Day == day).Select(row => row.Lines)];

    /// <summary>What it charged against the annual caps, which later periods carry.</summary>
    IReadOnlyList<CapCharge> Caps { get; }

    /// <summary>The market's totals, by name.</summary>
    IEnumerable<(string Item, Money Amount)> Totals => [];

    /// <summary>
    /// Whether it was stored by a release that issued no invoices in its market. Its tables then lack its statements.
    /// </summary>
    bool PredatesInvoices => false;

    /// <summary>Its main figure for the log, such as "refunds of $1,200.00".</summary>
    string Headline { get; }

    /// <summary>Its output files. The ledger stores these, and two results are compared by them.</summary>
    Table[] Tables();

    /// <summary>The caps that a participant may see.</summary>
    IEnumerable<CapCharge> CapsOf(string participant) => Caps.Where(charge => charge.Cap.Id == participant);

    /// <summary>The result without the detail that no summary or comparison shows.</summary>
    IPeriodResult Abridged() => this;
}
