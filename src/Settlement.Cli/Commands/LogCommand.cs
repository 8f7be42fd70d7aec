using System.CommandLine;
using Settlement.Cli.Output;

namespace Settlement.Cli.Commands;

internal static class LogCommand
{
    public static Command Create(Session session)
    {
        var entry = Flags.Count("--entry", "Show one entry in full, with its files.");
        var output = Flags.Out("With --entry: where to write the files as they were imported.");
        var kind = Flags.Text("--kind", "NAME", "Only entries of this kind, such as import or publication.");
        var search = Flags.Text(
            "--search",
            "TEXT",
            "Only entries that have this in their actor, summary, details or files' names."
        );
        return new Verb(
            "log",
            "Show who did what, and when.",
            "log",
            "log --entry 1 --out originals",
            "log --kind import --search outages"
        )
        {
            entry,
            output,
            kind,
            search,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            var wanted = new ReadLog(parsed.GetValue(kind), parsed.GetValue(search));
            if (parsed.GetValue(entry) is not null && wanted != new ReadLog())
            {
                throw new RefusedException("--entry names one entry, so it cannot go with --kind or --search.");
            }

            var log = await session.Send(wanted);
            if (parsed.GetValue(entry) is not { } sequence)
            {
                return parsed.GetValue(output) is null
                    ? Whole(log)
                    : throw new RefusedException("--out needs --entry, to say whose files to write.");
            }

            var report = One(log, sequence);
            using var destination = Destination.Open(parsed.GetValue(output));
            if (destination is null)
            {
                return report;
            }

            // A stored name may be any path, so only its last part is used.
            var names = (await session.Send(new FetchOriginals(sequence)))
                .GroupBy(original => original.File.Name.Split('/', '\\')[^1], StringComparer.OrdinalIgnoreCase)
                .ToList();
            foreach (var alike in names)
            {
                foreach (var (index, original) in alike.Index())
                {
                    destination.Folder.Write(index == 0 ? alike.Key : $"{index + 1}/{alike.Key}", original.CopyTo);
                }
            }

            return names.Count > 0
                ? destination.Commit(report)
                : throw new RefusedException($"Entry {sequence} has no files to write.");
        });
    }

    private static Report Whole(LedgerLog log)
    {
        var table = log.ToTable();
        if (log.Entries.Count == 0)
        {
            return new Report()
                .Data(table)
                .Line(
                    log.Head is null
                        ? "The ledger is empty."
                        : $"No entry matches. The ledger's kinds are {string.Join(", ", log.Kinds)}."
                );
        }

        var shown = table.Without([.. table.Columns.SkipWhile(column => column != "hash")]);
        return new Report().Data(table).Show(new Block(Table: shown)).Line($"Head: {log.Head}");
    }

    private static Report One(LedgerLog log, long sequence)
    {
        var entry = log.Entries.FirstOrDefault(entry => entry.Sequence == sequence)
            ?? throw new RefusedException($"There is no entry {sequence}. The last is {log.Entries.Count}.");
        return new Report()
            .Record([
                ("entry", entry.Sequence),
                ("time", entry.At),
                ("actor", entry.Actor),
                ("kind", entry.Kind),
                ("summary", entry.Summary),
                .. entry.PlainDetails.Select(detail => (detail.Key, (object?)detail.Value)),
                ("hash", entry.Hash),
            ])
            .Table(
                Table.Of(
                    "files",
                    log.Files.Where(file => file.Entry == sequence),
                    ("file", file => file.Name),
                    ("bytes", file => file.Length),
                    ("sha256", file => file.Sha256)
                ),
                ifEmpty: "It has no files."
            )
            .With([.. EntryNotes.Of(entry)?.Findings.SelectMany(group => group.Listed.Select(group.ToProblem)) ?? []]);
    }
}
