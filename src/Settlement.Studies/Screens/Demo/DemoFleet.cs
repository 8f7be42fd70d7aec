using NodaTime;
using Settlement.Studies.Screens.Energy;

namespace Settlement.Studies.Screens.Demo;

/// <summary>
/// Made-up resources. All ordinary supply costs under $100, with <see cref="Marginal"/> the dearest, and next come peakers at
/// about $200 and up: so in a tight hour, 100 MW decides which of the two sets the price.
/// </summary>
internal static class DemoFleet
{
    public const string Gas = "GAS";
    public const string Oil = "OIL";
    public const string SpotGas = "SPOT_GAS";
    public const string Uranium = "URANIUM";
    public const string Marginal = "ALDER_GT";

    /// <summary>Every fuel's price drifts around this, in $ a GJ.</summary>
    public const decimal FuelPrice = 5;

    private const int UnitsPerOwner = 5;
    private const string OrdinaryOwner = "GEN";

    /// <summary>Whether it is thermal plant that no case depends on.</summary>
    public static bool IsOrdinaryUnit(Resource resource) =>
        resource.Kind == ResourceKind.Thermal && resource.Participant.StartsWith(OrdinaryOwner, StringComparison.Ordinal);

    /// <summary>The resources that the cases need, and then ordinary ones up to the count.</summary>
    public static List<(Resource Resource, CostFacts? Costs)> Of(int count, LocalDate from, Random random)
    {
        List<(Resource, CostFacts?)> fleet =
        [
            Nuclear("ALDER"),
            Thermal(Marginal, "ALDER", 200, 90),
            Nuclear("BIRCH"),
            Thermal("BIRCH_GT", "BIRCH", 100, 45),
            Nuclear("CEDAR"),
            Thermal("CEDAR_GT", "CEDAR", 100, 46),
            Import("DAMSON_IMPORT", "DAMSON", "NORTH"),
            Nuclear("ELM"),
            Hydro("ELM_FALLS", "ELM"),
            Nuclear("FIR"),
            Thermal("FIR_GT", "FIR", 100, 44),
            Thermal("GUM_GT", "GUM", 100, 64, SpotGas),
            (Thermal("HAZEL_GT", "HAZEL", 100, 61).Resource with { FixedShare = 1, FixedPrice = 85 }, Costs(61, 100)),
            Thermal("IRONBARK_GT", "IRONBARK", 100, 47),
            Hydro("JARRAH_DAM", "JARRAH"),
            Import("KARRI_IMPORT", "KARRI", "SOUTH"),
            Thermal("LARCH_PEAKER1", "LARCH", 300, 215, Oil),
            Thermal("LARCH_PEAKER2", "LARCH", 300, 280, Oil),
            (new Resource("MAPLE_EXPORT", "MAPLE", ResourceKind.Export, 0, 150) { Intertie = "SOUTH" }, null),
            (new Resource("MAPLE_SMELTER", "MAPLE", ResourceKind.Load, 0, 80), null),
        ];
        var ordinary = count - fleet.Count;
        for (var i = 0; i < ordinary; i++)
        {
            var (owner, number) = ($"{OrdinaryOwner}{(i / UnitsPerOwner) + 1:00}", (i % UnitsPerOwner) + 1);
            fleet.Add(
                (i % 25) switch
                {
                    14 => Hydro($"{owner}_HYDRO", owner),
                    24 => Import($"{owner}_IMPORT", owner, "WEST"),
                    _ => Thermal(
                        $"{owner}_U{number}",
                        owner,
                        random.Next(15, 36) * 10,
                        22 + (50m * (((i * 7) % ordinary) + (decimal)random.NextDouble()) / ordinary)
                    ),
                }
            );
        }

        return fleet;

        (Resource Resource, CostFacts Costs) Thermal(string id, string owner, int mw, decimal cost, string fuel = Gas) =>
            (new Resource(id, owner, ResourceKind.Thermal, mw * 0.4m, mw) { Fuel = fuel }, Costs(cost, mw));

        (Resource, CostFacts) Nuclear(string owner) =>
            (
                new Resource($"{owner}_NUCLEAR", owner, ResourceKind.Nuclear, 300, 400) { Fuel = Uranium },
                new CostFacts(from, 0, 1, 0, 1, 5, 0, 0)
            );

        // Marginal cost at full output is the given cost, of which $5 is not fuel and $2 comes from the rising heat rate.
        CostFacts Costs(decimal cost, int mw) =>
            new(from, mw * 0.1m, Math.Round((cost - 7) / FuelPrice, 2), Math.Round(1 / (FuelPrice * mw), 6), 1, 5, mw * 8, 4);

        static (Resource, CostFacts?) Hydro(string id, string owner) =>
            (new Resource(id, owner, ResourceKind.Hydro, 0, 150) { Plant = id }, null);

        static (Resource, CostFacts?) Import(string id, string owner, string intertie) =>
            (new Resource(id, owner, ResourceKind.Import, 0, 100) { Intertie = intertie }, null);
    }
}
