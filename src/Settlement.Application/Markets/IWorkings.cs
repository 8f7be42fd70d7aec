namespace Settlement.Application.Markets;

/// <summary>A settled period with everything that went into it. No question changes it, so threads can share one.</summary>
internal interface IWorkings
{
    IPeriodResult Result { get; }

    /// <summary>
    /// The derivation of one amount, from the participant's own data and market totals only. An address that names nothing is
    /// refused.
    /// </summary>
    Explanation Explain(Address at);

    /// <summary>Warnings about the amounts themselves, as against the input.</summary>
    IEnumerable<Problem> Warnings() => [];

    /// <summary>Who owns a facility in the period, or null if nobody does.</summary>
    string? OwnerOf(string facility) => null;

    /// <summary>
    /// Readings from before those that settle the period, which an explanation needs in order to say when a facility last ran.
    /// </summary>
    IEnumerable<(string Facility, MonthRange Months)> EarlierReadings(Rulebook rulebook) => [];

    /// <summary>Sets a participant's own rows against the operator's.</summary>
    RowComparison CompareRows(OwnFiles own, Facts operators) => new(0, []);
}
