using System.Text;
using System.Text.RegularExpressions;
using Settlement.Files.Documents;

namespace Settlement.Files.Tests.Documents;

public sealed class PageTests : IDisposable
{
    private static readonly string Input = Path.Join(Places.WorkedExample, "input");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Whatever_is_added_to_a_page_stays_text()
    {
        const string Name = "<script>\"&";
        var table = new Table(
            "",
            [Name],
            [
                [Name],
            ]
        );
        using var stream = new MemoryStream();

        new HtmlPage(Name).Heading(Name).Paragraph(Name).Figures(table).Table(table).Folded(Name, table).Write(stream);

        var html = Encoding.UTF8.GetString(stream.ToArray());
        Assert.DoesNotContain("<script", html, StringComparison.Ordinal);
        Assert.Equal(11, Regex.Count(html, "&lt;script&gt;&quot;&amp;"));
    }

    [Fact]
    public async Task A_run_reports_its_intervals_facilities_caps_and_balance_in_one_file()
    {
        (await Tool.Run("run", "2016-10", "--data", Input, "--out", scratch["out"])).Succeeded();

        var html = File.ReadAllText(scratch["out/2016-10/report.html"]);
        Assert.Equal(
            [
                "Spare capacity, MW",
                "Dynamic refund factor, where it is above zero",
                "Refunds and rebates, dollars",
                "Share of the annual cap used so far, %",
            ],
            Regex.Matches(html, "aria-label=\"(.*?)\"").Select(label => label.Groups[1].Value).Distinct()
        );
        Assert.DoesNotMatch(@"<script|<link|\b(src|href)=|url\(", html);

        // COAL's cap is 1,500 MW x 14,880 x 12.
        var text = Regex.Replace(html, "(<[^>]*>)+", " ");
        Assert.Contains("COAL, Refunds: 105,625.00", text, StringComparison.Ordinal);
        Assert.Contains("COAL facility 267,840,000.00 0.00 105,625.00 0.00 267,734,375.00", text, StringComparison.Ordinal);
        Assert.Contains("Settlement amounts 300,000.01", text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_month_under_the_Refund_Table_has_no_chart_of_the_factor()
    {
        (await Tool.Run("run", "2016-10", "--data", Input, "--rules", "pre-rc-2013-20", "--out", scratch["out"])).Succeeded();

        var html = File.ReadAllText(scratch["out/2016-10/report.html"]);
        Assert.Contains("The Refund Table set", html, StringComparison.Ordinal);
        Assert.DoesNotContain("Dynamic refund factor", html, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_stored_month_gives_the_report_that_its_run_gave()
    {
        await scratch.InLedger("import", Input);
        await scratch.InLedger("run", "2016-10", "--out", scratch["run"]);
        await scratch.InLedger("export", "2016-10", "--out", scratch["export"]);

        Assert.Equal(
            File.ReadAllText(scratch["run/2016-10/report.html"]),
            File.ReadAllText(scratch["export/2016-10/report.html"])
        );
    }
}
