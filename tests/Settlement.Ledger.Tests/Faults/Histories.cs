using static Settlement.Ledger.Tests.Support.TestLedger;

namespace Settlement.Ledger.Tests.Faults;

/// <summary>
/// Three ledgers that between them have every kind of entry and record. Each is written once, and kept as it stood at each step.
/// </summary>
public sealed class Histories : IDisposable
{
    private static readonly TradingPeriod October = TradingMonth.Of(2016, 10);

    private readonly Dictionary<string, Lazy<Task<List<Taken>>>> taken;

    public Histories()
    {
        taken = Steps.Keys.ToDictionary(market => market, market => new Lazy<Task<List<Taken>>>(() => Write(market)));
        WriteFiles();
    }

    internal static IReadOnlyDictionary<string, Step[]> Steps { get; } =
        new Dictionary<string, Step[]>
        {
            ["monthly"] =
            [
                "import @example",
                "import @loads",
                "ircr 2016-10",
                "ircr 2016-10 --adopt",
                "settings --publishing strict",
                "run 2016-10",
                "review 2016-10 --accept input-far-from-past --note Agreed",
                new("approve", Request: (session, _) => session.Send(new ApproveDraft(October, session.Ledger.Runs()[^1].Id))),
                new("turn mail on", Request: (session, _) => session.Send(new SwitchMail(IsOn: true))),
                "publish 2016-10 --date 2016-12-08",
                new("claim mail", Request: (session, before) => session.Send(new ClaimMail(before[^1].Sequence, Count: 4))),
                new("report mail", Request: (session, _) => session.Send(new ReportMail(new MailRound()))),
                "import @payments.csv",
                "disputes raise 2016-10 --participant ALPHA --line capacity_cost_refund --text Why --attach @letter.txt",
                "disputes reply #dispute --text Because --outcome upheld --attach @answer.txt",
                "import @revised.nem12 --withdraw",
                "cycle benchmark review --completed 2013-09-30",
                "cycle benchmark draft --year 2018/19 --brcp 176800 --attach @report.txt",
                "cycle auction @offers.csv --year 2017/18 --bilateral 2950",
                "cycle special-price --facility NEW_GT1 --year 2017/18 --mw 80 --capital-cost 96000000 --price 140000",
                "cycle security require --facility NEW_GT1 --participant ALPHA --year 2017/18 --mw 100",
                "cycle security lodge --facility NEW_GT1 --amount 4420000",
                "cycle security draw --facility NEW_GT1 --amount 500000 --month 2017-10",
                "cycle security reverse --entry #security",
                "forecast @load.csv --publish",
                "users add ada --role auditor",
                new("require approval", Request: (session, _) => session.Send(new SetApprovalPolicy(IsRequired: true))),
            ],
            ["weekly"] =
            [
                "import @week",
                "run 2023-10-01",
                "publish 2023-10-01 --date 2023-10-30",
                "import @week-correction",
                "adjust-stale --date 2023-12-04",
            ],
            ["performance"] =
            [
                "import @emergency",
                $"performance settle 2022-01 --to 2022-02 --rules {SmallEmergency.Rules}",
                "publish 2022-01 --to 2022-02 --date 2022-04-07",
                "import @performance.csv",
                "adjust 2022-01",
            ],
        };

    internal Scratch Files { get; } = new();

    public void Dispose() => Files.Dispose();

    internal Task<List<Taken>> Of(string market) => taken[market].Value;

    internal async Task<Taken> Of(string step, string market) => (await Of(market)).Single(each => each.Step.Name == step);

    private async Task<List<Taken>> Write(string market)
    {
        using var ledger = await Empty(Sqlite);
        var steps = new List<Taken>();
        foreach (var step in Steps[market])
        {
            var (bytes, before) = (File.ReadAllBytes(ledger.Location), Step.Store(ledger).Entries());
            (await step.Take(ledger, Files, before)).Succeeded();
            steps.Add(
                new Taken(
                    step,
                    bytes,
                    File.ReadAllBytes(ledger.Location),
                    before,
                    [.. Step.Store(ledger).Entries().Skip(before.Count)]
                )
            );
            Assert.NotEmpty(steps[^1].Added);
        }

        return steps;
    }

    private void WriteFiles()
    {
        Files.WorkedExample("example");
        Files.Write("example/september.csv", Costs + "2016-09,load_following,,3000\n");
        Files.Write("example/new-cycle.csv", "capacity_year,brcp,requirement_mw,credits_assigned_mw\n2017/18,176800,3000,3210\n");
        Files.Write(
            "example/new-plant.csv",
            "facility,participant,type,from,sent_out_capacity_mw\nNEW_GT1,ALPHA,scheduled,2017-10-01,110\n"
        );
        Files.Write("example/new-credits.csv", "facility,from,credits_mw\nNEW_GT1,2017-10-01,100\n");
        SmallLoads.Write(Files);
        Files.Write("revised.nem12", SmallLoads.Nem12(SmallLoads.Day("MILL", SmallLoads.HotDays[0], "20160801060000", 500)));
        Files.Write("payments.csv", "payment,participant,date,amount\nP1,RETAIL,2016-12-12,100\n");
        Files.Write("offers.csv", "participant,facility,mw,price\nALPHA,NEW_GT1,80,150000\n");
        Files.Write("load.csv", "interval,load_mw,non_scheduled_mw\n2016-11-02 12:00,2400,50\n");
        Array.ForEach(["letter.txt", "answer.txt", "report.txt"], name => Files.Write(name, $"A made-up {name}"));

        Copy(Path.Join(Places.Case("week-example"), "input"), "week");
        Files.Write("week-correction/rates.csv", Rates + "2023-01-01,4\n");
        Files.Write(
            "week-correction/outages.csv",
            "outage,component,kind,start,end,remaining_mw,submitted\nO1,COAL_1,forced,2023-10-03 17:00,2023-10-03 "
                + "17:15,500,2023-10-03 17:20\n"
        );

        using var emergency = new SmallEmergency();
        emergency.NameOwners();
        emergency.AddPai("2022-02-01 17:00", "2022-02-01 17:05");
        Copy(emergency.Input, "emergency");
        Files.Write("performance.csv", "resource,interval,actual_mw\nG1,2022-01-31 17:00,40\n");

        void Copy(string from, string to) =>
            Array.ForEach(Directory.GetFiles(from), file =>
                Files.Write(Path.Join(to, Path.GetFileName(file)), File.ReadAllBytes(file))
            );
    }
}

/// <summary>A step, with the ledger's file on either side of it.</summary>
internal sealed record Taken(
    Step Step,
    byte[] Before,
    byte[] After,
    IReadOnlyList<LedgerEntry> Earlier,
    IReadOnlyList<LedgerEntry> Added
);
