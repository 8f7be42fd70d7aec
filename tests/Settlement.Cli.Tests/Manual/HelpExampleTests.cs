using System.Text.RegularExpressions;

namespace Settlement.Cli.Tests.Manual;

/// <summary>The examples that <c>--help</c> prints. Their names are those of the demo, whatever its size.</summary>
[Collection(nameof(CurrentFolder))]
public class HelpExampleTests
{
    // These serve, need a server, or take seconds each. They are parsed, and the manual's pages run their like.
    private const string NotRun =
        @"^(serve|migrate|demo|(performance|screen) demo|screen run|study (run|reproduce))\b|winter/history";

    // What an example supposes to have been done, beyond the examples before it.
    private static readonly Dictionary<string, string> Before = new()
    {
        ["import"] = "demo --files-only --facilities 6 --participants 3",
        ["cycle benchmark approve"] = "cycle benchmark final --year 2017/18",
        ["cycle special-price"] = "import new-plant",
        ["performance settle"] = "performance demo winter --resources 8 --intervals 12 --no-history",
    };

    private static IEnumerable<(string Path, string Example)> Examples =>
        from each in AllCommands.Actions
        from example in each.Verb.Examples
        where !Regex.IsMatch(example, NotRun) && AllCommands.Parse(example).CommandResult.Command == each.Verb
        select (each.Path, example);

    [Fact]
    public async Task In_the_order_of_the_help_they_work_on_the_demo_and_their_JSON_is_alike()
    {
        using var folder = new Scratch();
        var before = new Dictionary<string, string>(Before);
        WriteUsersFiles(folder);

        // No token, dispute, draw or user has the made-up start or number that some examples give, and a second factor is set
        // up only in the portal.
        await Assert.AllAsync(
            Examples.Where(each =>
                !Regex.IsMatch(each.Example, "--token|^disputes (show|reply)|security reverse|sso:|reset-second-factor")
            ),
            async each =>
            {
                if (before.Remove(each.Path, out var command))
                {
                    (await Run(folder, command)).Succeeded();
                }

                var outcome = (await Run(folder, $"{Regex.Replace(each.Example, " >.*", "")} --format json")).Exited(
                    each.Path == "reconcile" ? 1 : 0
                );
                if (!Regex.IsMatch(each.Example, "--yaml|^completion"))
                {
                    var members = outcome.Json.EnumerateObject().Select(member => member.Name).ToList();
                    Assert.All(members, name => Assert.Matches("^[a-z0-9_]+$", name));
                    Assert.Equal(members.Distinct(), members);
                    Assert.Equal("problems", members[^1]);
                    Assert.True(
                        members.Contains("folder") || !each.Example.Contains("--out ", StringComparison.Ordinal),
                        "It does not say where it wrote."
                    );
                }
            }
        );
    }

    [Fact]
    public Task With_no_ledger_and_no_files_they_need_neither_or_name_what_is_missing_and_leave_nothing() =>
        Assert.AllAsync(Examples, async each =>
        {
            using var folder = new Scratch();
            var outcome = await Run(folder, each.Example);
            if (outcome.ExitCode != ExitCode.Done)
            {
                Assert.Matches(
                    "^error: .*(There is no ledger at settlement.db|no such file|out of order)",
                    outcome.Refused().Errors
                );
                Assert.Empty(Directory.GetFileSystemEntries(folder.Root));
            }
        });

    private static Task<Outcome> Run(Scratch folder, string command) =>
        CurrentFolder.Within(folder.Root, () => Tool.Run(AllCommands.Words(command)));

    private static void WriteUsersFiles(Scratch folder)
    {
        folder.Write(
            "wrong-outage.csv",
            "outage,facility,kind,start,end,mw\nOUT0001,ACACIA_COAL1,forced,2016-10-11 09:00,2016-10-11 09:30,10\n"
        );
        folder.Write(
            "our-outages.csv",
            "outage,facility,kind,start,end,mw\nOURS,ACACIA_COAL1,forced,2016-10-11 09:00,2016-10-11 09:30,10\n"
        );
        folder.Write("ours.csv", "participant,capacity_rebate\nACACIA,1\n");
        folder.Write("offers.csv", "participant,facility,mw,price\nACACIA,NEW_GT1,400,185000\n");
        folder.Write("zones.csv", "zone,net_cone_per_mw_day\nEAST,300\n");
        folder.Write(
            "load.csv",
            string.Concat(
                Enumerable
                    .Range(24, 12)
                    .Select(half => $"2016-11-01 {half / 2}:{half % 2 * 3}0,3000,50\n")
                    .Prepend("interval,load_mw,non_scheduled_mw\n")
            )
        );
        folder.Write(
            "new-plant/facilities.csv",
            "facility,participant,type,from,sent_out_capacity_mw\nNEW_GT1,ACACIA,scheduled,2017-10-01,110\n"
        );
        folder.Write("new-plant/credits.csv", "facility,from,credits_mw\nNEW_GT1,2017-10-01,100\n");
        Array.ForEach(["draft-report.pdf", "final-report.pdf", "submission.pdf"], name => folder.Write(name, name));
    }
}
