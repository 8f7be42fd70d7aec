using Settlement.Files.Writing;

namespace Settlement.Files.Tests.Writing;

public sealed class StaleOutputTests
{
    [Fact]
    public void What_a_killed_command_left_is_cleared_unless_it_holds_old_files()
    {
        using var scratch = new Scratch();
        string[] left =
        [
            ".writing-a/lock",
            ".writing-a/new/x.csv",
            ".writing-b/lock",
            ".writing-b/new/x.csv",
            ".writing-b/old-0/x.csv",
        ];
        Array.ForEach(left, name => scratch.Write($"out/{name}", ""));

        new OutputFolder(scratch["out"]).Dispose();

        Assert.Equal([scratch["out/.writing-b"]], Directory.GetFileSystemEntries(scratch["out"]));
    }

    [Fact]
    public void A_folder_that_is_being_written_is_left_alone()
    {
        using var scratch = new Scratch();
        using var first = new OutputFolder(scratch["out"]);
        first.Write("a.txt", stream => stream.WriteByte((byte)'1'));

        new OutputFolder(scratch["out"]).Dispose();
        first.Commit();

        Assert.Equal("1", File.ReadAllText(scratch["out/a.txt"]));
    }
}
