using System.Security.Cryptography;
using NodaTime;
using Settlement.Wem;
using Settlement.Wem.Amounts;
using Settlement.Wem.Demo;

namespace Settlement.Cli.Commands;

/// <summary>Fills the demo's ledger through the same requests as an operator's commands.</summary>
internal static class DemoLedger
{
    public const string Correction = "correction/outages.csv";

    /// <summary>
    /// What an operator would do: the first month is published and corrected, the others follow, and the last is left as a draft.
    /// </summary>
    public static async Task<List<MonthResult>> Settle(Session session, GenerateMarket size, string path)
    {
        var today = WemTime.Grid.DateAt(SystemClock.Instance.GetCurrentInstant());
        var (first, last, rulebook) = (size.First, size.Last, session.Rulebooks.Load(WemMarket.Default));
        await session.Send(new ImportFiles([Path.Join(path, "input")], new ReadOptions()) { Note = "A made-up market" });
        await session.Send(new DraftPeriods(rulebook, first, first));
        await session.Send(new PublishPeriods(first, first, InvoiceDay(first)));
        await session.Send(
            new ImportFiles([Path.Join(path, Correction)], new ReadOptions()) { Note = "The outage was half the size logged" }
        );
        List<MonthResult> results = [(MonthResult)(await session.Send(new AdjustPeriod(first))).After];
        await session.Send(new PublishPeriods(first, first, InvoiceDay(first + 1)));
        results.AddRange(
            last > first
                ? (await session.Send(new DraftPeriods(rulebook, first + 1, last))).Settled.Results.Cast<MonthResult>()
                : []
        );
        foreach (var month in (first + 1).Through(last - 1).Where(month => InvoiceDay(month) <= today))
        {
            await session.Send(new PublishPeriods(month, month, InvoiceDay(month)));
        }

        return results;

        static TradingDay InvoiceDay(TradingMonth month) => (month + 2).FirstDay + 7;
    }

    /// <summary>One for each role. The participant is the one with the most refunds to look into.</summary>
    public static async Task<Table> AddUsers(Session session, MonthResult first)
    {
        var participant = first.Statements.MinBy(statement => statement[StatementLine.CapacityCostRefund])!.Participant;
        AddUser[] users = [User(Role.Operator, null), User(Role.Auditor, null), User(Role.Participant, participant)];
        foreach (var user in users)
        {
            await session.Send(user);
        }

        return Table.Of(
            "accounts",
            users,
            ("name", user => user.Name),
            ("password", user => user.Password),
            ("participant", user => user.Participant)
        );

        // No letter that is easily taken for another.
        static AddUser User(Role role, string? participant) =>
            new(Keyword.Of(role), role, participant, RandomNumberGenerator.GetString("abcdefghjkmnpqrstuvwxyz23456789", 16));
    }
}
