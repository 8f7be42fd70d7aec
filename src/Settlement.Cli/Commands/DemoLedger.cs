using System.Security.Cryptography;
using NodaTime;
using Settlement.Files.Documents;
using Settlement.Wem;
using Settlement.Wem.Loads;

namespace Settlement.Cli.Commands;

/// <summary>Fills the demo's ledger through the same requests as an operator's commands.</summary>
internal static class DemoLedger
{
    private const string PaymentsFile = "payments/payments.csv";

    private static Issuer MadeUpOperator =>
        new(
            "Example Market Operator Ltd",
            Abn.EndingIn(0),
            "100 Example Terrace, Perth WA 6000",
            "settlements@operator.example",
            "BSB 000-000, account 10000000"
        );

    /// <summary>
    /// What an operator would do: the IRCRs are adopted from the meters, the first period is published and corrected, the others
    /// follow, and the last is left as a draft.
    /// </summary>
    public static async Task<List<IPeriodResult>> Settle(Session session, DemoPlan plan, string path)
    {
        var today = WemTime.Grid.DateAt(SystemClock.Instance.GetCurrentInstant());
        var (first, last, rulebook) = (plan.First, plan.Last, session.Rulebooks.Load(plan.Market.DefaultRulebook));
        if (session.Operator == OperatorDetails.Unnamed)
        {
            session.Operator = new OperatorDetails(MadeUpOperator, AccountCodes.None);
        }

        await session.Send(new ImportFiles([Path.Join(path, "input")], new ReadOptions()) { Note = "A made-up market" });
        foreach (var month in first.Month.Through(last.Days.Last.Month))
        {
            await session.Send(new DraftInput(IrcrDerivation.Instance, month.Days, new PeriodSource(Rulebook: rulebook)));
            await session.Send(new AdoptInput(IrcrDerivation.Instance, month.Days));
        }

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

        await Pay(session, path, today, MostRefunded(results[0], plan.Refunds));
        return results;
    }

    /// <summary>One for each role. The participant is the one with the most refunds to look into.</summary>
    public static async Task<Table> AddUsers(Session session, IPeriodResult first, Enum refunds)
    {
        var participant = MostRefunded(first, refunds);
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

    private static string MostRefunded(IPeriodResult result, Enum refunds) =>
        result.Statements.MinBy(statement => statement[refunds])!.Participant;

    /// <summary>
    /// Every invoice is paid on its due date but two: one participant's latest is not, and half of the latest of the others is.
    /// </summary>
    private static async Task Pay(Session session, string path, TradingDay today, string unpaid)
    {
        var due = (await session.Send(new ReadRegister()))
            .Invoices.Where(each => each.Publication.Due <= today && !each.Open.IsZero)
            .ToList();
        due = [.. due.Except(due.Where(each => each.Invoice.Participant == unpaid).TakeLast(1))];
        var origin = new Origin(new Source(PaymentsFile));
        var rows = due.Select(
            (each, i) =>
                CommonDatasets.Payments.Row(
                    origin,
                    $"BANK-{Cell.Text(i + 1)}",
                    each.Invoice.Participant,
                    each.Publication.Due,
                    i == due.Count - 1 ? Money.Round(each.Open.Dollars / 2) : each.Open,
                    each.Invoice.Reference
                )
        );
        using (var folder = new OutputFolder(path))
        {
            folder.Write(PaymentsFile, stream => CsvWriter.Write(FactFiles.TableOf(CommonDatasets.Payments, rows), stream));
            folder.Commit();
        }

        await session.Send(new ImportFiles([Path.Join(path, PaymentsFile)], new ReadOptions()) { Note = "Made-up payments" });
    }
}
