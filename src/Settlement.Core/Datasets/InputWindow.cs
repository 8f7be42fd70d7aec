namespace Settlement.Core.Datasets;

/// <summary>How a row gets into a period's settlement, nearest first.</summary>
internal enum Route
{
    OwnInputs,
    LookBack,
    AnnualCaps,
}

/// <summary>Days whose rows of one dataset a period's settlement reads.</summary>
internal sealed record InputWindow(Route Route, DayRange Days)
{
    /// <summary>The only code whose rows are read, or null for all.</summary>
    public string? Code { get; init; }

    /// <summary>Narrows the window to some rows.</summary>
    public Func<Row, bool> Takes { get; init; } = _ => true;

    public static string Describe(Route route) =>
        route switch
        {
            Route.OwnInputs => "its own inputs",
            Route.LookBack => "the look-back windows",
            _ => "the annual caps",
        };

    public bool Holds(string? code, DayRange span) => Days.Overlaps(span) && (Code is null || Code == code);
}

/// <summary>The windows, outside a period's own days, through which a dataset reaches it.</summary>
/// <param name="facts">They hold at least the rows that are not filed by month.</param>
internal delegate IEnumerable<InputWindow> LaterEffect(TradingPeriod period, Rulebook rulebook, Facts facts);
