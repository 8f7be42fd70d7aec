using System.CommandLine;
using System.Security.Cryptography;
using Settlement.Application.Accounts;
using Settlement.Application.Datasets;
using Settlement.Application.Demo;
using Settlement.Application.Importing;
using Settlement.Application.Input;
using Settlement.Application.Ledger;
using Settlement.Application.Publishing;
using Settlement.Application.Rulebooks;
using Settlement.Application.Tables;
using Settlement.Cli.Output;
using Settlement.Domain.Amounts;
using Settlement.Domain.Market;
using Settlement.Domain.Time;
using Settlement.Files.Writing;

namespace Settlement.Cli.Commands;

internal static class DemoCommand
{
    private const string DefaultFolder = "demo";
    private const string Correction = "correction/outages.csv";

    public static Command Create(Session session)
    {
        var usual = new GenerateMarket();
        var directory = new Argument<string?>("DIR")
        {
            Description = $"A new folder for the files and the ledger. Without it, the files go in {DefaultFolder} and the ledger is {Session.DefaultLedger}, where other commands look.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var facilities = Flags.Count("--facilities", "How many facilities.", usual.Facilities);
        var participants = Flags.Count("--participants", "How many participants.", usual.Participants);
        var months = Flags.Count("--months", "How many months, from October 2016.", usual.Months);
        var seed = Flags.Count("--seed", "The same seed gives the same market.", usual.Seed);
        var filesOnly = new Option<bool>("--files-only") { Description = "Write the input files, and make no ledger." };
        return new Verb("demo", "Make up a market of real size, settle and publish it, and say what to try next.", "demo") { directory, facilities, participants, months, seed, filesOnly, Flags.Ledger() }
            .Does(session, async parsed =>
            {
                var path = parsed.GetValue(directory) ?? DefaultFolder;
                var size = new GenerateMarket(parsed.GetValue(facilities), parsed.GetValue(participants), parsed.GetValue(months), parsed.GetValue(seed));
                session.LedgerFlag ??= session.NamedLedger is null && parsed.GetValue(directory) is not null ? Path.Join(path, Session.DefaultLedger) : null;
                if (!parsed.GetValue(filesOnly) && session.Ledger.Exists && session.Ledger.Head() > 0)
                {
                    throw new RefusedException($"{session.Ledger.Name} already has entries, and a made-up market must not join them. Name a new folder: settlement demo demo2");
                }

                await WriteFiles(session, size, path);
                var input = Report.Quote(Path.Join(path, "input"));
                if (parsed.GetValue(filesOnly))
                {
                    return new Report().Field("input", Path.Join(path, "input")).Line("Wrote a made-up market. Settle it with:").Next($"run {size.First} --to {size.Last} --data {input}");
                }

                var results = await Settle(session, size, path);
                var report = RunReport.Of(results, IRulebooks.Default).Heading("Accounts for the portal; the passwords are not shown again").Table(await AddUsers(session, results[0]));
                return Suggest(report, session, size, input);
            });
    }

    private static async Task WriteFiles(Session session, GenerateMarket size, string path)
    {
        if (Path.Exists(Path.Join(path, "input")) || Path.Exists(Path.Join(path, Correction)))
        {
            throw new RefusedException($"{path} already has input files. Name a new folder: settlement demo demo2");
        }

        var facts = await session.Send(size);
        using var folder = new OutputFolder(path);
        FactFiles.Write(facts, folder, "input/");
        folder.Write(Correction, stream => CsvWriter.Write(FactFiles.TableOf(MarketDatasets.Outages, [DemoCorrection.Of(facts, size.First)]), stream));
        folder.Commit();
    }

    /// <summary>What an operator would do: the first month is published and corrected, the others follow, and the last is left as a draft.</summary>
    private static async Task<List<MonthResult>> Settle(Session session, GenerateMarket size, string path)
    {
        var (first, last, rulebook) = (size.First, size.Last, session.Rulebooks.Load(IRulebooks.Default));
        await session.Send(new ImportFiles([Path.Join(path, "input")], new ReadOptions()) { Note = "A made-up market" });
        await session.Send(new DraftMonths(rulebook, first, first));
        await session.Send(new PublishMonths(first, first, InvoiceDay(first)));
        await session.Send(new ImportFiles([Path.Join(path, Correction)], new ReadOptions()) { Note = "The outage was half the size logged" });
        List<MonthResult> results = [(await session.Send(new AdjustMonth(first))).After];
        await session.Send(new PublishMonths(first, first, InvoiceDay(first + 1)));
        results.AddRange(last > first ? (await session.Send(new DraftMonths(rulebook, first + 1, last))).Settled.Results : []);
        foreach (var month in (first + 1).Through(last - 1))
        {
            await session.Send(new PublishMonths(month, month, InvoiceDay(month)));
        }

        return results;

        static TradingDay InvoiceDay(TradingMonth month) => (month + 2).FirstDay + 7;
    }

    /// <summary>One for each role. The participant is the one with the most refunds to look into.</summary>
    private static async Task<Table> AddUsers(Session session, MonthResult first)
    {
        var participant = first.Statements.MinBy(statement => statement[StatementLine.CapacityCostRefund])!.Participant;
        AddUser[] users = [User(Role.Operator, null), User(Role.Auditor, null), User(Role.Participant, participant)];
        foreach (var user in users)
        {
            await session.Send(user);
        }

        return Table.Of("accounts", users, ("name", user => user.Name), ("password", user => user.Password), ("participant", user => user.Participant));

        // No letter that is easily taken for another.
        static AddUser User(Role role, string? participant) => new(Keyword.Of(role), role, participant, RandomNumberGenerator.GetString("abcdefghjkmnpqrstuvwxyz23456789", 16));
    }

    private static Report Suggest(Report report, Session session, GenerateMarket size, string input) => report
        .Field("ledger", session.Ledger.Name)
        .Line($"This market is made up. Its files are in {input} and its ledger is {session.Ledger.Name}.")
        .Line($"{size.First} has been published and corrected{(size.Months > 1 ? $", and {size.Last} is still a draft" : "")}. Try next:")
        .Next($"serve{session.LedgerHint}")
        .Next($"runs{session.LedgerHint}")
        .Next($"replay {size.First} --version 1{session.LedgerHint}")
        .Next($"verify{session.LedgerHint}")
        .Next($"run {size.First} --data {input} --rules pre-rc-2013-20");
}
