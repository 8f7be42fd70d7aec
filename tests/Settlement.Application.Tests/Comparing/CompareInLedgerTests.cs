namespace Settlement.Application.Tests.Comparing;

/// <summary>The worked example and a November in which its DSP again falls 20 MW short, both published.</summary>
public sealed class CompareInLedgerTests : IAsyncLifetime, IDisposable
{
    private readonly Scratch scratch = new();

    public async Task InitializeAsync()
    {
        var readings =
            from facility in new[] { ("COAL", 500), ("GAS", 50), ("PEAK", 0), ("DSP", 20) }
            from t in Enumerable.Range(0, 30 * 48)
            select FormattableString.Invariant(
                $"{facility.Item1},{new DateTime(2016, 11, 1, 8, 0, 0).AddMinutes(30 * t):yyyy-MM-dd HH:mm},{facility.Item2}\n"
            );
        scratch.Write("input/november-metering.csv", "facility,interval,mwh\n" + string.Concat(readings));
        scratch.Write("input/november-ircr.csv", "month,participant,ircr_mw\n2016-11,RETAIL,3000\n");
        scratch.Write(
            "input/november-dispatch.csv",
            "facility,start,end,instructed_mw\nDSP,2016-11-15 17:00,2016-11-15 17:30,50\n"
        );
        await Run("import", scratch.WorkedExample());
        await Run("run", "2016-10", "--to", "2016-11");
        await Run("publish", "2016-10", "--to", "2016-11", "--date", "2016-12-05");
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Earlier_months_fill_the_caps_under_the_rulebook_being_tried_and_the_ledger_is_unchanged()
    {
        var log = await Run("log");

        var compared = await Run("compare", "2016-11", "--set", "dsp_shortfall.months_of_payment=360");

        // October would be 360 x 14,880 x 20 / 12, which is the whole cap of 12 x 14,880 x 50. As published, it was 297,600.
        Assert.Equal(-297_600m, compared.Amount("lines", "before", "GAMMA", "capacity_cost_refund"));
        Assert.Equal(0m, compared.Amount("lines", "after", "GAMMA", "capacity_cost_refund"));
        Assert.Contains(
            "under rc-2013-20 with dsp_shortfall.months_of_payment=360, 2016-11 has $8,928,000.00 of unfunded rebates",
            compared.Errors,
            StringComparison.Ordinal
        );
        Assert.Equal(log.Output, (await Run("log")).Output);
    }

    [Fact]
    public async Task A_month_explained_under_another_rulebook_has_its_caps_filled_likewise()
    {
        var reform = scratch.Write(
            "harsh.yaml",
            "extends: rc-2013-20\ndsp_shortfall:\n  - from: 2016-10-01\n    months_of_payment: 360\n"
        );

        var explained = await Run(
            "explain",
            "2016-11",
            "--participant",
            "GAMMA",
            "--line",
            "capacity_cost_refund",
            "--rules",
            reform
        );

        // October takes the whole cap. With October as published, November would be charged 8,928,000 - 297,600.
        Assert.DoesNotContain("8630400", explained.Output, StringComparison.Ordinal);
        Assert.Contains("-8928000", explained.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Rulebooks_that_look_back_differently_give_what_the_files_give()
    {
        string[] arguments =
        [
            "compare",
            "2016-10",
            "--to",
            "2016-11",
            "--rules",
            "pre-rc-2013-20",
            "--against",
            "rc-2013-20",
            "--against",
            scratch.Write(
                "long-floor.yaml",
                "extends: rc-2013-20\nrefund_factor:\n  - from: 2016-10-01\n    floor_window_intervals: "
                    + "20000\nrebates:\n  - from: 2016-10-01\n    method: available\n"
            ),
        ];
        await Run(
            "import",
            scratch.Write(
                "input/old-outage.csv",
                "outage,facility,kind,start,end,mw\nOLD,PEAK,forced,2016-03-16 08:00,2016-05-15 08:00,420\n"
            )
        );

        var fromLedger = await Run(arguments);

        var fromFiles = (await Tool.Run([.. arguments, "--data", scratch["input"], "--format", "json"])).Succeeded();
        Assert.Equal(fromFiles.Output, fromLedger.Output);
        Assert.True(
            fromLedger.Amount("facilities", "after", "long-floor", "PEAK", "deficit_refund") > 1_400,
            "The outage of January must raise the floor."
        );
    }

    [Fact]
    public async Task A_version_is_compared_on_the_data_of_its_day()
    {
        await Run(
            "import",
            scratch.Write(
                "correction.csv",
                "outage,facility,kind,start,end,mw\nO3,COAL,planned,2016-10-18 17:00,2016-10-18 17:30,1600\n"
            )
        );

        var today = await Run("compare", "2016-10", "--set", "maximum=5");
        var then = await Run("compare", "2016-10", "--set", "maximum=5", "--version", "1");

        Assert.Equal(15_625m, today.Amount("facilities", "before", "COAL", "deficit_refund"));
        Assert.Equal(105_625m, then.Amount("facilities", "before", "COAL", "deficit_refund"));
        (await Try("compare", "2016-10", "--set", "maximum=5", "--version", "2")).Refused("no version 2");
        (await Try("compare", "2016-10", "--to", "2016-11", "--set", "maximum=5", "--version", "1")).Refused(
            "cannot go with several"
        );
        (await Try("compare", "2018-01", "--set", "maximum=5")).Refused("The nearest month that has is 2016-11.");
    }

    private Task<Outcome> Try(params string[] arguments) =>
        Tool.Run([.. arguments, "--ledger", scratch["ledger.db"], "--format", "json"]);

    private async Task<Outcome> Run(params string[] arguments) => (await Try(arguments)).Succeeded();
}
