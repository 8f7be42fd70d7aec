namespace Settlement.Cli.Tests.Surface;

/// <summary>
/// A file of promises, one to a line. Each line stands alone, so one that goes is a break and one that comes is an addition.
/// </summary>
internal static class Promises
{
    private const string Variable = "SETTLEMENT_RECORD";
    private const string Command = $"dotnet test tests/Settlement.Cli.Tests --filter Surface -e {Variable}";

    public static string PathOf(string name) =>
        Path.Join(Places.Root, "tests", "Settlement.Cli.Tests", "Surface", "Recorded", $"{name}.txt");

    public static void AreKept(string name, IEnumerable<string> promises)
    {
        if (Compare(PathOf(name), promises, Environment.GetEnvironmentVariable(Variable)) is { } difference)
        {
            Assert.Fail(difference);
        }
    }

    /// <param name="recording">What may be written to the file: additions, breaks, or null for nothing.</param>
    /// <returns>What differs and was not recorded, or null.</returns>
    public static string Compare(string path, IEnumerable<string> promises, string recording)
    {
        var (recorded, now) = (
            File.Exists(path) ? File.ReadAllLines(path) : [],
            promises.Distinct().Order(StringComparer.Ordinal).ToList()
        );
        var (gone, added) = (recorded.Except(now).ToList(), now.Except(recorded).ToList());

        // A field that had only been seen empty promised no type.
        gone.RemoveAll(line =>
            line.Split(": ") is [var field, "null"]
            && added.Exists(other => other.StartsWith($"{field}: ", StringComparison.Ordinal))
        );
        if (recording == "breaks" || (recording == "additions" && gone.Count == 0))
        {
            File.WriteAllText(path, string.Concat(now.Select(line => line + "\n")));
            return null;
        }

        var lines = string.Concat(
            gone.Select(line => $"- {line}\n")
                .Concat(added.Select(line => $"+ {line}\n"))
                .OrderBy(line => line[2..], StringComparer.Ordinal)
        );
        return gone.Count > 0
                ? $"BROKEN: each line marked - in {Path.GetFileName(path)} was removed or changed.\n{lines}See "
                    + $"docs/contributing.md. If the break is meant: {Command}=breaks"
            : added.Count > 0
                ? $"ADDED: nothing is broken, but {Path.GetFileName(path)} lacks these.\n{lines}To record them: "
                    + $"{Command}=additions"
            : null;
    }

    /// <summary>Names on one line, where one more would be a break.</summary>
    public static string Listed(IEnumerable<string> names) => $"[{string.Join(", ", names.Order(StringComparer.Ordinal))}]";
}
