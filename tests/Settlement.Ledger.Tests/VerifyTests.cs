using Microsoft.EntityFrameworkCore;
using static Settlement.Ledger.Tests.Support.TestLedger;

namespace Settlement.Ledger.Tests;

public class VerifyTests
{
    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_change_to_any_column_of_any_table_is_found_and_its_entry_named(Provider provider)
    {
        using var ledger = await Corrected(provider);
        using var tamperer = new Tamperer(ledger);
        foreach (var table in tamperer.Tables)
        {
            var row = tamperer.LastRow(table);
            foreach (var (column, value) in row)
            {
                var altered = new Dictionary<string, object>(row) { [column] = Tamperer.Altered(value) };
                tamperer.Replace(table, row, altered);
                await AssertFails(ledger, $"Entry {row["Sequence"]} ", $"{table.GetTableName()}.{column}");
                tamperer.Replace(table, altered, row);
            }
        }

        Assert.Equal(6, await ledger.Verified());
    }

    [Fact]
    public async Task No_command_trips_over_an_altered_or_missing_record()
    {
        using var ledger = CopyOf(Fixture);
        await ledger.Do("migrate");
        using var tamperer = new Tamperer(ledger);
        foreach (var table in tamperer.Tables)
        {
            var row = tamperer.LastRow(table);
            foreach (var (column, value) in row)
            {
                var altered = new Dictionary<string, object>(row)
                {
                    [column] =
                        value is string ? "{"
                        : value is byte[] ? new byte[] { 1 }
                        : int.MaxValue,
                };
                tamperer.Replace(table, row, altered);
                await AssertNoDefect($"{table.GetTableName()}.{column}", ["log"], ["runs"], ["replay", "2016-10"]);
                tamperer.Replace(table, altered, row);
            }

            tamperer.Delete(table, row);
            await AssertNoDefect(
                $"{table.GetTableName()} less a row",
                ["log", "--entry", "4", "--out", ledger.NewFolder()],
                ["runs"],
                ["export", "2016-10", "--inputs", "--out", ledger.NewFolder()],
                ["publish", "2016-10"],
                ["import", "--dry-run", ledger.Csv(SmallerOutage)]
            );
            tamperer.Insert(table, row);
        }

        async Task AssertNoDefect(string damage, params string[][] commands)
        {
            foreach (var command in commands)
            {
                var errors = (await ledger.Run(command)).Errors;
                Assert.False(
                    errors.Contains("defect", StringComparison.Ordinal) || errors.Contains("   at ", StringComparison.Ordinal),
                    $"{command[0]} with {damage}: {errors}"
                );
            }
        }
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task Nothing_is_settled_or_exported_from_an_altered_record(Provider provider)
    {
        using var ledger = await Published(provider);
        ledger.Database.Execute("""UPDATE "Invoices" SET "GstCents" = 0 WHERE "Number" = 2""");
        await AssertFails(ledger, "Entry 3 (publication 2016-10): invoice 2 to BETA has been altered.");
        Assert.Contains(
            "invoice 2 to BETA has been altered",
            (await ledger.Run("export", "2016-10", "--out", ledger.NewFolder())).Exited(3).Errors,
            StringComparison.Ordinal
        );

        ledger.Database.Execute("""DELETE FROM "Publications" """);
        Assert.Contains(
            "the publication in entry 3 is missing",
            (await ledger.Run("publish", "2016-10")).Exited(3).Errors,
            StringComparison.Ordinal
        );

        ledger.Database.Execute("""UPDATE "Facts" SET "Cells" = REPLACE("Cells", '"600"', '"60"')""");
        await AssertFails(ledger, "Entry 1 (import): the outages row from outages.csv line 3 has been altered.");
        Assert.Contains(
            "outages.csv line 3 has been altered",
            (await ledger.Run("run", "2016-10")).Exited(3).Errors,
            StringComparison.Ordinal
        );
        (await ledger.Run("replay", "2016-10")).Exited(1);
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_row_removed_from_any_table_or_added_to_it_is_found(Provider provider)
    {
        using var ledger = await Corrected(provider);
        using var tamperer = new Tamperer(ledger);
        foreach (var table in tamperer.Tables)
        {
            var row = tamperer.LastRow(table);
            tamperer.Delete(table, row);
            await AssertFails(ledger, $"Entry {row["Sequence"]} ", $"{table.GetTableName()} less a row");
            tamperer.Insert(table, row);

            foreach (var sequence in row.ContainsKey("Ordinal") ? [0L, 2L, 7L] : new[] { 0L, 7L })
            {
                var added = row.ToDictionary(
                    cell => cell.Key,
                    cell =>
                        cell.Key switch
                        {
                            "Sequence" => sequence,
                            "Ordinal" or "Number" or "Version" => 99,
                            _ => cell.Value,
                        }
                );
                tamperer.Insert(table, added);
                await AssertFails(ledger, $"Entry {sequence} ", $"{table.GetTableName()} with a row more");
                tamperer.Delete(table, added);
            }
        }

        Assert.Equal(6, await ledger.Verified());
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task Records_or_entries_that_are_reordered_or_removed_whole_are_found(Provider provider)
    {
        using var ledger = await Corrected(provider);
        using var tamperer = new Tamperer(ledger);
        tamperer.Execute(
            """UPDATE "Invoices" SET "Ordinal" = "Ordinal" + 100 WHERE "Sequence" = 6;"""
                + """ UPDATE "Invoices" SET "Ordinal" = 106 - "Ordinal" WHERE "Sequence" = 6"""
        );
        await AssertFails(ledger, "Entry 6 (publication 2016-10): invoice");

        tamperer.Everywhere("""UPDATE TABLE SET "Sequence" = "Sequence" + 100 WHERE "Sequence" IN (4, 5)""");
        tamperer.Everywhere("""UPDATE TABLE SET "Sequence" = 109 - "Sequence" WHERE "Sequence" > 100""");
        await AssertFails(ledger, "Entry 4 (run 2016-10) has been altered or moved.");

        tamperer.Everywhere("""DELETE FROM TABLE WHERE "Sequence" = 3""");
        await AssertFails(ledger, "Entry 3 is missing.");
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task Only_a_hash_kept_elsewhere_shows_a_ledger_cut_short_or_rewritten(Provider provider)
    {
        using var ledger = await Corrected(provider);
        using var tamperer = new Tamperer(ledger);
        var hashes = (await ledger.Do("log")).Rows("entries", "hash");
        await ledger.Do("verify", "--head", hashes[5].ToUpperInvariant());
        (await ledger.Run("verify", "--head", hashes[5][..12])).Refused("64 hexadecimal digits");

        tamperer.Everywhere("""DELETE FROM TABLE WHERE "Sequence" > 3""");
        await ledger.Do("verify", "--head", hashes[2]);
        Assert.Contains(
            "cut short or rewritten",
            (await ledger.Run("verify", "--head", hashes[5])).Exited(1).Output,
            StringComparison.Ordinal
        );

        tamperer.Execute("""UPDATE "Entries" SET "Actor" = 'somebody else' WHERE "Sequence" = 1""");
        tamperer.Reseal();
        Assert.Equal(3, await ledger.Verified());
        (await ledger.Run("verify", "--head", hashes[2])).Exited(1);
    }

    [Theory, On(Sqlite), On(PostgreSql), On(SqlServer)]
    public async Task A_forgery_with_good_hashes_must_still_replay_and_match_its_invoices(Provider provider)
    {
        using var ledger = await Corrected(provider);
        using var tamperer = new Tamperer(ledger);
        tamperer.Execute("""UPDATE "Invoices" SET "InterestCents" = 0 WHERE "Number" = 6""");
        tamperer.Reseal();
        await AssertFails(ledger, "Invoice INV-000006 to BETA is missing, or is not what 2016-10 version 2 comes to.");

        tamperer.Execute("""UPDATE "Facts" SET "Cells" = REPLACE("Cells", '"600"', '"60"')""");
        tamperer.Reseal();
        await AssertFails(
            ledger,
            "2016-10 version 1 (run 2) does not replay: statements.csv, ALPHA, capacity_cost_refund: -105625.00 became"
        );
        Assert.NotEmpty(
            (await ledger.Run("replay", "2016-10", "--version", "1", "--format", "json")).Exited(1).Json.Rows("differences")
        );
    }

    [Theory]
    [InlineData("UPDATE Readings SET Month = Month + 0.5", "wrong type in Readings.Month")]
    [InlineData("UPDATE Invoices SET TotalCents = TotalCents || ' cents'", "wrong type in Invoices.TotalCents")]
    [InlineData("UPDATE Facts SET RowKey = CAST(RowKey AS BLOB)", "wrong type in Facts.RowKey")]
    [InlineData("UPDATE Readings SET Facility = Facility || char(0) || 'x'", "Entry 1 ")]
    [InlineData("UPDATE Facts SET Line = Line + 4294967296", "Entry 1 ")]
    [InlineData("DROP TABLE Invoices", "no such table: Invoices")]
    [InlineData("ALTER TABLE Runs DROP COLUMN Caps", "Caps")]
    public async Task What_only_SQLite_allows_is_found(string sql, string words)
    {
        using var ledger = CopyOf(Fixture);
        ledger.Database.Execute(sql);
        await AssertFails(ledger, words);
    }

    [Fact]
    public async Task A_file_cut_short_is_found()
    {
        using var ledger = CopyOf(Fixture);
        var bytes = File.ReadAllBytes(ledger.Location);
        File.WriteAllBytes(ledger.Location, bytes[..(bytes.Length / 2)]);

        await AssertFails(ledger, "corrupt");
        Assert.Contains("The ledger is damaged", (await ledger.Run("runs")).Exited(3).Errors, StringComparison.Ordinal);
    }

    private static async Task AssertFails(TestLedger ledger, string words, string damage = "")
    {
        var verified = await ledger.Run("verify");
        Assert.True(
            verified.ExitCode == 1 && verified.Output.Contains(words, StringComparison.Ordinal),
            $"{damage}: exit {verified.ExitCode}, and no \"{words}\" in {verified.Output}{verified.Errors}"
        );
    }
}
