namespace Settlement.Wem.Weekly.Obligations;

/// <summary>A component's obligation and outages in one Dispatch Interval, in MW.</summary>
/// <param name="Base">Its obligation before outages.</param>
/// <param name="Outages">Each outage that covers the interval, in the order in which they count, with its <c>Q</c>.</param>
internal sealed record ComponentObligation(
    decimal Base,
    IReadOnlyList<(ComponentOutage Outage, decimal Quantity)> Outages,
    decimal Cafo,
    decimal Capo,
    decimal Rcoq
)
{
    /// <param name="covering">In order of submission, and then of code.</param>
    public static ComponentObligation Of(
        decimal capacity,
        decimal obliged,
        IEnumerable<ComponentOutage> covering,
        bool isUnderTest
    )
    {
        var outages = Quantities(capacity, covering);
        var (forced, planned) = (Sum(OutageKind.Forced), Sum(OutageKind.Planned));
        var capo = PlannedOutage(planned, forced, capacity, obliged);
        return new ComponentObligation(
            obliged,
            outages,
            ForcedOutage(forced, capacity, obliged),
            capo,
            Obligation(obliged, capo, isUnderTest)
        );

        decimal Sum(OutageKind kind) => outages.Sum(each => each.Outage.Kind == kind ? each.Quantity : 0);
    }

    /// <summary>
    /// Clause 3.21.6: <c>Q</c> is what the outage before left, or else the maximum capacity, less what this one leaves.
    /// </summary>
    private static List<(ComponentOutage Outage, decimal Quantity)> Quantities(
        decimal capacity,
        IEnumerable<ComponentOutage> covering
    )
    {
        var (quantities, before) = (new List<(ComponentOutage, decimal)>(), capacity);
        foreach (var outage in covering)
        {
            quantities.Add((outage, before - outage.Remaining.Value));
            before = outage.Remaining.Value;
        }

        return quantities;
    }

    /// <summary>Clause 3.21.7: <c>CAFO = max(0, ΣQ forced − (max capacity − base))</c>.</summary>
    private static decimal ForcedOutage(decimal forced, decimal capacity, decimal obliged) =>
        Math.Max(0, forced - (capacity - obliged));

    /// <summary>Clause 3.21.8: <c>CAPO = max(0, ΣQ planned − max(0, max capacity − base − ΣQ forced))</c>.</summary>
    private static decimal PlannedOutage(decimal planned, decimal forced, decimal capacity, decimal obliged) =>
        Math.Max(0, planned - Math.Max(0, capacity - obliged - forced));

    /// <summary>
    /// Clause 4.12.5(d) to (f): <c>RCOQ</c> is zero in a commissioning test, and otherwise <c>max(0, base − CAPO)</c>.
    /// </summary>
    private static decimal Obligation(decimal obliged, decimal capo, bool isUnderTest) =>
        isUnderTest ? 0 : Math.Max(0, obliged - capo);
}
