using System.Text.RegularExpressions;

namespace Settlement.Web.Hosting;

/// <summary>
/// The handlers word their advice for the command line. Here a sentence that names a command or a flag gives way to one that a
/// user of the portal can follow, or is left out if the portal has no such thing.
/// </summary>
internal static partial class Advice
{
    private const string SetFlag = "--set ";

    public static Problem InPortal(Problem problem) =>
        problem with
        {
            Cause = InPortal(problem.Cause),
            Origin =
                problem.Origin is { } origin && origin.Source.File.StartsWith(SetFlag, StringComparison.Ordinal)
                    ? new Origin(new Source(origin.Source.File[SetFlag.Length..]))
                    : problem.Origin,
        };

    // The first sentence is the fault itself, and may quote a user's text, so it is never left out.
    public static string InPortal(string message) =>
        string.Join(
            ' ',
            Sentences()
                .Split(message)
                .Select(
                    (sentence, i) =>
                        CommandOrFlag().Match(sentence) is { Success: true } named
                            ? (i == 0 ? Fault(named.Value) ?? sentence : Remedy(named.Value))
                            : sentence
                )
                .OfType<string>()
        );

    private static string? Fault(string flag) =>
        flag switch
        {
            "--to" => "The last month is before the first.",
            "--head" => "A hash is 64 hexadecimal digits, as an invoice prints it.",
            "--against" => "Say what to compare with: another rulebook, or a change such as refund_factor.maximum=5.",
            _ => null,
        };

    private static string? Remedy(string commandOrFlag) =>
        commandOrFlag switch
        {
            "settlement run" => "Run the month to make a new draft.",
            "settlement adjust" => "Adjust the month to make a new draft.",
            "settlement rules" => "The keys are listed under Rules.",
            "--dates" => "It is read day first. To be sure, write dates as 2016-10-25 or, in an import, choose their order.",
            "--decimal" => "Save the file with decimal points and no thousands marks or, in an import, choose the decimal mark.",
            "--interval-ending" =>
                "Times are read as the start of each interval. If yours are its end, move them back or, in an import, say so.",
            "--aliases" => "If one was renamed, send with it a file with the columns alias, code.",
            _ => null,
        };

    [GeneratedRegex(@"(?<=[.?]) (?=[A-Z])")]
    private static partial Regex Sentences();

    [GeneratedRegex(@"(?<=^| )--[a-z][a-z-]+|(?<=: )settlement [a-z]+")]
    private static partial Regex CommandOrFlag();
}
