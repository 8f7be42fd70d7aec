namespace Settlement.Cli.Tests.Toy;

/// <summary>
/// The toy market goes through the real command line. ANNA has 10 MW, and BORIS has 5 MW that is idle for 6 intervals in the
/// first week and for 30 in the second. The weeks are paid at $100 and $120 a MW, an idle interval costs $4, the year's penalties
/// stop at $100, and the fee is $7.
/// </summary>
public sealed class LifeCycleTests : IDisposable
{
    private const string First = "2024-01-28";
    private const string Second = "2024-02-04";

    private readonly Scratch scratch = new();
    private ToyMarket market;

    public LifeCycleTests()
    {
        market = new ToyMarket(
            scratch.Write(
                "toy.yaml",
                """
name: toy
tariff:
  - { clause: T.1, method: flat, penalty: 4, annual_cap: 100, fee: 7 }
invoices:
  - { clause: T.2, method: gst_and_simple_interest, gst_pct: 10, due_business_days: 0, interest_days_in_year: 365 }
"""
            )
        );
        scratch.Write("in/participants.csv", "participant,name\nANNA,Anna Power\nBORIS,Boris Wind\n");
        scratch.Write("in/facilities.csv", "facility,participant,mw\nA1,ANNA,10\nB1,BORIS,5\n");
        scratch.Write("in/prices.csv", $"week,price\n{First},100\n{Second},120\n");
        scratch.Write("in/interest.csv", "from,annual_rate_pct\n2024-01-01,36.5\n");
        var first = ToyDatasets.Grid.Parse("2024-01-28 04:00");
        var rows = Enumerable
            .Range(0, 2 * 2016)
            .Select(i => (Time: Cell.Text(first + i), Mwh: i is < 6 or (>= 2016 and < 2046) ? "0" : "0.4"))
            .Select(row => $"A1,{row.Time},0.8\nB1,{row.Time},{row.Mwh}\n");
        scratch.Write("in/output.csv", "facility,interval,mwh\n" + string.Concat(rows));
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Weeks_settle_from_files_and_carry_their_caps()
    {
        var run = await Run("run", First, "--to", Second, "--data", scratch["in"], "--format", "csv");

        // BORIS pays 6 x $4 in the first week, which leaves $76 of the cap against 30 x $4 in the second.
        Assert.Equal(
            """
week,participant,payment,penalty,fee,settlement_amount
2024-01-28,ANNA,1000.00,0.00,-7.00,993.00
2024-01-28,BORIS,500.00,-24.00,-7.00,469.00
2024-02-04,ANNA,1200.00,0.00,-7.00,1193.00
2024-02-04,BORIS,600.00,-76.00,-7.00,517.00

""",
            run.Succeeded().Output
        );
        (await Run("run", "2024-01-30", "--data", scratch["in"])).Refused("named by its Sunday", First);
    }

    [Fact]
    public async Task A_correction_is_adjusted_invoiced_and_audited()
    {
        var head = await PublishBothWeeks();
        var fix = scratch.Write("fix.csv", "facility,interval,mwh\nB1,2024-01-28 04:05,0.4\n");
        Assert.Contains("Published weeks that this touches", (await OnLedger("import", fix)).Output);

        // One interval fewer gives back $4, which the second week then takes under the cap.
        var adjusted = (await OnLedger("adjust", First, "--format", "json")).Json;
        Assert.Equal(4m, adjusted.GetProperty("differences")[0].GetProperty("difference").GetDecimal());
        Assert.Contains("output B1 2024-01-28 04:05", adjusted.GetProperty("causes")[0].GetProperty("cause").GetString());
        Assert.Equal(4m, adjusted.GetProperty("later_weeks")[0].GetProperty("amount_moved").GetDecimal());

        // $4, with 10% GST and 50 days at 0.1% a day.
        var invoice = (await OnLedger("publish", First, "--date", "2024-04-10", "--format", "json")).Json.GetProperty("invoices")[
            0
        ];
        Assert.Equal(4.60m, invoice.GetProperty("total").GetDecimal());

        await OnLedger("invoice", First, "--out", scratch["invoices"]);
        Assert.Equal(
            [$"{First}-v2-BORIS.pdf", $"{First}-v2-BORIS.xlsx"],
            Directory.GetFiles(scratch["invoices"]).Select(Path.GetFileName).Order()
        );
        Assert.Contains("replays exactly", (await OnLedger("replay", First, "--version", "1")).Output);
        Assert.Contains("3 published versions replayed exactly", (await OnLedger("verify", "--head", head)).Output);
    }

    [Fact]
    public async Task An_export_settles_to_the_same_cents_with_no_ledger()
    {
        await PublishBothWeeks();
        await OnLedger("export", Second, "--inputs", "--out", scratch["export"]);
        (await Run("run", Second, "--data", scratch["export"], "--out", scratch["again"])).Succeeded();

        Tool.AssertSameFiles(scratch["again"], scratch["export"]);
        Assert.Contains("BORIS,600.00,-76.00", File.ReadAllText(scratch[$"again/{Second}/statements.csv"]));
    }

    [Fact]
    public async Task A_week_is_explained_compared_and_reconciled()
    {
        await PublishBothWeeks();

        Assert.Contains(
            "Penalty: -$76.00",
            (await OnLedger("explain", Second, "--participant", "boris", "--line", "penalty")).Output
        );

        // With no cap to speak of, BORIS pays all of 30 x $4.
        var compared = await OnLedger("compare", Second, "--set", "annual_cap=1000", "--participant", "BORIS", "--format", "csv");
        Assert.Contains("BORIS,517.00,473.00,-44.00", compared.Output);

        var own = scratch.Write("own.csv", $"week,participant,payment,penalty\n{Second},BORIS,600,76\n");
        var reconciled = (await Run("reconcile", Second, own, "--ledger", scratch["toy.db"])).Exited(1);
        Assert.Contains("The sign is reversed", reconciled.Output);
    }

    [Fact]
    public async Task Weeks_are_published_in_order()
    {
        await OnLedger("import", scratch["in"]);
        await OnLedger("run", First, "--to", Second);

        (await Run("publish", Second, "--ledger", scratch["toy.db"])).Refused("Weeks are published in order", First);
    }

    [Fact]
    public async Task A_line_that_a_later_release_adds_does_not_shift_the_stored_ones()
    {
        await PublishBothWeeks();
        market = new ToyMarket(market.DefaultRulebook) { HasLevy = true };

        await OnLedger("verify");
        await OnLedger("export", Second, "--out", scratch["export"]);
        Assert.Contains("BORIS,0.00,600.00,-76.00,-7.00,517.00", File.ReadAllText(scratch[$"export/{Second}/statements.csv"]));
    }

    [Fact]
    public async Task Replay_finds_a_cap_that_differs_although_no_output_does()
    {
        await PublishBothWeeks();
        market = new ToyMarket(market.DefaultRulebook) { CapError = 1 };

        var replay = (await Run("replay", First, "--ledger", scratch["toy.db"], "--format", "csv")).Exited(1);
        Assert.Contains("the annual caps,penalties BORIS,limit,100.00,101.00", replay.Output);
        Assert.DoesNotContain("statements.csv", replay.Output);
    }

    [Fact]
    public async Task A_release_that_does_not_know_the_market_refuses_its_ledger()
    {
        await PublishBothWeeks();

        (await Tool.Run("runs", "--ledger", scratch["toy.db"])).Refused("\"toy\", which this release does not know");
    }

    /// <returns>The ledger's head hash.</returns>
    private async Task<string> PublishBothWeeks()
    {
        await OnLedger("import", scratch["in"]);
        await OnLedger("run", First, "--to", Second);
        var published = await OnLedger("publish", First, "--to", Second, "--date", "2024-02-20", "--format", "json");
        return published.Json.GetProperty("head").GetString();
    }

    private async Task<Outcome> OnLedger(params string[] arguments) =>
        (await Run([.. arguments, "--ledger", scratch["toy.db"]])).Succeeded();

    private Task<Outcome> Run(params string[] arguments) => Tool.Run(new KnownMarkets(market), arguments);
}
