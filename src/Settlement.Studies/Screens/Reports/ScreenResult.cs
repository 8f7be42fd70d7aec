using Settlement.Studies.Screens.Findings;

namespace Settlement.Studies.Screens.Reports;

/// <summary>What the terminal and the page both say of a screening.</summary>
internal sealed record ScreenResult(Screening Screening, FindingTally Tally, Table Materiality, Problems Problems)
{
    public const string PricesOnly =
        "There is no resources file, so only the materiality screen was run, and nobody has been cleared.";

    public TradingDay First => TradingDay.Of(Screening.Market.Timeline.Date(Screening.Days[0]));

    public TradingDay Last => TradingDay.Of(Screening.Market.Timeline.Date(Screening.Days[^1]));

    public string Period => First == Last ? $"{First}" : $"{First} to {Last}";

    public bool HasResources => Screening.Market.Resources.Count > 0;

    public Table Verdicts =>
        Table.Of("verdicts", Enum.GetValues<Verdict>(), ("verdict", verdict => verdict), ("events", verdict => Tally[verdict]));
}
