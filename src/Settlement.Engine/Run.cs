using Settlement.Engine.Hosting;
using Settlement.Files.Writing;
using Settlement.Pjm.Charges;
using Settlement.Wem.Amounts;
using Settlement.Wem.Weekly.Amounts;

namespace Settlement.Engine;

/// <summary>One or more months or weeks, settled under one rulebook.</summary>
/// <remarks>
/// This type is immutable and safe to share between threads. It does not keep its <see cref="Market"/> in memory.
/// </remarks>
public sealed class Run
{
    private readonly IMarket market;
    private readonly IReadOnlyList<IPeriodResult> results;

    internal Run(IMarket market, SettledPeriods settled, Rulebook rulebook)
    {
        (this.market, results) = (market, settled.Results);
        Rulebook = rulebook;
        Months = [.. results.OfType<MonthResult>().Select(result => new SettledMonth(result))];
        Weeks = [.. results.OfType<WeekResult>().Select(result => new SettledWeek(result))];
        PerformanceMonths = [.. results.OfType<PjmResult>().Select(result => new PerformanceMonth(result))];
        Warnings = Problem.Of(settled.Problems.Warnings);
        WarningCount = settled.Problems.WarningCount;
    }

    /// <summary>The rules that it was settled under.</summary>
    public Rulebook Rulebook { get; }

    /// <summary>
    /// Each Trading Month of the WEM that was asked for, earliest first. It is empty in a run of any other market.
    /// </summary>
    public IReadOnlyList<SettledMonth> Months { get; }

    /// <summary>Each week that was asked for, earliest first. It is empty in a run of months.</summary>
    public IReadOnlyList<SettledWeek> Weeks { get; }

    /// <summary>Each month of Capacity Performance that was asked for, earliest first. It is empty in a run of the WEM.</summary>
    public IReadOnlyList<PerformanceMonth> PerformanceMonths { get; }

    /// <summary>
    /// What the owner of the input should know, from reading it and from settling it. A long list is cut short; see
    /// <see cref="WarningCount"/>.
    /// </summary>
    public IReadOnlyList<Problem> Warnings { get; }

    /// <summary>How many warnings there were, listed or not.</summary>
    public long WarningCount { get; }

    /// <summary>
    /// Writes a folder for each month or week, such as <c>2016-10</c>, with the CSV files and the report that the command line
    /// writes. They appear whole or not at all. Files of the same names are replaced, and others are left alone.
    /// </summary>
    /// <param name="folder">Where to write. It is created if need be.</param>
    /// <exception cref="ArgumentException"><paramref name="folder"/> is null or empty.</exception>
    /// <exception cref="RefusedException">The folder cannot be written, or something in it is in the way.</exception>
    /// <exception cref="IOException">Writing failed, as on a full disk.</exception>
    public void WriteFiles(string folder)
    {
        ArgumentException.ThrowIfNullOrEmpty(folder);
        Handlers.Run(() =>
        {
            using var output = new OutputFolder(folder);
            foreach (var result in results)
            {
                ResultFiles.Write(market.Files(), result, output);
            }

            output.Commit();
            return folder;
        });
    }
}
