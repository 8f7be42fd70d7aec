using Settlement.Engine.Hosting;
using Settlement.Files.Writing;
using Settlement.Wem;
using Settlement.Wem.Amounts;

namespace Settlement.Engine;

/// <summary>One or more months, settled under one rulebook.</summary>
/// <remarks>
/// This type is immutable and safe to share between threads. It does not keep its <see cref="Market"/> in memory.
/// </remarks>
public sealed class Run
{
    internal Run(SettledPeriods settled, Rulebook rulebook)
    {
        Rulebook = rulebook;
        Months = [.. settled.Results.Select(result => new SettledMonth((MonthResult)result))];
        Warnings = Problem.Of(settled.Problems.Warnings);
        WarningCount = settled.Problems.WarningCount;
    }

    /// <summary>The rules that it was settled under.</summary>
    public Rulebook Rulebook { get; }

    /// <summary>Each month that was asked for, earliest first. There is at least one.</summary>
    public IReadOnlyList<SettledMonth> Months { get; }

    /// <summary>
    /// What the owner of the input should know, from reading it and from settling it. A long list is cut short; see
    /// <see cref="WarningCount"/>.
    /// </summary>
    public IReadOnlyList<Problem> Warnings { get; }

    /// <summary>How many warnings there were, listed or not.</summary>
    public long WarningCount { get; }

    /// <summary>
    /// Writes a folder for each month, such as <c>2016-10</c>, with the CSV files and the report that <c>settlement run --out</c>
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
            foreach (var month in Months)
            {
                ResultFiles.Write(WemMarket.Instance, month.Result, output);
            }

            output.Commit();
            return folder;
        });
    }
}
