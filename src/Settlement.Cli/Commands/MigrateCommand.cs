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

            var applied = await session.Send(new MigrateLedger());
            return new Report()
                .Field("applied", applied.Count)
                .Line(
                    applied.Count == 0
                        ? $"{session.Ledger.Name} already has this release's schema."
                        : $"Applied {string.Join(", ", applied)} to {session.Ledger.Name}."
                );
        });
    }
}
