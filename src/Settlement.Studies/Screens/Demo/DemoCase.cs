using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens.Demo;

/// <summary>What a resource does out of the ordinary.</summary>
internal enum DemoAct
{
    Nothing,
    OffersDear,
    OffersNothing,
    PlannedOutage,
    ForcedOutage,
    FuelSpike,
    NeighboursSpike,
    RunsAtNight,
    RunsAtNightExplained,
}

/// <summary>
/// A day of the made-up market on which supply is tight, and what the screens should make of one resource's part in it.
/// </summary>
/// <param name="Planted">The conduct, or null for an innocent look-alike.</param>
/// <param name="SpareMw">Ordinary supply that would be left over, had the resource behaved as usual.</param>
internal sealed record DemoCase(
    string Resource,
    DemoAct Act,
    Conduct? Planted,
    Verdict Expected,
    string Story,
    decimal SpareMw = 50
)
{
    /// <summary>There is one case on each of the market's last days.</summary>
    public static IReadOnlyList<DemoCase> All { get; } =
    [
        new(
            DemoFleet.Marginal,
            DemoAct.OffersDear,
            Conduct.PricingUp,
            Verdict.PresumedExercise,
            "The price setter doubles its offer"
        ),
        new(
            "BIRCH_GT",
            DemoAct.OffersDear,
            Conduct.EconomicWithholding,
            Verdict.PresumedExercise,
            "A cheap unit is offered at four times its cost"
        ),
        new(
            "CEDAR_GT",
            DemoAct.OffersNothing,
            Conduct.PhysicalWithholding,
            Verdict.PresumedExercise,
            "An available unit is not offered"
        ),
        new(
            "DAMSON_IMPORT",
            DemoAct.OffersDear,
            Conduct.ImportOffer,
            Verdict.PresumedExercise,
            "An import is offered far above prices next door"
        ),
        new(
            "ELM_FALLS",
            DemoAct.RunsAtNight,
            Conduct.WaterAllocation,
            Verdict.PresumedExercise,
            "Water is used at night, before a tight afternoon"
        ),
        new("LARCH_PEAKER1", DemoAct.Nothing, null, Verdict.NoConduct, "A peaker sets a high price at its cost", SpareMw: -100),
        new("FIR_GT", DemoAct.PlannedOutage, null, Verdict.NoConduct, "A planned outage falls in a tight hour"),
        new("GUM_GT", DemoAct.FuelSpike, null, Verdict.NoConduct, "An offer triples because its fuel did"),
        new("KARRI_IMPORT", DemoAct.NeighboursSpike, null, Verdict.NoConduct, "An import is dear because its neighbours are"),
        new("HAZEL_GT", DemoAct.OffersDear, null, Verdict.Exempt, "A dear offer from a unit on a fixed price"),
        new("JARRAH_DAM", DemoAct.RunsAtNightExplained, null, Verdict.Explained, "Water is used at night, by order"),
        new(
            "FIR_GT",
            DemoAct.OffersDear,
            null,
            Verdict.NoPriceImpact,
            "A dear offer while there is supply to spare",
            SpareMw: 160
        ),
        new("IRONBARK_GT", DemoAct.ForcedOutage, null, Verdict.NotProfitable, "An owner's only unit breaks down"),
    ];

    public bool LastsAllDay => Act is DemoAct.RunsAtNight or DemoAct.RunsAtNightExplained;
}
