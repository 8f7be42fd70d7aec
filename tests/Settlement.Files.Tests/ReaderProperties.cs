using System.IO.Compression;
using Settlement.Files.Writing;
using Settlement.Wem.Demo;
using Settlement.Wem.Input;

namespace Settlement.Files.Tests;

/// <summary>Each seed is a case of its own, so a failure names the seed that repeats it.</summary>
public sealed class ReaderProperties
{
    private const int MutationsForEachSeed = 40;
    private const string Punctuation = ",;\t\"\r\n#-.:/<>=0129eE \0";

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 20)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task A_market_saved_in_random_forms_reads_back_the_same(int seed)
    {
        var random = new Random(seed);
        var size = new GenerateMarket(Facilities: random.Next(5, 12), Participants: random.Next(3, 6), Months: 1, seed);
        var facts = await new GenerateMarketHandler(new Progress<Work>()).Handle(size, default);
        var day = size.First.FirstDay + random.Next(28);
        var tables = facts
            .Rows.GroupBy(row => row.Dataset)
            .Select(rows => FactFiles.TableOf(rows.Key, rows))
            .Append(FactFiles.Readings(WemDatasets.Metering, facts, new DayRange(day, day + 1)))
            .ToList();
        var (monthFirst, decimalComma) = (random.Next(2) == 0, random.Next(2) == 0);
        var typist = new Typist(random, monthFirst, decimalComma);

        var typed = Read.Files(
            new ReadOptions(
                monthFirst ? DateOrder.MonthFirst : DateOrder.DayFirst,
                decimalComma ? DecimalMark.Comma : DecimalMark.Point
            ),
            [.. tables.Select((table, i) => typist.Save(table, $"file{i}"))]
        );

        typed.Gives([.. tables.SelectMany(table => table.Rows).Select(Read.Line)]);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Damaged_bytes_give_a_result_or_a_refusal(int seed)
    {
        var random = new Random(seed);
        using var scratch = new Scratch();
        var input = scratch.WorkedExample();
        File.WriteAllLines(scratch["input/metering.csv"], File.ReadAllLines(scratch["input/metering.csv"]).Take(20));
        var files = Directory.GetFiles(input).Order(StringComparer.Ordinal).ToList();
        for (var i = 0; i < MutationsForEachSeed; i++)
        {
            var file = files[random.Next(files.Count)];
            var (extension, damaged) = Damaged(await File.ReadAllBytesAsync(file), random);
            string[] paths = [scratch.Write($"damaged{extension}", damaged), .. files.Where(other => other != file)];

            var outcome = await Task.Run(() => Tool.Run(["check", .. paths])).WaitAsync(TimeSpan.FromMinutes(2));

            Assert.True(
                outcome.ExitCode is 0 or 2,
                $"Mutation {i}, of {Path.GetFileName(file)} as {extension}: {outcome.Errors}"
            );
        }
    }

    [Theory]
    [InlineData("a.csv.gz")]
    [InlineData("a.zip")]
    public void No_damaged_byte_of_an_archive_changes_a_value_unnoticed(string name)
    {
        const string text = "month,participant,ircr_mw\n2016-10,ALPHA,1000\n";
        var sound = name == "a.zip" ? Saved.Zip(("a.csv", text)) : Saved.Gzip(text);
        for (var at = 0; at < sound.Length; at++)
        {
            var damaged = sound.ToArray();
            damaged[at] ^= 4;

            var read = Read.Files((name, damaged));

            Assert.True(
                read.Rows is ["2016-10,ALPHA,1000"] || read.Errors.Length > 0 || (read.Rows is [] && read.Warnings.Length > 0),
                $"Byte {at}"
            );
        }
    }

    private static (string Extension, byte[] Bytes) Damaged(byte[] csv, Random random)
    {
        return random.Next(8) switch
        {
            0 => (".csv.gz", Mutated(Saved.Gzip(csv), random)),
            1 => (".zip", Mutated(Saved.Zip(("a.csv", csv)), random)),
            2 => (".xlsx", Mutated(Workbook(), random)),
            3 or 4 => (".xlsx", WithPartMutated(Workbook(), random)),
            _ => (".csv", Mutated(csv, random)),
        };

        byte[] Workbook() =>
            Saved.Sheet(
                string.Concat(System.Text.Encoding.UTF8.GetString(csv).Split('\n').Select(line => Saved.Row(line.Split(','))))
            );
    }

    // Damage to a packed workbook is caught by its checksums, so this is what reaches the XML.
    private static byte[] WithPartMutated(byte[] workbook, Random random)
    {
        using var archive = new ZipArchive(new MemoryStream(workbook));
        var chosen = archive.Entries[Math.Min(random.Next(archive.Entries.Count * 2), archive.Entries.Count - 1)];
        return Saved.Zip([
            .. archive.Entries.Select(entry =>
            {
                using var part = new StreamReader(entry.Open());
                var bytes = Saved.Bytes(part.ReadToEnd());
                return (entry.FullName, (object)(entry == chosen ? Mutated(bytes, random) : bytes));
            }),
        ]);
    }

    private static byte[] Mutated(byte[] bytes, Random random)
    {
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Length > 0; edits--)
        {
            var at = random.Next(bytes.Length);
            var until = Math.Min(bytes.Length, at + random.Next(1, 30));
            var mark = (byte)Punctuation[random.Next(Punctuation.Length)];
            bytes = random.Next(8) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes[until..]],
                2 => [.. bytes[..until], .. bytes[at..]],
                3 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
                4 or 5 => [.. bytes[..at], mark, .. bytes[(at + 1)..]],
                _ => [.. bytes[..at], mark, .. bytes[at..]],
            };
        }

        return bytes;
    }
}
