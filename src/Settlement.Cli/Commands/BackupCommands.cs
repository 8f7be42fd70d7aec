using System.CommandLine;
using Settlement.Ledger.Copying;

namespace Settlement.Cli.Commands;

internal static class BackupCommands
{
    public static Command Backup(Session session)
    {
        var file = Arguments.One("FILE", "The SQLite file to make. One that is there already is never replaced.");
        var forAuditor = Flags.Switch("--for-auditor", "Leave out the accounts, with their passwords, tokens and keys.");
        return new Verb(
            "backup",
            "Copy the ledger to an SQLite file while it is in use, and check every hash of the copy.",
            "backup backup.db",
            "backup audit.db --for-auditor"
        )
        {
            file,
            forAuditor,
            Flags.Ledger(),
        }.Does(session, parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            using var folder = new OutputFolder(FolderOfNew(path));
            var copied = Backups(session).Take(session.Database, folder.ScratchFile, withAccounts: !parsed.GetValue(forAuditor));
            if (copied.Fault is not null)
            {
                return Result(copied, path, $"{session.Database.Name} does not verify, so no backup was made.");
            }

            File.Move(folder.ScratchFile, path);
            var accounts = parsed.GetValue(forAuditor) ? "no accounts, secrets or keys" : Cell.Count(copied.Users, "account");
            return Result(copied, path, $"Copied {session.Database.Name} to {path}: {Entries(copied)}, and {accounts}.");
        });
    }

    public static Command Restore(Session session)
    {
        var file = Arguments.One("FILE", "A backup, or any SQLite ledger, of this release or an earlier one. It is not changed.");
        return new Verb(
            "restore",
            "Load a backup into an empty database, all or nothing. This also moves a ledger between databases.",
            "restore backup.db --ledger restored.db"
        )
        {
            file,
            Flags.Ledger(),
        }.Does(session, parsed =>
        {
            var path = parsed.GetRequiredValue(file);
            var copied = Backups(session).Restore(path, session.Database);
            if (copied.Fault is not null)
            {
                return Result(copied, path, $"{path} does not verify, so nothing was restored.");
            }

            return Result(
                    copied,
                    path,
                    $"Restored {path} to {session.Database.Name}: {Entries(copied)}, and {Cell.Count(copied.Users, "account")}."
                )
                .Line("Before publishing, check that it holds the latest invoice sent out, by the hash on that invoice:")
                .Next($"verify --head HASH{session.LedgerHint}");
        });
    }

    private static Backups Backups(Session session) => new(session.Markets, session.Terminal.Progress);

    private static string Entries(Copied copied) => $"{Cell.Count(copied.Entries, "entry", "entries")} with every hash checked";

    private static Report Result(Copied copied, string path, string outcome)
    {
        var report = new Report { ExitCode = copied.Fault is null ? ExitCode.Done : ExitCode.Differences }
            .Field("file", path)
            .Field("intact", copied.Fault is null)
            .Field("fault", copied.Fault)
            .Field("entries", copied.Entries)
            .Field("accounts", copied.Users)
            .Field("head", copied.Head)
            .Line($"{outcome} {copied.Fault}".TrimEnd());
        return copied.Head.Length == 0 ? report : report.Line($"Head: {copied.Head}");
    }

    private static string FolderOfNew(string path)
    {
        // SQLite would take a journal that another file of that name left for the new one's, and play it back.
        if (Array.Find([path, $"{path}-journal", $"{path}-wal"], Path.Exists) is { } taken)
        {
            throw new RefusedException($"{taken} is there already, and a backup replaces nothing. Give the name of a new file.");
        }

        // A folder is not made, as one that is missing may be a disk that is not mounted.
        return
            Path.GetFileName(path).Length > 0
            && Path.GetDirectoryName(Path.GetFullPath(path)) is { } folder
            && Directory.Exists(folder)
            ? folder
            : throw new RefusedException($"The backup's path, \"{path}\", must name a file in a folder that exists.");
    }
}
