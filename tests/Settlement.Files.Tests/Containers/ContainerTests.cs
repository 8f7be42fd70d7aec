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
        ["text.zip"] = Saved.Zip(("in/a.csv", Text), ("__MACOSX/in/._a.csv", "\0"), ("in/", ""), ("a.png", "?")),
        ["a.2016-10.gz"] = Saved.Gzip(Text),
        ["packed.csv"] = Saved.Gzip(Text),
        ["a.gzip"] = Saved.Gzip(Text),
        ["download"] = Saved.Gzip(Text),
        ["unpacked.csv.gz"] = Text,
        ["text.xls"] = Text,
        ["a.xlsm"] = Workbook,
        ["book.csv"] = Workbook,
        ["new.xls"] = Workbook,
        ["renamed.zip"] = Workbook,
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
        ["page.xls"] = ("<html>\n<table><tr><td>participant", "it is a web page or XML"),
        ["page.csv"] = ("<!DOCTYPE html>\nSign in", "it is a web page or XML"),
        ["archive.csv"] = (Saved.Zip(("a.csv", Text)), "it is a zip archive and not a workbook"),
        ["calc.xlsx"] = (Saved.Zip(("content.xml", "")), "it is an .xlsb or .ods spreadsheet"),
        ["twice.gz"] = (Saved.Gzip(Saved.Gzip(Text)), "it holds a gzip file"),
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
    public void Hidden_files_lock_files_and_pictures_are_passed_over_silently() =>
        Read.Files(("a.csv", Text), (".a.csv", "?"), (".git/b.csv", "?"), ("~$a.xlsx", "?"), ("a.png", "?")).Gives("A,One");

    [Fact]
    public void Notes_and_archives_of_other_things_are_passed_over_with_a_warning() =>
        Read.Files(
                ("a.csv", Text),
                ("notes.txt", "\"Never closed, as prose may be\nThe end"),
                ("scans.zip", Saved.Zip(("a.png", "?")))
            )
            .Took("A,One")
            .Warns("notes.txt: it is not a dataset", "scans.zip: it holds no input files");

    [Theory]
    [InlineData("b.ods", "?", "table-not-read")]
    [InlineData("b.xlsb", "?", "table-not-read")]
    [InlineData("b.json", "[]", "table-not-read")]
    [InlineData("b.csv.bak", Text, "table-not-read")]
    [InlineData("b", Text, "table-not-read")]
    [InlineData("b", "", "file-not-read")]
    [InlineData("b.pdf", "%PDF-", "file-not-read")]
    [InlineData("b.csv", "holiday,name\n", "file-without-rows")]
    public void A_file_that_gives_no_rows_is_named_in_a_folder_or_an_archive(string name, string content, string code)
    {
        Assert.Equal([(name, code)], Findings(Read.Files(("a.csv", Text), (name, content))));
        Assert.Equal([($"z.zip/{name}", code)], Findings(Read.Files(("z.zip", Saved.Zip(("a.csv", Text), (name, content))))));
    }

    [Fact]
    public void A_file_that_is_passed_over_is_not_among_those_to_keep() =>
        Assert.Equal(["a.csv"], Read.Files(("a.csv", Text), ("b.pdf", "?"), ("b.csv.gz.bak", Saved.Gzip(Text))).Batch.Files.Keys);

    [Fact]
    public void A_named_spreadsheet_of_another_type_is_refused()
    {
        using var scratch = new Scratch();

        Read.Paths(null, scratch.Write("a.csv", Text), scratch.Write("b.ods", "?"))
            .Refuses($"{scratch["b.ods"]}: it is a spreadsheet of a type that is not read.");
    }

    [Fact]
    public void Input_among_results_is_named_and_the_results_are_not() =>
        Assert.Equal(
            [("out/b.csv", "table-not-read")],
            Findings(
                Read.Files(
                    ("a.csv", Text),
                    ("out/market.csv", "item,amount"),
                    ("out/statements.csv", "month"),
                    ("out/b.csv", Text)
                )
            )
        );

    [Fact]
    public void Names_that_differ_only_in_case_are_named() =>
        Assert.Equal(
            [("z.zip/A.csv", "twin-file-names")],
            Findings(Read.Files(("z.zip", Saved.Zip(("a.csv", Text), ("A.csv", Text)))))
        );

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

    private static IEnumerable<(string, string)> Findings(Read read) =>
        read.Batch.Problems.Select(problem => (problem.Origin.Source.File, problem.Code));
}
