using System.Globalization;
using Settlement.Studies.Screens;
using Settlement.Studies.Screens.Demo;
using Settlement.Studies.Screens.Energy;
using Settlement.Studies.Screens.Reports;

namespace Settlement.Studies.Tests.Screens;

public sealed class ScreenCommandTests : IDisposable
{
    private const string Hour = "2023-04-03T17:00:00-05:00";
    private const string FigureB =
        $"2023-04-03-H18-P1-generation,P1,non_energy_limited,{Hour},2023-04-03T18:00:00-05:00,G1,economic_withholding,"
        + "150.00,80.00,70.00,33000.00,presumed_exercise,\"no_predispatch;cost_based_reference\"";
    private const string Report =
        "\\\\Yearly HOEP OR Predispatch Report,,,,\n\\\\For 2023,,,,\nDate,Hour,HOEP,Hour 1 Predispatch,Hour 2 Predispatch\n";

    private readonly Scratch scratch = new();

    public ScreenCommandTests()
    {
        Write(
            "resources",
            "resource_id,participant_id,kind,intertie_id,min_mw,max_mw,fixed_share",
            "N,P1,nuclear,,0,500,0",
            "G1,P1,thermal,,0,100,0",
            "G2,P2,thermal,,0,100,0",
            "G3,P3,thermal,,0,100,0"
        );
        Write(
            "offers",
            "hour_start,resource_id,from_mw,to_mw,price",
            $"{Hour},N,0,500,10",
            $"{Hour},G1,0,60,150",
            $"{Hour},G1,60,100,150",
            $"{Hour},G2,0,100,80",
            $"{Hour},G3,0,100,200"
        );
        Write(
            "costs",
            "resource_id,effective_date,heat_a,heat_b,heat_c,efficiency_factor,om_per_mwh,startup_cost,min_run_hours",
            "N,2023-01-01,0,0,0,1,10,0,0",
            "G1,2023-01-01,0,0,0,1,60,0,0",
            "G2,2023-01-01,0,0,0,1,80,0,0",
            "G3,2023-01-01,0,0,0,1,200,0,0"
        );
        Write("schedules", "hour_start,run,resource_id,mw", $"{Hour},RT,N,500", $"{Hour},RT,G2,100");
        Write("prices", "hour_start,run,interval,demand_mw,price", $"{Hour},RT,1,600,150");
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Figure_B_gives_one_finding_and_a_row_for_each_limb()
    {
        var outcome = (await Run("--format", "json")).Succeeded();

        Assert.Equal(
            [
                "finding_id,participant_id,supply_class,start,end,resource_ids,conduct_types,"
                    + "actual_price,competitive_price,price_impact,profit_gain,verdict,notes",
                FigureB,
            ],
            Lines("findings")
        );
        Assert.Equal(
            "finding_id,stage,test,subject_id,lamination_mw,value,operator,threshold,unit,result,source_section",
            Lines("finding_tests")[0]
        );
        Assert.Contains(
            "2023-04-03-H18-P1-generation,conduct,offer_above_reference_threshold,G1,100,150,>,65,$/MWh,triggered,3.1.2",
            Lines("finding_tests")
        );
        Assert.Equal((1, ""), (outcome.Json.GetProperty("findings").GetInt32(), outcome.Errors));
    }

    [Fact]
    public async Task All_events_are_written_on_request_and_a_whole_day_needs_all_its_prices()
    {
        (await Run("--all")).Succeeded();
        Assert.Equal(["presumed_exercise", "no_conduct", "no_conduct"], Column("findings", 11));

        (await Run("--from", "2023-04-03", "--to", "2023-04-03")).Succeeded();
        Assert.Equal(23 * 3, Column("findings", 11).Count(verdict => verdict == "insufficient_data"));
    }

    [Fact]
    public async Task Files_as_people_save_them_give_the_same_finding()
    {
        scratch.Write(
            "in/offers.csv",
            "Offers for Monday\r\n\r\nPrice ($/MWh);Resource ID;To MW;From MW;Hour Start;Note\r\n"
                + "$150,00;g1;100;60;2023-04-03T22:00Z;x\r\n150; "
                + "G1 ;60;0;3-Apr-23 5:00 PM;\r\n10;N;500;0;2023-04-03 18:00-04:00;\r\n80;G2;100;0;45019,70833;\r\n"
        );
        Write("more-offers", "hour_start,resource_id,from_mw,to_mw,price", $"{Hour},G3,0,100,200", $"{Hour},G2,0,100,80");
        Write(
            "prices",
            [
                "hour_start,run,interval,demand_mw,price",
                .. Enumerable.Range(1, 12).Reverse().Select(interval => $"2023-04-03T22:00Z,rt,{interval},600,150"),
            ]
        );

        (await Run()).Succeeded();

        Assert.Equal(FigureB, Lines("findings")[1]);
    }

    [Fact]
    public async Task Market_time_follows_the_prices_through_a_change_of_clock()
    {
        Directory.Delete(scratch["in"], recursive: true);
        Write(
            "prices",
            "hour_start,run,interval,demand_mw,price",
            "2023-11-05T00:00-04:00,RT,1,1,51",
            "2023-11-05T01:00-05:00,RT,1,1,52",
            "2023-11-05 01:00,RT,1,1,53",
            "2023-11-05 23:00,RT,1,1,54"
        );

        (await Run()).Succeeded();

        Assert.Equal(
            [
                "2023-11-05T01:00:00-04:00,53.00,,triggered,not_evaluated",
                "2023-11-05T01:00:00-05:00,52.00,,triggered,not_evaluated",
            ],
            Lines("material_hours")[2..4]
        );
        Assert.Equal((25, 1), (Column("material_hours", 0).Count, Column("material_days", 0).Count));
    }

    [Theory]
    [InlineData(
        "offers",
        "G3,0,100,200",
        "G4,0,100,200",
        "offers.csv line 6, column resource_id: G4 is not in resources. Did you mean G1?"
    )]
    [InlineData("offers", "G1,60,100", "G1,70,100", "offers.csv line 4, column from_mw: G1 has a gap")]
    [InlineData("offers", "G2,0,100", "G2,5,100", "offers.csv line 5, column from_mw: G2 has a gap")]
    [InlineData(
        "offers",
        "G1,60,100",
        "G1,50,100",
        "offers.csv line 4, column from_mw: this block of G1 starts at 50, and overlaps"
    )]
    [InlineData("offers", "G1,60,100,150", "G1,0,60,151", "overlaps the one to 60 at")]
    [InlineData("offers", "G1,60,100,150", "G1,60,100,149", "offers.csv line 4, column price: 149 is less than 150")]
    [InlineData("offers", "G1,60,100", "G1,60,60", "offers.csv line 4, column to_mw: 60 is not above from_mw")]
    [InlineData("offers", "100,200", "100,2000.01", "offers.csv line 6, column price: 2,000.01 is above the offer cap of 2,000.")]
    [InlineData(
        "offers",
        "17:00:00-05:00,G3",
        "17:30:00-05:00,G3",
        "offers.csv line 6, column hour_start: 2023-04-03T17:30:00-05:00 is not the start of an hour"
    )]
    [InlineData("offers", "2023-04-03T17:00:00-05:00,G3", "2093-04-03T17:00:00-05:00,G3", "Is a year mistyped?")]
    [InlineData("schedules", "G2,100", "N,100", "schedules.csv line 3, column mw: this row is for the same thing as")]
    [InlineData("schedules", "G2,100", "G2,-1", "schedules.csv line 3, column mw: -1 is negative")]
    [InlineData("schedules", "RT,G2", "DA,G2", "schedules.csv line 3, column run: \"DA\" is none of: rt, pd.")]
    [InlineData("prices", "RT,1,", "RT,13,", "prices.csv line 2, column interval: 13 is not an interval from 1 to 12.")]
    [InlineData(
        "prices",
        ",150",
        $",150\n{Hour},RT,1,601,150",
        "prices.csv line 3, column demand_mw: this row is for the same thing as"
    )]
    [InlineData("costs", "60,0,0", "60,500,0", "costs.csv line 3, column min_run_hours: 0 is not possible with a startup_cost")]
    [InlineData(
        "resources",
        "G3,P3,thermal,,0,100,0",
        "G3,P3,thermal,,0,100,50",
        "resources.csv line 5, column fixed_share: 50 is more than 1."
    )]
    [InlineData("resources", "G3,P3,thermal", "G3,P3,import", "resources.csv line 5, column intertie_id: it is blank")]
    [InlineData(
        "resources",
        "G3,P3,thermal,,0,100,0",
        "G3,P3,thermal,,0,100,0\ng3,P3,thermal,,0,90,0",
        "resources.csv line 6, column max_mw: this row is for the same thing as"
    )]
    public async Task A_fault_is_refused_once_with_its_file_and_line_and_nothing_is_written(
        string file,
        string before,
        string after,
        string message
    )
    {
        scratch.Edit($"in/{file}.csv", before, after);

        var outcome = (await Run()).Refused(message);

        Assert.Single(outcome.Errors.Split('\n'), line => line.StartsWith("error", StringComparison.Ordinal));
        Assert.False(Directory.Exists(scratch["out"]));
    }

    [Theory]
    [InlineData(
        "resource_id,start,end,type,unavailable_mw",
        $"G1,{Hour},{Hour},forced,5",
        "line 2, column end: it is not after the start."
    )]
    [InlineData(
        "participant_id,resource_or_plant_id,start,end,reason",
        $"P2,G1,{Hour},2023-04-04,Ice",
        "G1 does not belong to P2."
    )]
    [InlineData("hour_start,plant_id,min_mw,max_mw", $"{Hour},FALLS,0,5", "line 2, column plant_id: FALLS is not in resources.")]
    [InlineData(
        "hour_start,constraint_id,required_mw,resource_id,effective_mw,out_of_merit,exempt",
        $"{Hour},W,20,G1,5,maybe,no",
        "maybe is neither true nor false."
    )]
    [InlineData("Date,Hour,HOEP", "2023-04-03,0,5", "line 2, column Hour: 0 is not an hour from 1 to 24.")]
    [InlineData(
        "resource_id,effective_date,cap_basis",
        "G1,2023-01-01,agreed",
        "column agreed_price: it is blank, but the cap_basis agreed needs it."
    )]
    [InlineData(
        "resource_id,effective_date,cap_basis,agreed_price",
        "G1,2023-01-01,cost_plus,90",
        "90 is given, but only the cap_basis agreed uses it."
    )]
    [InlineData(
        "resource_id,effective_date,cap_basis,bus_price_hours",
        "G1,2023-01-01,bus_price,0.5",
        "0.5 is not a whole number from 1"
    )]
    [InlineData("resource_id,effective_date,cap_basis,capped_share", "G1,2023-01-01,frequently_capped,80", "80 is more than 1.")]
    [InlineData("resource_id,effective_date,mean_price,constrained_share", "G1,2023-01-01,50,25", "25 is more than 1.")]
    public async Task So_is_one_in_an_optional_file(string header, string row, string message)
    {
        Write("extra", header, row);

        (await Run()).Refused(message);
    }

    [Fact]
    public async Task Days_outside_the_files_and_rules_for_another_market_are_refused()
    {
        (await Run("--from", "2023-04-04")).Refused("The files cover 2023-04-03 to 2023-04-03");
        (await Run("--from", "2023-04-03", "--to", "2023-04-02")).Refused("--to 2023-04-02 is before --from 2023-04-03.");
        (await Run("--rules", "rc-2013-20")).Refused("has no screen_clock entry");
    }

    [Fact]
    public async Task An_hour_that_lacks_some_intervals_has_no_price()
    {
        scratch.Edit("in/prices.csv", ",150", $",150\n{Hour},RT,2,600,150");

        Assert.Contains("this hour has 2 of its 12 intervals", (await Run()).Succeeded().Errors, StringComparison.Ordinal);
        Assert.All(Column("findings", 11), verdict => Assert.Equal("insufficient_data", verdict));
    }

    [Fact]
    public async Task Constraint_relief_gives_PJMs_rows()
    {
        Write(
            "relief",
            "hour_start,constraint_id,required_mw,resource_id,effective_mw,out_of_merit,exempt",
            $"{Hour},WEST,20,G1,40,TRUE,no",
            $"{Hour},west,20,G2,30,0,0"
        );

        (await Run()).Succeeded();

        Assert.Contains(
            "2023-04-03-H18-P1-generation,comparison,pjm_residual_supply_index,\"G1;WEST\",,0,<=,1,ratio,triggered,A.1.2",
            Lines("finding_tests")
        );
    }

    [Fact]
    public async Task A_chosen_cap_and_a_constrained_area_are_read_for_a_thermal_unit_and_for_no_other()
    {
        Write(
            "relief",
            "hour_start,constraint_id,required_mw,resource_id,effective_mw,out_of_merit,exempt",
            $"{Hour},W,20,G1,40,1,0"
        );
        Write(
            "caps",
            "resource_id,effective_date,cap_basis,capped_share,going_forward_cost",
            "g1,2023-01-01,Frequently capped,0.9,45"
        );
        Write(
            "areas",
            "resource_id,effective_date,mean_price,constrained_share",
            "G1,2023-01-01,50,0.25",
            "G3,2023-01-01,50,0.25"
        );

        (await Run()).Succeeded();

        Assert.All(
            [
                "pjm_offer_above_cap,\"G1;W\",,150,>,105,$/MWh,triggered,A.1.2",
                "nyiso_constrained_area_bid_rise,G1,10,90,>,4,$/MWh,triggered,A.1.1",
            ],
            row => Assert.Contains($"2023-04-03-H18-P1-generation,comparison,{row}", Lines("finding_tests"))
        );
        scratch.Edit("in/resources.csv", "G3,P3,thermal", "G3,P3,hydro");
        (await Run()).Refused("areas.csv line 3, column resource_id: G3 is neither thermal nor nuclear");
    }

    [Theory]
    [InlineData("New York", 150, "163", "no_conduct")]
    [InlineData("Quebec", 100, "287", "no_conduct")]
    [InlineData("Minnesota", 100, "", "insufficient_data")]
    [InlineData("New York", 350, "", "insufficient_data")]
    public async Task Table_B_1_loads_as_import_factors(string intertie, int mw, string threshold, string verdict)
    {
        File.Copy(
            Path.Join(Places.Root, "tests", "Settlement.Studies.Tests", "Screens", "table-b-1.csv"),
            scratch["in/import_factors.csv"]
        );
        scratch.Edit("in/resources.csv", "G3,P3,thermal,,0,100", $"G3,P3,import,{intertie},0,400");
        scratch.Edit("in/offers.csv", "G3,0,100,200", $"G3,0,{mw},163");
        scratch.Edit("in/prices.csv", ",150", $",150\n{Hour},PD,1,700,163");
        Write("external", "hour_start,market,price", $"{Hour},NYISO,100");

        (await Run("--all")).Succeeded();

        Assert.Equal(
            threshold,
            Lines("finding_tests").Single(line => line.Contains("offer_above_threshold_price")).Split(',')[7]
        );
        Assert.Equal(verdict, Column("findings", 11)[^1]);
    }

    [Theory]
    [InlineData("in/findings", true)]
    [InlineData("in/..findings", true)]
    [InlineData("in-findings", false)]
    public async Task An_output_folder_within_the_input_draws_a_warning(string folder, bool warns)
    {
        var outcome = (await Tool.Run("screen", "run", scratch["in"], "--out", scratch[folder])).Succeeded();

        Assert.Equal(warns, outcome.Errors.Contains("is within the input folder", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_price_report_alone_gives_the_material_hours_in_standard_time_even_in_July()
    {
        Directory.Delete(scratch["in"], recursive: true);
        scratch.Write("in/report.csv", Report + "2023-07-01,23,50.00,50.01,1\n2023-07-01,24,50.01,,1\n2023-07-02,1,,20,1\n");

        Assert.Contains("nobody has been cleared", (await Run()).Succeeded().Output, StringComparison.Ordinal);
        Assert.Equal(
            [
                "2023-07-01T22:00:00-05:00,50.00,50.01,not_triggered,triggered",
                "2023-07-01T23:00:00-05:00,50.01,,triggered,not_evaluated",
                "2023-07-02T00:00:00-05:00,,20.00,not_evaluated,not_triggered",
            ],
            Lines("material_hours")[1..]
        );
        Assert.Equal(["2023-07-01,50.01,triggered", "2023-07-02,,not_evaluated"], Lines("material_days")[1..]);
    }

    [Fact]
    public async Task The_price_report_has_no_demand_so_it_can_show_conduct_but_not_impact()
    {
        scratch.Write("in/prices.csv", Report + "2023-04-03,18,150,150,1\n");

        (await Run()).Succeeded();

        Assert.EndsWith(
            "G1,pricing_up,150.00,,,,insufficient_data,no_demand;cost_based_reference",
            Lines("findings")[1].Replace("\"", ""),
            StringComparison.Ordinal
        );
    }

    [SharedFact]
    public async Task The_operators_2023_report_agrees_with_a_plain_count()
    {
        var path = Path.Join(Places.Shared, "data", "ieso-hoep-2023.csv");
        var rows = File.ReadLines(path).Skip(4).Select(line => line.Split(',')).ToList();
        static bool IsDear(string price) => price.Length > 0 && decimal.Parse(price, CultureInfo.InvariantCulture) > 50;

        (await Tool.Run("screen", "run", path, "--out", scratch["out"])).Succeeded();

        Assert.Equal(rows.Select(row => IsDear(row[2])), Column("material_hours", 3).Select(result => result == "triggered"));
        Assert.Equal(
            rows.Select(row =>
                row[3].Length == 0 ? "not_evaluated"
                : IsDear(row[3]) ? "triggered"
                : "not_triggered"
            ),
            Column("material_hours", 4)
        );
        Assert.Equal(
            rows.Where(row => IsDear(row[2])).Select(row => row[0]).Distinct(),
            Lines("material_days").Where(line => line.EndsWith(",triggered", StringComparison.Ordinal)).Select(line => line[..10])
        );
    }

    [Fact]
    public async Task A_name_stays_text_in_the_page_and_the_tables()
    {
        scratch.Edit("in/resources.csv", "P1", "=<script>");

        (await Run()).Succeeded();

        var page = File.ReadAllText(scratch["out/report.html"]);
        Assert.DoesNotContain("<script", page, StringComparison.Ordinal);
        Assert.All(["=&lt;script&gt;", "As offered", "At reference prices", "offer above reference threshold"], text =>
            Assert.Contains(text, page, StringComparison.Ordinal)
        );
        Assert.Equal("'=<script>", Column("findings", 1)[0]);
    }

    [Fact]
    public async Task The_demos_files_give_the_findings_of_the_market_that_they_were_written_from()
    {
        var from = (
            await Tool.Run(
                "screen",
                "demo",
                scratch["demo"],
                "--resources",
                "30",
                "--days",
                "50",
                "--seed",
                "7",
                "--format",
                "json"
            )
        )
            .Succeeded()
            .Json.GetProperty("from")
            .GetString();
        (await Tool.Run("screen", "run", scratch["demo"], "--from", from, "--out", scratch["out"], "--detail", "2")).Succeeded();

        var demo = new DemoMarket(30, 50, 7, SmallMarket.Rules.Clearing.OfferCap);
        var hours = new HourRange(demo.Market.Timeline.HoursOf(demo.FirstCaseDay).First, demo.Market.Timeline.HourCount);
        using var expected = new StringWriter();
        Files.Writing.CsvWriter.Write(
            FindingTables.Tests(
                new Screening(demo.Market, SmallMarket.Shipped, hours).Findings().Where(finding => finding.NeedsReview),
                demo.Market.Timeline
            ),
            expected
        );
        Assert.Equal(expected.ToString(), File.ReadAllText(scratch["out/finding_tests.csv"]));
        Assert.Equal(5, Column("findings", 11).Count(verdict => verdict == "presumed_exercise"));
        Assert.Contains(
            "These are the 2 that went furthest",
            File.ReadAllText(scratch["out/report.html"]),
            StringComparison.Ordinal
        );
        (await Tool.Run("screen", "demo", scratch["demo"])).Refused("already has files");
    }

    private void Write(string name, params string[] lines) => scratch.Write($"in/{name}.csv", string.Join('\n', lines) + "\n");

    private Task<Outcome> Run(params string[] more) =>
        Tool.Run(["screen", "run", scratch["in"], "--out", scratch["out"], .. more]);

    private string[] Lines(string table) => File.ReadAllLines(scratch[$"out/{table}.csv"]);

    private List<string> Column(string table, int column) => [.. Lines(table).Skip(1).Select(line => line.Split(',')[column])];
}
