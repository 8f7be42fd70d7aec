namespace Settlement.Wem.Tests.Weekly;

/// <summary>
/// Each error and warning that the weekly rules call for. A row is a dataset's name, a colon and a line to add.
/// </summary>
public sealed class InputRuleTests : IDisposable
{
    private const string Dsp = ",,,,70,10,6,200,12:00,20:00";

    private readonly WeekFiles week = SmallWeek.Create();

    public void Dispose() => week.Dispose();

    [Theory]
    [InlineData("cannot be not_in_commercial_operation", "registrations:D,A,dsp,2023-10-01,,not_in_commercial_operation,," + Dsp)]
    [InlineData("cannot be transitional", "registrations:D,A,dsp,2023-10-01,,,transitional," + Dsp)]
    [InlineData("cannot be fixed", "registrations:D,A,dsp,2023-10-01,,,fixed,1" + Dsp)]
    [InlineData("relevant_demand_mw", "registrations:D,A,dsp,2023-10-01")]
    [InlineData("fixed_price", "registrations:F,A,scheduled,2023-10-01,,,fixed")]
    [InlineData("class", "registrations:F,A,baseload,2023-10-01")]
    [InlineData("overlaps", "registrations:GEN,B,scheduled,2023-10-04")]
    [InlineData("overlaps", "components:GEN_1,GEN,non_intermittent,2023-10-04,,90,100")]
    [InlineData("max_capacity_mw", "components:GEN_2,GEN,non_intermittent,2023-10-01,,10")]
    [InlineData("max_capacity_mw", "components:GEN_2,GEN,storage,2023-10-01,,10")]
    [InlineData("only for one", "components:GEN_2,GEN,dsp,2023-10-01,,10")]
    [InlineData("only for one", "registrations:D,A,dsp,2023-10-01,,,," + Dsp, "components:D_1,D,intermittent,2023-10-01,,10")]
    [InlineData(
        "one component at a time",
        "registrations:W,A,non_scheduled,2023-10-01",
        "components:W_1,W,intermittent,2023-10-01,,1",
        "components:W_2,W,intermittent,2023-10-03,,1"
    )]
    [InlineData(
        "no registrations row",
        "registrations:W,A,non_scheduled,2023-10-03",
        "components:W_1,W,intermittent,2023-10-01,,1"
    )]
    [InlineData("no metering", "registrations:F,A,semi_scheduled,2023-10-01", "components:F_1,F,intermittent,2023-10-01,,1")]
    [InlineData(
        "no metering",
        "registrations:F,A,scheduled,2023-10-01,,not_in_commercial_operation",
        "components:F_1,F,storage,2023-10-01,,1,1"
    )]
    [InlineData("no metering", "registrations:D,A,dsp,2023-10-01,,,," + Dsp, "components:D_1,D,dsp,2023-10-01,,10")]
    [InlineData("kind", "component-outages:O,GEN_1,consequential,2023-10-02 12:00,2023-10-02 12:30,0,2023-10-02 12:10")]
    [InlineData("start", "component-outages:O,GEN_1,forced,2023-10-02 12:03,2023-10-02 12:30,0,2023-10-02 12:10")]
    [InlineData(
        "overlaps",
        "component-outages:O,GEN_1,forced,2023-10-02 12:00,2023-10-02 12:30,0,2023-10-02 12:10",
        "component-outages:O,GEN_1,forced,2023-10-02 12:25,2023-10-02 13:00,5,2023-10-02 12:10"
    )]
    [InlineData(
        "overlaps",
        "real-time:GEN,2023-10-02 12:00,2023-10-02 12:30,1",
        "real-time:GEN,2023-10-02 12:25,2023-10-02 13:00,2"
    )]
    [InlineData(
        "overlaps",
        "components:C,GEN,storage,2023-10-01,,1,1",
        "charge-levels:C,2023-10-02 12:00,2023-10-02 12:30,1",
        "charge-levels:C,2023-10-02 12:25,2023-10-02 13:00,2"
    )]
    [InlineData("capacity_at_41_mw", "temperatures:GEN,2023-10-03,41.1")]
    [InlineData("reason", "exemptions:GEN,maintenance,2023-10-02 12:00,2023-10-02 12:30")]
    [InlineData("runs past 08:00", "storage-windows:2023-10-03,04:30")]
    [InlineData("only intermittent_load", "shortfalls:A,net_stem,2023-10-02 12:00,2023-10-02 12:30,5")]
    [InlineData("participant", "daily-costs:2023-10-02,supplementary_payment,,100")]
    [InlineData("item", "daily-costs:2023-10-02,load_following,,100")]
    [InlineData("scope", "opening-refunds:2023-10-01,dsp,A,100")]
    [InlineData("Sunday", "opening-refunds:2023-10-02,facility,GEN,100")]
    public async Task A_row_that_the_rules_forbid_is_refused(string words, params string[] rows) =>
        (await Run(rows)).Refused(words);

    [Theory]
    [InlineData("no Required Level", "components:GEN_2,GEN,intermittent,2023-10-01,,5")]
    [InlineData(
        "below its Required Level",
        "registrations:W,A,non_scheduled,2023-10-01,,,,,,10",
        "components:W_1,W,intermittent,2023-10-01,,5"
    )]
    [InlineData("scaled down", "credit-allocations:GEN,R,2023-10-01,,101")]
    public async Task A_doubtful_row_is_settled_with_a_warning(string words, params string[] rows) =>
        Assert.Contains(words, (await Run(rows)).Succeeded().Errors, StringComparison.Ordinal);

    [Theory]
    [InlineData("temperatures:GEN,2023-10-03,41")]
    [InlineData("storage-windows:2023-10-03,04:00")]
    [InlineData("registrations:F,A,scheduled,2023-10-01,,unregistered", "components:F_1,F,non_intermittent,2023-10-01,,1,1")]
    [InlineData("registrations:F,A,scheduled,2023-10-01", "components:F_1,F,non_intermittent,2023-10-01,,0,1")]
    public async Task A_row_at_the_edge_of_a_rule_is_accepted(params string[] rows) => (await Run(rows)).Succeeded();

    [Fact]
    public async Task Storage_with_credits_needs_a_window_on_every_day()
    {
        week.Replace("storage-windows", "2023-10-01", "2023-10-02,16:30");

        (await Run(["components:C,GEN,storage,2023-10-01,,1,1"])).Refused("storage-windows starts on 2023-10-02");
    }

    [Theory]
    [InlineData("2027-10-03", "2027/28,200000,200,200", "floating", "price")]
    [InlineData("2027-10-03", "2027/28,200000,200,200,150000", "transitional", "transitional_price")]
    [InlineData("2031-10-05", "2031/32,200000,200,200,150000,150000", "transitional", "has no transitional price")]
    public async Task A_later_year_needs_its_prices_and_the_transition_ends(
        string sunday,
        string cycle,
        string basis,
        string words
    )
    {
        week["components"].Clear();
        week.Add("cycles", cycle)
            .Add("ircr", sunday[..7], "R,1")
            .Add("registrations", "W,A,non_scheduled", sunday, null, null, basis)
            .Add("components", "W_1,W,intermittent", sunday, null, 1);

        (await week.Run(sunday)).Refused(words);
    }

    [Theory]
    [InlineData("2023-09-24", "2023-10-01")]
    [InlineData("2023-10-04", "2023-10-01")]
    public async Task A_week_is_a_Sunday_from_the_start_of_the_market(string period, string named) =>
        (await week.Run(period)).Refused(named);

    private Task<Outcome> Run(string[] rows)
    {
        foreach (var row in rows.Select(row => row.Split(':', 2)))
        {
            week.Add(row[0], row[1]);
        }

        return week.Run();
    }
}
