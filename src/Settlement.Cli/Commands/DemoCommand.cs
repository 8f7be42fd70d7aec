using System.CommandLine;
using Settlement.Wem;
using Settlement.Wem.Demo;
using Settlement.Wem.Documents;
using Settlement.Wem.Input;

namespace Settlement.Cli.Commands;

internal static class DemoCommand
{
    private const string DefaultFolder = "demo";

    public static Command Create(Session session)
    {
        var usual = new GenerateMarket();
        var directory = Arguments.Optional(
            "DIR",
            $"A new folder for the files and the ledger. Without it, the files go in {DefaultFolder} and the ledger is "
                + $"{Session.DefaultLedger}, where other commands look."
        );
        var facilities = Flags.Count("--facilities", "How many facilities.", usual.Facilities);
        var participants = Flags.Count("--participants", "How many participants.", usual.Participants);
        var months = Flags.Count("--months", "How many months, from October 2016.", usual.Months);
        var seed = Flags.Seed(usual.Seed);
        var filesOnly = Flags.Switch("--files-only", "Write the input files, and make no ledger.");
        return new Verb("demo", "Make up a market of real size, settle and publish it, and say what to try next.", "demo")
        {
            directory,
            facilities,
            participants,
            months,
            seed,
            filesOnly,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var path = parsed.GetValue(directory) ?? DefaultFolder;
            var size = new GenerateMarket(
                parsed.GetValue(facilities),
                parsed.GetValue(participants),
                parsed.GetValue(months),
                parsed.GetValue(seed)
            );
            session.LedgerFlag ??=
                session.NamedLedger is null && parsed.GetValue(directory) is not null
                    ? Path.Join(path, Session.DefaultLedger)
                    : null;
            if (!parsed.GetValue(filesOnly) && session.Ledger.Exists && session.Ledger.Head() > 0)
            {
                throw new RefusedException(
                    $"{session.Ledger.Name} already has entries, and a made-up market must not join them. "
                        + "Name a new folder: settlement demo demo2"
                );
            }

            await WriteFiles(session, size, path);
            var input = Report.Quote(Path.Join(path, "input"));
            if (parsed.GetValue(filesOnly))
            {
                return new Report()
                    .Field("input", Path.Join(path, "input"))
                    .Line("Wrote a made-up market. Settle it with:")
                    .Next($"run {size.First} --to {size.Last} --data {input}");
            }

            var results = await DemoLedger.Settle(session, size, path);
            var report = RunReport
                .Of(results, WemMarket.Default)
                .Heading("Accounts for the portal; the passwords are not shown again")
                .Table(await DemoLedger.AddUsers(session, results[0]));
            return Suggest(report, session, size, input, results[0].Statements[0].Participant);
        });
    }

    private static async Task WriteFiles(Session session, GenerateMarket size, string path)
    {
        if (Path.Exists(Path.Join(path, "input")) || Path.Exists(Path.Join(path, DemoLedger.Correction)))
        {
            throw new RefusedException($"{path} already has input files. Name a new folder: settlement demo demo2");
        }

        var facts = await session.Send(size);
        using var folder = new OutputFolder(path);
        FactFiles.Write(facts, folder, "input/");
        folder.Write(DemoLedger.Correction, stream =>
            CsvWriter.Write(FactFiles.TableOf(WemDatasets.Outages, [DemoCorrection.Of(facts, size.First)]), stream)
        );
        folder.Commit();
    }

    private static Report Suggest(Report report, Session session, GenerateMarket size, string input, string participant) =>
        report
            .Field("ledger", session.Ledger.Name)
            .Line($"This market is made up. Its files are in {input} and its ledger is {session.Ledger.Name}.")
            .Line(
                $"{size.First} has been published and "
                    + $"corrected{(size.Months > 1 ? $", and {size.Last} is still a draft" : "")}. Try next:"
            )
            .Next($"serve{session.LedgerHint}")
            .Next($"runs{session.LedgerHint}")
            .Next($"explain {size.First} --participant {participant}{session.LedgerHint}")
            .Next($"replay {size.First} --version 1{session.LedgerHint}")
            .Next($"verify{session.LedgerHint}")
            .Next($"run {size.First} --data {input} --rules pre-rc-2013-20");
}
