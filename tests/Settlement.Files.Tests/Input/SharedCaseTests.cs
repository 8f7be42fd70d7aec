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

    [SharedTheory]
    [InlineData("commencement")]
    [InlineData("caps-bind")]
    [InlineData("swis-2016-17")]
    public async Task A_sound_market_draws_no_warning(string name) =>
        Assert.Equal("", (await Tool.Run("check", Path.Join(Places.Shared, "cases", name, "input"))).Succeeded().Errors);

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
