namespace Settlement.Cli.Tests.Surface;

/// <summary>What other people's programs, scripts and files rely on. See docs/contributing.md.</summary>
public class SurfaceTests
{
    [Fact]
    public void The_librarys_public_types_are_as_recorded() => Promises.AreKept("library", LibrarySurface.Describe());

    [Fact]
    public void Commands_flags_and_exit_codes_are_as_recorded() => Promises.AreKept("commands", CommandSurface.Describe());

    [Fact]
    public async Task The_APIs_routes_and_shapes_are_as_recorded() => Promises.AreKept("api", await ApiSurface.Describe());

    [Fact]
    public void Input_columns_are_as_recorded() => Promises.AreKept("inputs", InputSurface.Describe());

    [Fact]
    public async Task Output_files_columns_and_JSON_fields_are_as_recorded() =>
        Promises.AreKept("outputs", await OutputSurface.Describe());

    [Fact]
    public void Rulebook_sections_methods_and_keys_are_as_recorded() => Promises.AreKept("rulebooks", RulebookSurface.Describe());

    [Fact]
    public void Every_command_that_writes_files_is_run_for_its_columns() =>
        Assert.Equal(
            CommandSurface
                .All.Where(each => each.Command.Options.Any(option => option.Name == "--out"))
                .Select(each => each.Path)
                .Order(),
            OutputSurface
                .Tour.Where(line => line.EndsWith("--out", StringComparison.Ordinal))
                .Select(line => CommandSurface.Of(line).Path)
                .Distinct()
                .Order()
        );

    [Theory]
    [InlineData("b a", null, null, "a b")]
    [InlineData("a b c", null, "ADDED", "a b")]
    [InlineData("a b c", "additions", null, "a b c")]
    [InlineData("a", null, "BROKEN", "a b")]
    [InlineData("a c", "additions", "BROKEN", "a b")]
    [InlineData("a c", "breaks", null, "a c")]
    public void A_break_is_told_from_an_addition_and_is_not_recorded_with_one(
        string now,
        string? recording,
        string? heading,
        string recorded
    )
    {
        using var scratch = new Scratch();
        var path = scratch.Write("surface.txt", "a\nb\n");

        Assert.Equal(heading, Promises.Compare(path, now.Split(' '), recording)?.Split(':')[0]);
        Assert.Equal(recorded.Split(' '), File.ReadAllLines(path));
    }
}
