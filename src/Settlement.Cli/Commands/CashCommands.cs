using System.CommandLine;
using Settlement.Cli.Output;

namespace Settlement.Cli.Commands;

internal static class CashCommands
{
    public static Command Invoices(Session session)
    {
        var (at, participant) = (At(), Flags.Participant("Only this participant, with its payments."));
        var open = Flags.Switch("--open", "Only those that have something open.");
        var overdue = Flags.Switch("--overdue", "Only those that are overdue.");
        return new Verb(
            "invoices",
            "List the invoices, with what is paid, open and overdue.",
            "invoices --open",
            "invoices --participant ACACIA --at 2017-03-31"
        )
        {
            at,
            participant,
            open,
            overdue,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var register = await session.Send(new ReadRegister(session.Day(parsed, at), parsed.GetValue(participant)));
            var listed = register
                .Invoices.Where(each =>
                    (!parsed.GetValue(open) || !each.Open.IsZero) && (!parsed.GetValue(overdue) || each.IsOverdue)
                )
                .ToList();
            var (invoices, payments) = (
                CashTables.Invoices(session.Ledger.Market.Periods, listed),
                CashTables.Payments(register.Payments)
            );
            var report = Begin(register).Data(invoices).Data(payments);
            if (listed.Count > 0)
            {
                string[] hidden =
                [
                    "date",
                    "total",
                    "overdue",
                    "late_interest",
                    .. listed.TrueForAll(each => each.SetOff.IsZero) ? ["set_off"] : Array.Empty<string>(),
                ];
                report.Show(
                    $"Invoices at {register.At}, in dollars; what the participant pays is positive",
                    invoices.Without(hidden)
                );
            }

            return parsed.GetValue(participant) is not null && register.Payments.Any()
                ? report.Show("Payments", payments)
                : report;
        });
    }

    public static Command Balances(Session session)
    {
        var (at, participant) = (At(), Flags.Participant("Only this participant."));
        return new Verb(
            "balances",
            "Show what each participant owes or is owed, its age, and interest on what is late.",
            "balances",
            "balances --at 2017-03-31"
        )
        {
            at,
            participant,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var register = await session.Send(new ReadRegister(session.Day(parsed, at), parsed.GetValue(participant)));
            return Begin(register)
                .Data(CashTables.Balances(register.Balances))
                .Show(
                    $"Balances at {register.At}, in dollars; what the operator owes is negative",
                    CashTables.Aged(register.Balances, each => each.Participant),
                    hasTotal: true
                )
                .Line("Late interest has accrued but has not been billed, so it is no part of what is owed.");
        });
    }

    public static Command Journal(Session session)
    {
        var (from, to) = (Flags.Date("--from", "The first day."), Flags.Date("--to", "The last day."));
        return new Verb(
            "journal",
            "Print the double-entry lines of invoices and payments, for an accounting system.",
            "journal --from 2016-12-01 --to 2016-12-31"
        )
        {
            from,
            to,
            Flags.Operator(),
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var journal = await session.Send(new ReadJournal(session.Day(parsed, from), session.Day(parsed, to)));
            var table = CashTables.Journal(journal.Lines);
            var report = new Report().With(journal.Warnings).Data(table);
            if (journal.Lines.Count == 0)
            {
                return report.Line("There are no invoices or payments in those days.");
            }

            object?[] total =
            [
                "Total",
                null,
                null,
                journal.Lines.Total(line => line.Debit),
                journal.Lines.Total(line => line.Credit),
                null,
            ];
            var shown = table.Without("participant", "description");
            return report.Show(
                new Block(Table: shown with { Rows = shown.Rows.Append(total) }, GroupedColumns: 2, HasTotal: true)
            );
        });
    }

    private static Option<TradingDay?> At() =>
        Flags.Date(
            "--at",
            "As at the end of this day, leaving out all that is dated later. Without it, lateness is judged today."
        );

    private static Report Begin(Register register) =>
        new Report().With(register.Warnings).Field("at", register.At).Wrapped("", CashTables.Conclusion(register));
}
