using System.Text;
using System.Text.RegularExpressions;
using Settlement.Files.Documents;

namespace Settlement.Files.Tests.Documents;

public sealed class InvoicePdfTests : IDisposable
{
    private const string Details = """
        name: Example Market Operator
        abn: 00 000 000 000
        address: [1 Example Street, Perth WA 6000]
        payment: |
          BSB: 000-000
          Account: 12345678
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [PopplerFact]
    public async Task A_published_invoice_and_its_adjustment_say_what_an_accounts_department_needs()
    {
        await InLedger("import", Path.Join(Places.WorkedExample, "input"));
        await InLedger("run", "2016-10");
        var head = Regex
            .Match((await InLedger("publish", "2016-10", "--date", "2016-11-07", "--format", "csv")).Output, "[0-9a-f]{64}")
            .Value;
        scratch.Write("correction/rates.csv", "from,annual_rate_pct\n2016-01-01,2\n");
        scratch.Write("correction/costs.csv", "month,item,amount\n2016-10,load_following,600000\n");
        await InLedger("import", scratch["correction"]);
        await InLedger("adjust", "2016-10");
        await InLedger("publish", "2016-10", "--date", "2017-02-03");

        var unnamed = await InLedger("invoice", "2016-10", "--out", scratch["out"]);
        await InLedger(
            "invoice",
            "2016-10",
            "--version",
            "1",
            "--operator",
            scratch.Write("operator.yaml", Details),
            "--out",
            scratch["out"]
        );

        var first = await Text("2016-10-v1-RETAIL.pdf");
        Says(
            first,
            "Tax invoice",
            "INV-000004",
            "Example Market Operator Retail Energy",
            "ABN 00 000 000 000",
            "Perth WA 6000",
            "2016-10-01 to 2016-10-31 1 2016-11-07 2016-11-09",
            "Targeted cost -23,344,000.00",
            "Amount before GST -25,227,233.33",
            "GST at 10% -2,522,723.33",
            "Total, including GST -27,749,956.66",
            "Retail Energy pays the operator $27,749,956.66.",
            "Please pay by 2016-11-09, quoting INV-000004. BSB: 000-000 Account: 12345678",
            $"published: {head} "
        );
        Assert.DoesNotMatch("(?i)draft|alpha|beta|gamma", first);
        Says(
            await Text("2016-10-v2-ALPHA.pdf"),
            "Adjustment invoice",
            "Version 1 Version 2",
            "Load following 100,000.00 200,000.00 100,000.00",
            "Interest for 90 days, 2016-11-09 to 2017-02-06 (no GST) 493.15",
            "The operator pays Alpha Power $110,493.15."
        );
        Says(unnamed.Errors, "do not say who the operator is");
    }

    [PopplerFact]
    public async Task A_draft_says_so_and_has_no_number()
    {
        await Drafts(scratch.WorkedExample());

        var text = await Text("2016-10-draft-ALPHA.pdf");
        Says(text, "DRAFT invoice", "Pay nothing on it", "The operator pays Alpha Power $7,040,763.20.");
        Assert.DoesNotContain("INV-", text, StringComparison.Ordinal);
    }

    [PopplerFact]
    public async Task Any_name_is_printed_whole_as_text()
    {
        var input = scratch.WorkedExample();
        scratch.Edit("input/participants.csv", "Alpha Power", @"<script>) Tj =1+1 \");
        scratch.Edit("input/participants.csv", "Beta Generation", "Łódź Ενέργεια Энерго");
        scratch.Edit("input/participants.csv", "Gamma Renewables", "電力 😀");
        scratch.Edit("input/participants.csv", "Retail Energy", new string('Q', 3_000));

        var drafted = await Drafts(input);

        Says(await Text("2016-10-draft-ALPHA.pdf"), @"The operator pays <script>) Tj =1+1 \ $7,040,763.20.");
        Says(await Text("2016-10-draft-BETA.pdf"), "The operator pays Łódź Ενέργεια Энерго $");
        Says(await Text("2016-10-draft-GAMMA.pdf"), "The operator pays [U+96FB][U+529B] [U+1F600] $");
        Says(drafted.Errors, "lacks some letters of 電力 😀 (GAMMA)");

        // The name is printed as the party and again in who pays whom. Text beyond the page is not extracted.
        Assert.Equal(2 * 3_000, (await Text("2016-10-draft-RETAIL.pdf")).Count(letter => letter == 'Q'));
    }

    [PopplerFact]
    public async Task The_operator_may_name_a_font()
    {
        // This is the built-in font, renamed in both of the encodings that a font keeps its names in.
        var font = Encoding.Latin1.GetString(new PdfFonts().GetFont(PdfFonts.Regular));
        scratch.Write(
            "own.ttf",
            Encoding.Latin1.GetBytes(
                font.Replace("Inter", "Other", StringComparison.Ordinal)
                    .Replace("I\0n\0t\0e\0r", "O\0t\0h\0e\0r", StringComparison.Ordinal)
            )
        );

        await Drafts(scratch.WorkedExample(), "--operator", scratch.Write("operator.yaml", "name: Operator\nfont: own.ttf\n"));

        Says(await Programs.Run("pdffonts", scratch["out/2016-10-draft-ALPHA.pdf"]), "+Other");
        Says(await Text("2016-10-draft-ALPHA.pdf"), "The operator pays Alpha Power");
    }

    [Fact]
    public async Task Invoices_are_the_same_bytes_in_another_process_locale_and_time_zone()
    {
        var (input, details) = (scratch.WorkedExample(), scratch.Write("operator.yaml", Details));
        await Drafts(input, "--operator", details);

        var elsewhere = Tool.Process("invoice", "2016-10", "--data", input, "--out", scratch["elsewhere"]);
        (elsewhere.Environment["TZ"], elsewhere.Environment["LC_ALL"], elsewhere.Environment["SETTLEMENT_OPERATOR"]) = (
            "America/St_Johns",
            "th_TH.UTF-8",
            details
        );
        (await Tool.Run(elsewhere)).Succeeded();

        var files = Directory.GetFiles(scratch["out"]);
        Assert.Equal(8, files.Length);
        Assert.All(files, file =>
            Assert.Equal(File.ReadAllBytes(file), File.ReadAllBytes(scratch[$"elsewhere/{Path.GetFileName(file)}"]))
        );
    }

    private static void Says(string text, params string[] phrases) =>
        Assert.All(phrases, phrase => Assert.Contains(phrase, text, StringComparison.Ordinal));

    private async Task<string> Text(string name) =>
        Regex.Replace(await Programs.Run("pdftotext", "-raw", "-enc", "UTF-8", scratch[$"out/{name}"], "-"), @"\s+", " ");

    private async Task<Outcome> Drafts(string input, params string[] arguments) =>
        (await Tool.Run(["invoice", "2016-10", "--data", input, "--out", scratch["out"], .. arguments])).Succeeded();

    private async Task<Outcome> InLedger(params string[] arguments) =>
        (await Tool.Run([.. arguments, "--ledger", scratch["ledger.db"]])).Succeeded();
}
