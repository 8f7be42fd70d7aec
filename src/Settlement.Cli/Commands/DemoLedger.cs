using System.Security.Cryptography;
using NodaTime;
using Settlement.Wem;

namespace Settlement.Cli.Commands;

/// <summary>Fills the demo's ledger through the same requests as an operator's commands.</summary>
internal static class DemoLedger
{
    /// <summary>
    /// What an operator would do: the first period is published and corrected, the others follow, and the last is left as a
    /// draft.
    /// </summary>
    public static async Task<List<IPeriodResult>> Settle(Session session, DemoPlan plan, string path)
    {
        var today = WemTime.Grid.DateAt(SystemClock.Instance.GetCurrentInstant());
        var (first, last, rulebook) = (plan.First, plan.Last, session.Rulebooks.Load(plan.Market.DefaultRulebook));
        await session.Send(new ImportFiles([Path.Join(path, "input")], new ReadOptions()) { Note = "A made-up market" });
        await session.Send(new DraftPeriods(rulebook, first, first));
        await session.Send(new PublishPeriods(first, first, plan.InvoiceDay(first)));
        await session.Send(
            new ImportFiles([Path.Join(path, plan.Correction)], new ReadOptions())
            {
                Note = "The outage was half the size logged",
            }
        );
        List<IPeriodResult> results = [(await session.Send(new AdjustPeriod(first))).After];
        await session.Send(new PublishPeriods(first, first, plan.InvoiceDay(first + 1)));
        results.AddRange(last > first ? (await session.Send(new DraftPeriods(rulebook, first + 1, last))).Settled.Results : []);
        foreach (var period in (first + 1).Through(last - 1).Where(period => plan.InvoiceDay(period) <= today))
        {
            await session.Send(new PublishPeriods(period, period, plan.InvoiceDay(period)));
        }

        return results;
    }

    /// <summary>One for each role. The participant is the one with the most refunds to look into.</summary>
    public static async Task<Table> AddUsers(Session session, IPeriodResult first, Enum refunds)
    {
        var participant = first.Statements.MinBy(statement => statement[refunds])!.Participant;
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
