using static Settlement.Ledger.Tests.Faults.FileLimit;
using static Settlement.Ledger.Tests.Support.TestLedger;

namespace Settlement.Ledger.Tests.Faults;

public class DiskTests
{
    [LinuxFact]
    public async Task The_first_import_can_be_killed_while_it_makes_the_file_or_fills_it()
    {
        // Made as the killed ones are, by the import itself: migrate would add the portal's tables too.
        using var full = new TestLedger(Sqlite);
        await full.Do("import", WorkedExample);
        foreach (var limit in new[] { Size(full) / 3, Size(full) - 8 })
        {
            using var ledger = new TestLedger(Sqlite);
            (await Limited(limit, ledger, ["import", WorkedExample])).Exited(KilledByLimit);

            Assert.Equal(0, await ledger.Verified());
            await ledger.Do("import", WorkedExample);
            Assert.Equal(1, await ledger.Verified());
        }
    }

    [LinuxFact]
    public async Task A_publication_can_be_killed_while_it_writes_the_journal_or_the_file()
    {
        using var ledger = await Imported(Sqlite);
        await ledger.Do("run", "2016-10");
        var before = File.ReadAllBytes(ledger.Location);
        var halfWritten = 0;
        foreach (var limit in new[] { 8, 64 })
        {
            (await Limited(limit, ledger, ["publish", "2016-10"])).Exited(KilledByLimit);
            halfWritten += before.AsSpan().SequenceEqual(File.ReadAllBytes(ledger.Location)) ? 0 : 1;
            Assert.Equal(2, await ledger.Verified());
        }

        Assert.NotEqual(0, halfWritten);
        await ledger.Do("publish", "2016-10");
        await ledger.AssertInvoicedOnce();
    }

    [LinuxFact]
    public async Task A_full_disk_is_reported_and_stores_nothing()
    {
        using var ledger = await Empty(Sqlite);
        await Fill(Size(ledger) + 16, "import", WorkedExample);
        await ledger.Do("run", "2016-10");
        await Fill(48, "publish", "2016-10");
        await ledger.AssertInvoicedOnce();

        async Task Fill(long limit, params string[] command)
        {
            var entries = await ledger.Verified();
            var failed = (await Limited(limit, ledger, command, first: "trap '' XFSZ;")).Exited(3);
            Assert.Contains("disk", Assert.Single(failed.Errors.TrimEnd().Split('\n')), StringComparison.Ordinal);
            Assert.Equal(entries, await ledger.Verified());
            await ledger.Do(command);
        }
    }

    [LinuxFact]
    public async Task A_backup_that_is_killed_or_fills_the_disk_leaves_no_file_and_the_next_clears_up()
    {
        using var ledger = await Published(Sqlite);
        string[] backup = ["backup", ledger.Files["backup.db"]];

        (await Limited(Size(ledger) - 16, ledger, backup)).Exited(KilledByLimit);
        Assert.False(File.Exists(ledger.Files["backup.db"]));
        var full = (await Limited(Size(ledger) - 16, ledger, backup, first: "trap '' XFSZ;")).Exited(3);

        Assert.Contains("No copy of", full.Errors, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFileSystemEntries(ledger.Files.Root));
    }

    [LinuxFact]
    public async Task A_restore_that_is_killed_leaves_an_empty_ledger_to_restore_into()
    {
        using var backup = await Published(Sqlite);
        using var ledger = new TestLedger(Sqlite);

        (await Limited(Size(backup) - 16, ledger, ["restore", backup.Location])).Exited(KilledByLimit);

        Assert.Equal(0, await ledger.Verified());
        await ledger.Do("restore", backup.Location);
        await ledger.AssertInvoicedOnce();
    }

    [LinuxFact]
    [System.Runtime.Versioning.SupportedOSPlatform("linux")]
    public async Task A_copy_in_a_read_only_folder_can_be_audited()
    {
        const UnixFileMode readable = UnixFileMode.UserRead | UnixFileMode.OtherRead;
        using var ledger = await Published(Sqlite);
        var folder = Path.GetDirectoryName(ledger.Location)!;
        var (mode, before) = (File.GetUnixFileMode(folder), File.ReadAllBytes(ledger.Location));
        File.SetUnixFileMode(ledger.Location, readable);
        File.SetUnixFileMode(folder, readable | UnixFileMode.UserExecute | UnixFileMode.OtherExecute);
        try
        {
            // Root writes where it likes, unless it gives that power up.
            var prefix = Environment.IsPrivilegedProcess
                ? "exec setpriv --bounding-set -dac_override --inh-caps -dac_override"
                : "exec";
            (await Tool.Run(InShell(prefix, ledger, ["verify"]))).Succeeded();
            Assert.Contains(
                "readonly database",
                (await Tool.Run(InShell(prefix, ledger, ["run", "2016-10"]))).Exited(3).Errors,
                StringComparison.Ordinal
            );
            Assert.Equal(before, File.ReadAllBytes(ledger.Location));
        }
        finally
        {
            File.SetUnixFileMode(folder, mode);
        }
    }

    private static long Size(TestLedger ledger) => new FileInfo(ledger.Location).Length / 1024;
}
