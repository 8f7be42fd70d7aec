using Settlement.Files.Containers;

namespace Settlement.Files.Tests.Containers;

public sealed class ContainerTests
{
    private const string Text = "participant,name\nA,One\n";

    private static readonly byte[] Workbook = Saved.Sheet(Saved.Row("participant", "name") + Saved.Row("A", "One"));

    private static readonly Dictionary<string, object> Accepted = new()
    {
        ["A.CSV"] = Text,
        ["deep/er/a.tsv"] = Text,
        ["a.txt"] = Text,
        ["a.csv.gz"] = Saved.Gzip(Text),
        ["a.gz"] = Saved.Gzip(Text),
        ["joined.csv.gz"] = Saved.Gzip("participant,name\n").Concat(Saved.Gzip(Text)).ToArray(),
        ["a.xlsx.gz"] = Saved.Gzip(Workbook),
        ["text.zip"] = Saved.Zip(("in/a.csv", Text), ("__MACOSX/in/._a.csv", "\0"), ("a.pdf", "%PDF")),
        ["book.zip"] = Saved.Zip(("a.xlsx", Workbook)),
    };

    private static readonly Dictionary<string, (object Content, string Cause)> Refused = new()
    {
        ["empty.csv"] = ("", "it is empty."),
        ["empty.zip"] = ("", "it is empty. Was its download cut off?"),
        ["cut.csv.gz"] = (Saved.Gzip(Text)[..^4], "it is damaged or cut off"),
        ["second.csv.gz"] = ((byte[])[.. Saved.Gzip(Text), 0, .. Saved.Gzip("B,Two\n")[1..]], "it is damaged or cut off"),
        ["second-cut.csv.gz"] = ((byte[])[.. Saved.Gzip(Text), .. Saved.Gzip("B,Two\n")[..1]], "it is damaged or cut off"),
        ["cut.zip"] = (Saved.Zip(("a.csv", Text))[..^30], "it is damaged or cut off"),
        ["cut.xlsx"] = (Workbook[..^30], "it is not a sound .xlsx workbook"),
        ["packed.csv"] = (Saved.Gzip(Text), "it is compressed with gzip"),
        ["book.csv"] = (Workbook, "it is a workbook or a zip archive"),
        ["nested.zip"] = (
            Saved.Zip(("a.csv.gz", Saved.Gzip(Text))),
            "it holds a.csv.gz, and an archive within an archive is not read."
        ),
        ["a.zip.gz"] = (Saved.Gzip(Saved.Zip(("a.csv", Text))), "it holds a.zip, and an archive within an archive is not read."),
    };

    public static TheoryData<string> AcceptedNames => [.. Accepted.Keys];

    public static TheoryData<string> RefusedNames => [.. Refused.Keys];

    [Theory]
    [MemberData(nameof(AcceptedNames))]
    public void Each_container_gives_the_same_rows(string name) => Read.Files((name, Accepted[name])).Gives("A,One");

    [Theory]
    [MemberData(nameof(RefusedNames))]
    public void A_file_that_cannot_be_opened_is_named(string name) =>
        Read.Files((name, Refused[name].Content)).Refuses($"{name}: {Refused[name].Cause}");

    [Fact]
    public void Joined_gzip_files_that_are_cut_anywhere_but_at_the_join_are_refused()
    {
        using var scratch = new Scratch();
        var first = Saved.Gzip(Text);
        byte[] joined = [.. first, .. Saved.Gzip("B,Two\n")];

        Assert.All(Enumerable.Range(1, joined.Length - 1).Where(length => length != first.Length), length =>
            Assert.Throws<InvalidDataException>(() =>
            {
                using var unpacked = GzipFile.Unpack(scratch.Write("a.gz", joined[..length]));
                unpacked.CopyTo(Stream.Null);
            })
        );
    }

    [Fact]
    public void Hidden_files_lock_files_and_other_types_are_passed_over_silently() =>
        Read.Files(("a.csv", Text), (".a.csv", "?"), (".git/b.csv", "?"), ("~$a.xlsx", "?"), ("a.pdf", "?")).Gives("A,One");

    [Fact]
    public void Notes_and_archives_of_other_things_are_passed_over_with_a_warning() =>
        Read.Files(
                ("a.csv", Text),
                ("notes.txt", "\"Never closed, as prose may be\nThe end"),
                ("scans.zip", Saved.Zip(("a.pdf", "?")))
            )
            .Took("A,One")
            .Warns("notes.txt: it is not a dataset", "scans.zip: it holds no input files");

    [Fact]
    public void A_linked_folder_is_read_and_a_loop_ends()
    {
        using var scratch = new Scratch();
        scratch.Write("elsewhere/a.csv", Text);
        Directory.CreateDirectory(scratch["input"]);
        Directory.CreateSymbolicLink(scratch["input/linked"], scratch["elsewhere"]);
        Directory.CreateSymbolicLink(scratch["elsewhere/back"], scratch["input"]);

        var read = Read.Paths(null, scratch["input"]);

        read.Gives("A,One");
        Assert.Equal(["linked/a.csv"], read.Batch.Files.Keys);
    }

    [Fact]
    public async Task A_file_beside_the_folder_may_share_a_name_with_one_in_it()
    {
        using var scratch = new Scratch();
        scratch.Write("input/a.csv", Text);
        scratch.Write("a.csv", "participant,name\nB,Two\n");
        var check = Tool.Process("check", "input", "a.csv", "--format", "json");
        check.WorkingDirectory = scratch.Root;

        Assert.Equal(2, (await Tool.Run(check)).Succeeded().Json.GetProperty("files").GetArrayLength());
    }

    [Theory]
    [InlineData("map.csv")]
    [InlineData("map.dat")]
    public void Aliases_that_would_do_nothing_are_refused(string name)
    {
        using var scratch = new Scratch();

        Read.Paths(new ReadOptions(Aliases: scratch.Write(name, Text)), scratch.Write("a.csv", Text))
            .Refuses($"{scratch[name]}: --aliases needs a file with the columns alias, code.");
    }
}
