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
        await scratch.InLedger("import", Path.Join(Places.WorkedExample, "input"));
        await scratch.InLedger("run", "2016-10");
        var head = Regex
            .Match(
                (await scratch.InLedger("publish", "2016-10", "--date", "2016-11-07", "--format", "csv")).Output,
                "[0-9a-f]{64}"
            )
            .Value;
        scratch.Write("correction/rates.csv", "from,annual_rate_pct\n2016-01-01,2\n");
        scratch.Write("correction/costs.csv", "month,item,amount\n2016-10,load_following,600000\n");
        await scratch.InLedger("import", scratch["correction"]);
        await scratch.InLedger("adjust", "2016-10");
        await scratch.InLedger("publish", "2016-10", "--date", "2017-02-03");

        var unnamed = await scratch.InLedger("invoice", "2016-10", "--out", scratch["out"]);
        await scratch.InLedger(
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
    public async Task Each_document_is_of_the_kind_that_tax_asks_for_and_stays_as_it_was_issued()
    {
        const string Header = "participant,name,abn,address,bank_account\n";
        var details = scratch.Write(
            "operator.yaml",
            "name: Market Operator\nabn: 99 000 000 000\nagreement: As we have agreed.\n"
        );
        await scratch.InLedger("import", Path.Join(Places.WorkedExample, "input"));
        await scratch.InLedger("import", scratch.Write("known.csv", Header + "ALPHA,Alpha Power,51824753556,2 Old Road,BSB 1\n"));
        await scratch.InLedger("run", "2016-10");
        Says(
            (await scratch.InLedger("publish", "2016-10", "--date", "2016-11-07", "--operator", details)).Errors,
            "none for BETA, GAMMA",
            "abn-missing"
        );
        await scratch.InLedger("invoice", "2016-10", "--out", scratch["issued"]);
        scratch.Write(
            "later/moved.csv",
            Header + "ALPHA,Alpha Renamed,51824753556,3 New Road,BSB 2\nBETA,Beta Generation,99000000000,,\n"
        );
        scratch.Write("later/rates.csv", "from,annual_rate_pct\n2016-01-01,2\n");
        scratch.Write(
            "later/outages.csv",
            "outage,facility,kind,start,end,mw\nO2,COAL,forced,2016-10-11 09:00,2016-10-11 09:30,300\n"
        );
        await scratch.InLedger("import", scratch["later"]);
        await scratch.InLedger("adjust", "2016-10");
        await scratch.InLedger("invoice", "2016-10", "--draft", "--operator", details, "--out", scratch["out"]);
        await scratch.InLedger("publish", "2016-10", "--date", "2017-02-03", "--operator", details);
        await scratch.InLedger("invoice", "2016-10", "--out", scratch["out"]);

        var again = await scratch.InLedger(
            "invoice",
            "2016-10",
            "--version",
            "1",
            "--operator",
            scratch.Write("new.yaml", Details),
            "--out",
            scratch["out"]
        );

        Says(again.Errors, "keep those of that day");
        Assert.All(Directory.GetFiles(scratch["issued"]), file =>
            Assert.Equal(File.ReadAllBytes(file), File.ReadAllBytes(scratch[$"out/{Path.GetFileName(file)}"]))
        );

        Says(
            await Text("2016-10-v1-ALPHA.pdf"),
            "Recipient-created tax invoice INV-000001",
            "ABN 99 000 000 000",
            "ABN 51 824 753 556",
            "2 Old Road",
            "paid into BSB 1",
            "The GST shown is payable by the supplier. As we have agreed.",
            "This is a tax invoice for the operator's supplies."
        );
        Says(
            await Text("2016-10-v1-BETA.pdf"),
            "Invoice INV-000002",
            "not a recipient-created tax invoice, as it lacks the participant's ABN"
        );
        Says(await Text("2016-10-v1-RETAIL.pdf"), "Tax invoice INV-000004");
        Says(
            await Text("2016-10-draft-ALPHA.pdf"),
            "DRAFT adjustment",
            "This adjusts invoice INV-000001",
            "Interest is added when it is published"
        );
        Says(
            await Text("2016-10-v2-ALPHA.pdf"),
            "Recipient-created adjustment note",
            "This adjusts invoice INV-000001 of 2016-11-07.",
            "O2 of COAL: mw 600 to 300",
            "3 New Road"
        );
        var other = await Text("2016-10-v2-BETA.pdf");
        Says(other, "Recipient-created adjustment note", "This adjusts invoice INV-000002", "Beta Generation pays the operator");
        Assert.DoesNotMatch("COAL|O2|ALPHA", other);
        (await Tool.Run("invoice", "2016-10", "--draft", "--out", scratch["out"], "--ledger", scratch["ledger.db"])).Refused(
            "no draft that is waiting"
        );
    }

    [PopplerFact]
    public async Task An_earlier_releases_invoices_keep_their_titles_and_wording()
    {
        File.Copy(
            Path.Join(Places.Root, "tests", "Settlement.Cli.Tests", "OldLedgers", "8063b1a", "wem", "ledger.db"),
            scratch["ledger.db"]
        );
        await scratch.InLedger("import", scratch.Write("known.csv", "participant,name,abn\nALPHA,Alpha Power,51824753556\n"));
        foreach (var version in (string[])["1", "2"])
        {
            await scratch.InLedger(
                "invoice",
                "2016-10",
                "--version",
                version,
                "--operator",
                scratch.Write("operator.yaml", Details),
                "--out",
                scratch["out"]
            );
        }

        var (first, second) = (await Text("2016-10-v1-ALPHA.pdf"), await Text("2016-10-v2-ALPHA.pdf"));
        Says(first, "Tax invoice INV-000001", "The operator pays");
        Says(second, "Adjustment invoice");
        Assert.DoesNotMatch("(?i)suppl(y|ie)|recipient|adjusts|51 824", first + second);
    }

    [PopplerFact]
    public async Task With_no_GST_an_invoice_says_nothing_of_tax()
    {
        var rules = scratch.Write(
            "untaxed.yaml",
            "name: untaxed\nextends: rc-2013-20\ninvoices:\n  - from: 2016-10-01\n    gst_pct: 0\n"
        );
        await scratch.InLedger("import", Path.Join(Places.WorkedExample, "input"));
        await scratch.InLedger("run", "2016-10", "--rules", rules);
        Assert.Equal(
            "",
            (await scratch.InLedger("publish", "2016-10", "--operator", scratch.Write("operator.yaml", Details))).Errors
        );

        await scratch.InLedger("invoice", "2016-10", "--out", scratch["out"]);

        var text = await Text("2016-10-v1-ALPHA.pdf");
        Says(text, "Invoice INV-000001", "Total 6,400,693.82");
        Assert.DoesNotMatch(@"(?i)\b(tax|GST|ABN)\b", text);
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
        Says(drafted.Errors, "lacks some letters of 電力 😀 (GAMMA)", "name-not-printable");
        Says((await Tool.Run("check", input)).Succeeded().Errors, "participants.csv line 4, column name", "name-not-printable");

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
}
