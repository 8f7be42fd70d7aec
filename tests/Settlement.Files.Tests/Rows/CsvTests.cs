using System.Text;
using Settlement.Files.Rows;

namespace Settlement.Files.Tests.Rows;

public sealed class CsvTests
{
    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("windows-1252", false)]
    public void Each_encoding_gives_the_same_text(string name, bool hasMark)
    {
        var encoding = name == "windows-1252" ? TextEncoding.Windows1252 : Encoding.GetEncoding(name);
        byte[] bytes =
        [
            .. hasMark ? encoding.GetPreamble() : [],
            .. encoding.GetBytes("participant,name\r\nA\u00A0,Soci\u00E9t\u00E9 \u20AC\r\n"),
        ];

        Read.Files(("a.csv", bytes)).Gives("A,Soci\u00E9t\u00E9 \u20AC");
    }

    [Theory]
    [InlineData("participant,name\rA,One\rB,Two\r")]
    [InlineData("participant,name\r\r\nA,One\r\r\nB,Two")]
    [InlineData("participant;name\nA;One\nB;Two")]
    [InlineData("participant\tname\nA\tOne\nB\tTwo")]
    [InlineData("participant | name\n------------|-----\nA | One\nB | Two")]
    [InlineData("sep=:\nparticipant:name\nA:One\nB:Two")]
    [InlineData("\"participant\", \"name\"\n=\"A\", \"One\"\n\"=\"\"B\"\"\",\"Two\"")]
    [InlineData("\"Draft, not final\n# made by hand\n,,\n\nparticipant,name\n\"A\",One\n,\nB,Two\n,,,\n")]
    [InlineData(",Name,,Notes, PARTICIPANT ,\n,Two,,6\" valve,B,\n,One,,\"two\nlines\",A,")]
    [InlineData("participant,name\nA,One\n\u001A\nSecond file\n\uFEFFname,participant\nTwo,B\nOne,A")]
    [InlineData("participant,name\nA,One\n# checked\nB,Two")]
    [InlineData("```csv\nparticipant,name\nA,One\nB,Two\n```")]
    public void Each_shape_gives_the_same_rows(string text) => Read.Text(text).Gives("A,One", "B,Two");

    [Fact]
    public void An_accent_stored_apart_from_its_letter_is_the_same_code() =>
        Read.Text("participant,name\nCAF\u00C9,One\nCAFE\u0301,One").Gives("CAF\u00C9,One");

    [Fact]
    public void Every_Latin_letter_of_Europe_is_joined_to_its_accent_as_Unicode_would()
    {
        var letters = string.Concat(Enumerable.Range(0xC0, 0xC0).Select(code => (char)code));

        Assert.Equal(letters, Settlement.Files.Rows.Accents.Joined(letters.Normalize(System.Text.NormalizationForm.FormD)));
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void A_line_is_numbered_as_an_editor_shows_it(string lineEnd) =>
        Read.Text("Title\n\nholiday,name\n2016-12-25,\"Christmas\n\nDay\"\n,\n\nsoon,Other".ReplaceLineEndings(lineEnd))
            .Refuses("a.csv line 9, column holiday: \"soon\" is not a date.");

    [Fact]
    public void Lines_are_counted_across_buffers()
    {
        var rows = string.Concat(Enumerable.Repeat("2016-12-25,\"Christmas\r\nDay\"\r\n,\r\n", 40_000));

        Read.Text($"holiday,name\r\n{rows}soon,Other").Refuses("a.csv line 120002, column holiday");
    }

    [Theory]
    [InlineData("participant,name\nA,\"One\nB,Two\n")]
    [InlineData("participant,name,note\nA,One,\"leak\nB,Two,\"other\"\n")]
    public void A_quotation_mark_left_open_cannot_swallow_rows(string text) =>
        Read.Text(text).Refuses("a.csv line 2: a quotation mark opened on this line is never closed.");
}
