using System.Text.Json;
using NodaTime;
using Settlement.Ledger;
using Settlement.Ledger.Databases;
using Settlement.Wem.Amounts;

namespace Settlement.Application.Tests.Reviewing;

/// <summary>The worked example, whose October costs 300,000 of load following, with mistakes laid over it.</summary>
public sealed class ReviewTests : IDisposable
{
    private const string FarCost = "input-far-from-past";

    private readonly Scratch scratch = new();

    public ReviewTests() => scratch.WorkedExample();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Clean_input_has_no_finding_and_publishes_strictly()
    {
        var review = await Drafted();

        Assert.Empty(review.GetProperty("findings").EnumerateArray());
        var outages = review
            .GetProperty("datasets")
            .EnumerateArray()
            .Single(row => row.GetProperty("dataset").GetString() == "outages");
        Assert.Equal((4, "outages.csv"), (outages.GetProperty("rows").GetInt32(), outages.GetProperty("from").GetString()));
        Assert.Empty((await Publish("--strict")).Succeeded().Errors);
    }

    [Fact]
    public async Task A_cost_a_hundred_times_last_months_is_kept_with_the_run_with_its_line_and_dollars()
    {
        LastMonthsCost(3_000);

        var finding = (await Drafted())
            .GetProperty("findings")
            .EnumerateArray()
            .Single(row => row.GetProperty("code").GetString() == FarCost);

        Assert.Equal(
            ("open", "costs.csv", 2),
            (
                finding.GetProperty("state").GetString(),
                finding.GetProperty("file").GetString(),
                finding.GetProperty("line").GetInt32()
            )
        );
        Assert.Equal(300_000 - 3_000, finding.GetProperty("at_stake").GetDecimal());
    }

    [Fact]
    public async Task Strict_publishing_waits_for_a_note_which_the_auditor_then_sees()
    {
        LastMonthsCost(3_000);
        await Drafted();

        (await Publish("--strict")).Refused(FarCost, "settlement review 2016-10");
        (await Run("review", "2016-10", "--accept", FarCost)).Refused("Say why");
        (await Run("review", "2016-10", "--accept", "input-far", "--note", "x")).Refused($"Did you mean {FarCost}?");
        (await Run("review", "2016-10", "--accept", FarCost, "--note", "A new contract")).Succeeded();

        // The same findings on a new draft need no second answer.
        (await Run("run", "2016-10")).Succeeded();
        (await Publish("--strict")).Succeeded();
        Assert.Contains("A new contract", (await Run("review", "2016-10", "--version", "1")).Output);
        (await Run("verify")).Succeeded();
    }

    [Fact]
    public async Task An_acceptance_lapses_when_the_finding_changes()
    {
        LastMonthsCost(3_000);
        await Drafted();
        (await Run("review", "2016-10", "--accept", FarCost, "--note", "A new contract")).Succeeded();
        (await Run("import", scratch.Write("more.csv", "month,item,amount\n2016-10,load_following,400000\n"))).Succeeded();
        (await Run("run", "2016-10")).Succeeded();

        (await Publish("--strict")).Refused(FarCost);
    }

    [Fact]
    public async Task Without_strictness_the_publication_records_what_was_open()
    {
        LastMonthsCost(3_000);
        await Drafted();

        Assert.Contains(FarCost, (await Publish()).Succeeded().Errors);
        Assert.Equal(
            FarCost,
            (await Run("log", "--entry", "3", "--format", "json")).Json.GetProperty("open_findings").GetString()
        );
        (await Run("review", "2016-10", "--accept", FarCost, "--note", "Too late")).Refused("has none");
    }

    [Fact]
    public async Task The_ledgers_setting_is_strict_for_every_publication_until_it_is_lifted()
    {
        LastMonthsCost(3_000);
        await Drafted();

        (await Run("settings", "--publishing", "strict")).Succeeded();
        (await Publish()).Refused("Publishing is strict");
        (await Run("settings", "--publishing", "lenient")).Succeeded();
        (await Publish()).Succeeded();
    }

    [Fact]
    public async Task What_was_found_while_a_file_was_read_reaches_the_run_until_the_file_is_replaced()
    {
        scratch.Write(
            "input/shortfalls.csv",
            "participant,kind,start,end,mw\nALPHA,net_stem,5/10/2016 09:00,5/10/2016 10:00,1\n"
        );
        Assert.Contains("shortfalls.csv", (await Drafted()).GetProperty("findings").ToString());

        var mended = scratch.Write(
            "later/shortfalls.csv",
            "participant,kind,start,end,mw\nALPHA,net_stem,2016-10-05 09:00,2016-10-05 10:00,2\n"
        );
        (await Run("import", mended)).Succeeded();
        (await Run("run", "2016-10")).Succeeded();
        Assert.Empty((await Review()).GetProperty("findings").EnumerateArray());
    }

    [Fact]
    public async Task A_finding_that_two_rows_overlap_ends_when_the_held_one_is_withdrawn()
    {
        const string header = "participant,kind,start,end,mw\n";
        var held = scratch.Write("input/shortfalls.csv", $"{header}ALPHA,net_stem,2016-10-05 09:00,2016-10-05 11:00,1\n");
        await Drafted();
        (
            await Run("import", scratch.Write("later.csv", $"{header}ALPHA,net_stem,2016-10-05 10:00,2016-10-05 11:00,1\n"))
        ).Succeeded();
        Assert.Contains("overlaps-held-row", (await Run("run", "2016-10")).Errors);

        (await Run("import", held, "--withdraw")).Succeeded();
        Assert.Empty((await Run("run", "2016-10")).Errors);
    }

    [Fact]
    public async Task An_adjustment_keeps_its_causes_and_finds_a_line_or_a_rulebook_that_has_changed()
    {
        await Drafted();
        (await Publish()).Succeeded();
        (await Run("import", scratch.Write("more.csv", "month,item,amount\n2016-10,load_following,310000\n"))).Succeeded();
        (await Run("adjust", "2016-10", "--rules", "refund-floor-of-one")).Succeeded();

        var review = await Review();
        // ALPHA has 1,000 of the 3,000 MW of IRCR and RETAIL the rest, and they share the extra $10,000 so.
        var cause = review.GetProperty("causes")[0];
        Assert.Equal(
            ("load_following", 3_333.33m),
            (cause.GetProperty("line").GetString(), cause.GetProperty("difference").GetDecimal())
        );
        Assert.Contains("its version 1 was settled under rc-2013-20", review.GetProperty("findings").ToString());
        Assert.Equal(6_666.67m, review.GetProperty("movements")[0].GetProperty("difference").GetDecimal());
    }

    [Theory]
    [InlineData(1_000_000, 1_999_999, 0)]
    [InlineData(1_000_000, 2_000_000, 1)]
    [InlineData(1_000_000, 0, 1)]
    [InlineData(10_000, 300_000, 0)]
    public void A_line_is_far_if_it_doubles_or_halves_and_moves_by_three_per_cent_of_all_payments(
        int before,
        int now,
        int findings
    )
    {
        // Another participant is paid $10 million in each month, so a line must move by over $300,000.
        Assert.Equal(findings, ResultHistory.Lines(Month(11, now), [Month(10, before)]).Count());

        static MonthResult Month(int month, int paid) =>
            new(TradingMonth.Of(2016, month), [Paid("A", paid), Paid("B", 10_000_000)], [], null, [], []);

        static Statement Paid(string code, int dollars) => new(code, [StatementLine.CreditPayment], [Money.Round(dollars)]);
    }

    [Theory]
    [InlineData("2016-10-30", "before the month's last day")]
    [InlineData("2061-12-08", "over a year ahead")]
    public async Task An_impossible_invoice_date_is_refused(string date, string why)
    {
        await Drafted();

        (await Run("publish", "2016-10", "--date", date)).Refused(date, why);
        (await Run("publish", "2016-10", "--date", "2016-10-31")).Succeeded();
    }

    [Fact]
    public async Task A_version_that_an_earlier_release_dated_decades_ahead_can_be_adjusted()
    {
        await Drafted();
        var ledger = new DatabaseLedger(Database.At(scratch["ledger.db"]), Tool.Markets, SystemClock.Instance);
        var (october, date) = (TradingMonth.Of(2016, 10), TradingDay.Of(new LocalDate(2061, 12, 8)));
        var rule = new InvoiceRule(10, 2, 365);
        var invoices = Invoice.Issue([], ledger.ResultOf(2).Statements, code => code, rule, DayRange.None, [], lastNumber: 0);
        var version = new NewEntry(EntryKind.Publication, "2016-10", "Version 1")
        {
            Publication = (new Publication(0, october, 1, 2, date, date + 4), invoices),
        };
        ledger.Append(2, new Actor("operator"), [version]);

        (await Run("import", scratch.Write("more.csv", "month,item,amount\n2016-10,load_following,310000\n"))).Succeeded();
        (await Run("adjust", "2016-10")).Succeeded();
        Assert.Contains("bears none", (await Publish()).Succeeded().Errors);
        (await Run("verify")).Succeeded();
    }

    private void LastMonthsCost(int dollars) =>
        scratch.Write("input/september.csv", $"month,item,amount\n2016-09,load_following,{Cell.Text(dollars)}\n");

    private async Task<JsonElement> Drafted()
    {
        (await Run("import", scratch["input"])).Succeeded();
        (await Run("run", "2016-10")).Succeeded();
        return await Review();
    }

    private async Task<JsonElement> Review() => (await Run("review", "2016-10", "--format", "json")).Succeeded().Json;

    private Task<Outcome> Publish(params string[] flags) => Run(["publish", "2016-10", "--date", "2016-12-08", .. flags]);

    private Task<Outcome> Run(params string[] arguments) => Tool.Run([.. arguments, "--ledger", scratch["ledger.db"]]);
}
