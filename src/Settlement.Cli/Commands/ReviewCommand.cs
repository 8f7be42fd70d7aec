using System.CommandLine;
using Settlement.Cli.Output;

namespace Settlement.Cli.Commands;

internal static class ReviewCommand
{
    public static Command Create(Session session)
    {
        var period = new PeriodFlags();
        var version = Flags.Count("--version", "A published version. The default is the latest run, published or not.");
        var run = Flags.Count("--run", "An earlier draft, by its number.");
        var accept = Flags.Text("--accept", "CODE", "Accept the draft's serious findings that have this code. It needs --note.");
        var note = Flags.Note("Why the input stands in spite of the findings. The approver and the auditor see it.");
        return new Verb(
            "review",
            "Show a draft or version: its findings, what each dataset holds, and the largest movements.",
            "review 2016-10"
        )
        {
            period.First,
            version,
            run,
            accept,
            note,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var (asked, code) = (period.One(parsed, session.Ledger.Market), parsed.GetValue(accept));
            if (parsed.GetValue(version) is not null && (parsed.GetValue(run) is not null || code is not null))
            {
                throw new RefusedException("--version names what is already published, so it cannot go with --run or --accept.");
            }

            if (code is not null)
            {
                await session.Send(new AcceptFinding(asked, parsed.GetValue(run), code, parsed.GetValue(note) ?? ""));
            }
            else if (parsed.GetValue(note) is not null)
            {
                throw new RefusedException("--note says why a finding is accepted, so it needs --accept.");
            }

            return ReviewReport.Of(
                await session.Send(new ReviewRun(asked, parsed.GetValue(run)) { Version = parsed.GetValue(version) }),
                session.LedgerHint
            );
        });
    }
}
