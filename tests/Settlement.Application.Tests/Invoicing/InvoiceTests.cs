namespace Settlement.Application.Tests.Invoicing;

public sealed class InvoiceTests : IDisposable
{
    private static readonly string Input = Path.Join(Places.WorkedExample, "input");

    private readonly Scratch scratch = new();

    private IEnumerable<string> Written =>
        Directory.GetFiles(scratch["out"]).Select(Path.GetFileName).Order(StringComparer.Ordinal);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Files_give_a_draft_for_each_participant_that_has_an_amount()
    {
        scratch.Write("input/idle.csv", "participant,name\nIDLE,Idle Power\n");

        var invoiced = (await Invoice("2016-10", "--data", scratch.WorkedExample())).Succeeded();

        Assert.Contains(
            "DRAFT,ALPHA,6400693.82,640069.38,0.00,7040763.20,2016-10-draft-ALPHA.pdf,2016-10-draft-ALPHA.xlsx\n",
            invoiced.Output,
            StringComparison.Ordinal
        );
        Assert.Equal(
            new[] { "ALPHA", "BETA", "GAMMA", "RETAIL" }.SelectMany(code =>
                new[] { $"2016-10-draft-{code}.pdf", $"2016-10-draft-{code}.xlsx" }
            ),
            Written
        );
    }

    [Fact]
    public async Task Each_version_prints_the_invoices_that_it_issued()
    {
        await InLedger("import", Input);
        await InLedger("run", "2016-10");
        Assert.Contains("DRAFT,ALPHA", await FromLedger(), StringComparison.Ordinal);

        await InLedger("publish", "2016-10", "--date", "2016-11-07");
        scratch.Write("correction/rates.csv", "from,annual_rate_pct\n2016-01-01,2\n");
        scratch.Write("correction/costs.csv", "month,item,amount\n2016-10,load_following,600000\n");
        await InLedger("import", scratch["correction"]);
        await InLedger("adjust", "2016-10");
        await InLedger("publish", "2016-10", "--date", "2017-02-03");

        // A third of $300,000 more, for the 90 days from 9 November to 7 February at 2%.
        Assert.Contains(
            "INV-000005,ALPHA,100000.00,10000.00,493.15,110493.15,2016-10-v2-ALPHA.pdf",
            await FromLedger(),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "INV-000001,ALPHA,6400693.82,640069.38,0.00,7040763.20,2016-10-v1-ALPHA.pdf",
            await FromLedger("--version", "1"),
            StringComparison.Ordinal
        );
        Assert.Contains("DRAFT,ALPHA,6560415.87", await FromLedger("--rules", "pre-rc-2013-20"), StringComparison.Ordinal);
        Assert.DoesNotContain("2016-10-v2-BETA.xlsx", Written);

        Assert.EndsWith(
            "\n,BETA,0.00,0.00,0.00,0.00,,2016-10-v2-BETA.xlsx\n",
            await FromLedger("--participant", "beta"),
            StringComparison.Ordinal
        );
        Assert.DoesNotContain("2016-10-v2-BETA.pdf", Written);
        (await Invoice("2016-10", "--version", "3", "--ledger", scratch["ledger.db"])).Refused("no version 3. Its latest is 2.");
    }

    [Theory]
    [InlineData("2016-10 --participant RETIAL", "Did you mean RETAIL?")]
    [InlineData("2017-10", "The nearest month that has is 2016-10.")]
    [InlineData("2016-10 --version 1", "cannot go with --data")]
    [InlineData("2016-10 --operator absent.yaml", "absent.yaml: there is no such file")]
    public async Task A_bad_request_is_refused_and_writes_nothing(string arguments, string message)
    {
        (await Invoice([.. arguments.Split(' '), "--data", Input])).Refused(message);

        Assert.False(Directory.Exists(scratch["out"]));
    }

    [Theory]
    [InlineData("name: Operator\nadress: Perth\n", "line 2: there is no key adress. Did you mean address?")]
    [InlineData("abn: 1\n", "the operator needs a name")]
    [InlineData("name: Operator\npayment:\n  - BSB: 000-000\n", "line 3: payment takes text")]
    [InlineData("name: Operator\nfont: operator.yaml\n", "is not a TrueType")]
    [InlineData("Operator\n", "a map of keys")]
    public async Task Bad_details_of_the_operator_are_refused(string yaml, string message) =>
        (await Invoice("2016-10", "--data", Input, "--operator", scratch.Write("operator.yaml", yaml))).Refused(
            "operator.yaml",
            message
        );

    private Task<Outcome> Invoice(params string[] arguments) =>
        Tool.Run(["invoice", .. arguments, "--out", scratch["out"], "--format", "csv"]);

    private async Task<string> FromLedger(params string[] arguments) =>
        (await Invoice(["2016-10", .. arguments, "--ledger", scratch["ledger.db"]])).Succeeded().Output;

    private async Task InLedger(params string[] arguments) =>
        (await Tool.Run([.. arguments, "--ledger", scratch["ledger.db"]])).Succeeded();
}
