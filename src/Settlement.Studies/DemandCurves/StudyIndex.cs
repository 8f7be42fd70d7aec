namespace Settlement.Studies.DemandCurves;

/// <summary>A figure that is reported for each trial, under the name of its column.</summary>
internal sealed record StudyIndex(string Name, Func<Trial, double?> Value)
{
    public const string DeviationSuffix = "_sd";

    public static IReadOnlyList<StudyIndex> All { get; } =
    [
        Mean(Measure.PctYearsMeetingIrm),
        Mean(Measure.PctYearsAboveIrm),
        .. MeanAndDeviation(Measure.ReserveOverIrmPct),
        .. MeanAndDeviation(Measure.Profit),
        new("irr_pct", trial => trial.ReturnOnEquityPercent) { Error = ErrorOfReturn },
        .. MeanAndDeviation(Measure.ScarcityRevenue),
        new("fixed_eas_revenue", trial => trial.Simulation.Given[Parameters.FixedRevenue]),
        .. MeanAndDeviation(Measure.CapacityPayment),
        .. MeanAndDeviation(Measure.ConsumerPayment),
    ];

    /// <summary>The standard error, if the figure is a mean.</summary>
    public Func<Trial, double?>? Error { get; private init; }

    public static StudyIndex Named(string name) => All.First(index => index.Name == name);

    private static StudyIndex Mean(Measure measure) =>
        new(Keyword.Of(measure), trial => trial[measure].Mean) { Error = trial => trial[measure].Error };

    private static StudyIndex[] MeanAndDeviation(Measure measure) =>
        [Mean(measure), new(Keyword.Of(measure) + DeviationSuffix, trial => trial[measure].Deviation)];

    // The error is half the distance between the returns at one standard error of profit either side.
    private static double? ErrorOfReturn(Trial trial) =>
        trial[Measure.Profit] is { Mean: var profit, Error: { } error }
            ? Math.Abs(
                trial.Simulation.Turbine.ReturnOnEquityPercent(profit + error)
                    - trial.Simulation.Turbine.ReturnOnEquityPercent(profit - error)
            ) / 2
            : null;
}
