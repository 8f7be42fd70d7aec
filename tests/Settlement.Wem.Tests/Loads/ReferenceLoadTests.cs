namespace Settlement.Wem.Tests.Loads;

public sealed class ReferenceLoadTests
{
    [SharedFact]
    public async Task The_reference_meters_give_their_expected_files()
    {
        using var files = new Scratch();
        foreach (
            var expected in Directory.GetDirectories(Path.Join(Places.Shared, "cases", "loads", "february-2022", "expected"))
        )
        {
            var output = files[Path.GetFileName(expected)];
            (
                await Tool.Run([
                    .. Path.GetFileName(expected).Split('_'),
                    "--data",
                    Path.Join(expected, "..", "..", "input"),
                    "--out",
                    output,
                ])
            ).Succeeded();
            Tool.AssertSameFiles(expected, output);
        }
    }
}
