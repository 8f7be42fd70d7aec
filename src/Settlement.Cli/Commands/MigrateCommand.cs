using System.CommandLine;

namespace Settlement.Cli.Commands;

internal static class MigrateCommand
{
    public static Command Create(Session session)
    {
        var script = Flags.Switch("--script", "Print the SQL for an administrator to run, and connect to nothing.");
        return new Verb(
            "migrate",
            "Bring a server's database to this release's schema. An SQLite ledger does this itself.",
            "migrate --ledger postgres://settlement@localhost/settlement"
        )
        {
            script,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            if (parsed.GetValue(script))
            {
                return new Report { Verbatim = session.Ledger.MigrationScript() };
            }

            var isNew = session.Database.Guard(session.Database.IsMissing);
            var applied = await session.Send(new MigrateLedger());
            var report = new Report().Field("applied", applied.Count).Field("created", isNew);
            if (isNew)
            {
                report.Problems.Warn(
                    $"{session.Ledger.Name} did not exist, so a NEW, EMPTY database has been created. "
                        + "If you meant to upgrade a ledger, its name is mistyped, and that ledger has not been upgraded."
                );
            }

            return report.Line(
                applied.Count == 0
                    ? $"{session.Ledger.Name} already has this release's schema."
                    : $"Applied {string.Join(", ", applied)} to {session.Ledger.Name}."
            );
        });
    }
}
