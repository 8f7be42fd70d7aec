namespace Settlement.Files.Tests.Input;

public sealed class SharedCaseTests
{
    private const string MustSay = "must-say.txt";

    [SharedFact]
    public Task Files_as_typed_give_the_worked_example() => Assert.AllAsync(Cases("as-typed"), async folder =>
        {
            using var scratch = new Scratch();

            (await Settle(folder, scratch)).Succeeded();

            Tool.AssertSameFiles(Path.Join(Places.WorkedExample, "expected", "rc-2013-20"), scratch["out"]);
        });

    [SharedFact]
    public Task Faulty_files_are_refused_and_nothing_is_written() => Assert.AllAsync(Cases("refused"), async folder =>
        {
            using var scratch = new Scratch();

            var errors = (await Settle(folder, scratch)).Refused().Errors;

            Assert.All(File.ReadLines(Path.Join(folder, MustSay)), words =>
                Assert.Contains(words, errors, StringComparison.OrdinalIgnoreCase)
            );
            Assert.False(Path.Exists(scratch["out"]));
        });

    // The first two are drawn at random to try every clause, and the last has the operator's own outages, which overlap.
    [SharedTheory]
    [InlineData("commencement", "event-without-effect opening-without-effect output-during-outage programme-in-deficit")]
    [InlineData("caps-bind", "credits-above-size event-without-effect outage-above-size output-during-outage twin-outages")]
    [InlineData("swis-2016-17", "outage-tiny twin-outages")]
    public async Task A_whole_market_draws_only_the_findings_that_are_true_of_it(string name, string own)
    {
        var errors = (await Tool.Run("check", Path.Join(Places.Shared, "cases", name, "input"))).Succeeded().Errors;

        var codes = errors.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('[')[^1].TrimEnd(']'));
        Assert.Equal(own.Split(' ').Concat(["no-credits", "outages-add-up"]).ToHashSet(), [.. codes]);
    }

    private static string[] Cases(string kind) => Directory.GetDirectories(Path.Join(Places.Shared, "cases", kind));

    /// <summary>Settles the worked example with the folder's files in place of their namesakes.</summary>
    private static Task<Outcome> Settle(string folder, Scratch scratch)
    {
        var input = scratch.WorkedExample();
        foreach (var file in new DirectoryInfo(folder).GetFiles().Where(file => file.Name != MustSay))
        {
            File.Delete(Path.Join(input, file.Name.Split('.')[0] + ".csv"));
            scratch.Write($"input/{file.Name}", File.ReadAllBytes(file.FullName));
        }

        return Tool.Run("run", "2016-10", "--data", input, "--out", scratch["out"]);
    }
}
