using Settlement.Cli.Output;

namespace Settlement.Engine;

/// <summary>An error or a warning about the input, and where it lies.</summary>
/// <remarks>This type is immutable and safe to share between threads.</remarks>
public sealed class Problem
{
    private readonly Core.Findings.Problem problem;

    private Problem(Core.Findings.Problem problem) => this.problem = CommandLineAdvice.For(problem);

    /// <summary>The file, named from the folder that was read, or null if no one file is at fault.</summary>
    public string? File => problem.Origin?.Source.File;

    /// <summary>The sheet, or null if the file is not a workbook.</summary>
    public string? Sheet => problem.Origin?.Source.Sheet;

    /// <summary>The line as an editor or a spreadsheet numbers it, from 1, or null if no one line is at fault.</summary>
    public int? Line => problem.Origin is { Line: > 0 } origin ? origin.Line : null;

    /// <summary>The column's name, or null if no one column is at fault.</summary>
    public string? Column => problem.Column;

    /// <summary>What is wrong, in English. It is for people, and a later release may word it differently.</summary>
    public string Cause => problem.Cause;

    /// <summary>The place and the cause, as the command line prints them.</summary>
    /// <returns>Text such as <c>outages.csv line 14, column end: 2016-10-04 09:10 is not on the half hour.</c></returns>
    public override string ToString() => problem.ToString();

    internal static IReadOnlyList<Problem> Of(IEnumerable<Core.Findings.Problem> problems) =>
        [.. problems.Select(problem => new Problem(problem))];
}
