namespace Settlement.Wem.Own;

/// <summary>Tells a participant's own files from a whole market's.</summary>
internal static class OwnChecks
{
    private const decimal SmallShare = 0.5m;
    private const decimal ShareOfOneOwner = 0.9m;

    /// <summary>
    /// Files are settled as a whole market, but never hold half of the year's credits assigned. With one owner, it is 90% of
    /// those, or half of the requirement.
    /// </summary>
    private static readonly FindingKind PartOfMarket = new("part-of-market", Severity.Serious, "Add the rest of the market.");

    /// <summary>
    /// With <c>--own</c>, a facility holds credits on days that no row registers, as after it was sold. Its cap leaves those
    /// days out.
    /// </summary>
    private static readonly FindingKind NoOwner = new(
        "credits-without-owner",
        Severity.Serious,
        "Add a row for those days, even if another participant owns the facility then: its cap covers the whole year."
    );

    /// <summary>
    /// Files that are settled as a whole market, and hold far fewer credits than it has on any day of the year.
    /// </summary>
    /// <param name="owners">How many participants own a facility.</param>
    public static IEnumerable<Problem> SmallPart(
        Cycle cycle,
        IReadOnlyList<(DayRange Days, Megawatts Credits)> holdings,
        int owners
    )
    {
        var days = holdings
            .Select(row => row.Days.Within(cycle.Year.Days))
            .Where(range => range.Count > 0)
            .Select(range => range.First)
            .Distinct();
        var held = days.Select(day => holdings.Where(row => row.Days.Contains(day)).Sum(row => row.Credits.Value))
            .DefaultIfEmpty()
            .Max();
        var isSmall =
            held < cycle.CreditsAssigned.Value * (owners > 1 ? SmallShare : ShareOfOneOwner)
            || (owners <= 1 && held < cycle.Requirement.Value * SmallShare);
        return isSmall
            ?
            [
                PartOfMarket.At(
                    cycle.Origin,
                    $"the files hold at most {Cell.Display(held)} MW of credits in {cycle.Year}, "
                        + $"in a market that has {cycle.CreditsAssigned} "
                        + $"and requires {cycle.Requirement}. Settled as a whole market, their refunds, "
                        + "rebates and costs are wrong.",
                    remedy: new Remedy.SettleOwn()
                ),
            ]
            : [];
    }

    /// <summary>
    /// A participant's own files often lack the rows of a facility's other owners, so that is a warning there and not an error.
    /// </summary>
    public static IEnumerable<Problem> Unregistered(IEnumerable<Problem> errors, OwnView? own) =>
        own is null
            ? errors
            : errors.Select(error => NoOwner.At(error.Origin, $"{error.Cause} They are not paid, and count in no cap."));
}
