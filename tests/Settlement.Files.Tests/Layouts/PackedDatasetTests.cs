using NodaTime;

namespace Settlement.Files.Tests.Layouts;

public sealed class PackedDatasetTests : IDisposable
{
    private static readonly Column[] Columns =
    [
        new("at", ColumnKind.Timestamp),
        new("unit", ColumnKind.Code),
        new("mw", ColumnKind.Power),
        new Column("price", ColumnKind.Dollars).Signed,
    ];
    private static readonly Dataset Packed = new("offers", "", Columns) { IsPacked = true };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Clean_and_untidy_rows_are_packed_alike_with_their_lines()
    {
        var batch = Read(
            Packed,
            "at,unit,mw,price\n2023-01-13T17:00-05:00,G1,1.5,-1200\n2023-01-13T17:00-05:00,G1,1.5,-1200\n\n13/1/2023 "
                + "5:00 PM -05:00, G1 ,1.5 MW,\"($1,200.00)\"\n"
        );

        var packed = batch.Tables.Single().Packed;
        Assert.Empty(batch.Problems);
        Assert.Equal(["2: 0 0 1500000 -1200000000", "3: 0 0 1500000 -1200000000", "5: 0 0 1500000 -1200000000"], Rows(packed));
        Assert.Equal([new Timestamp(new LocalDateTime(2023, 1, 13, 17, 0), Offset.FromHours(-5))], packed.Values(0));
    }

    [Fact]
    public void Equal_rows_that_differ_in_an_ignored_column_are_pointed_out()
    {
        var batch = Read(
            Packed,
            "at,unit,mw,price,block\n2023-01-13 17:00,G1,1,5,A\n2023-01-13 17:00,G1,2,5,B\n2023-01-13 17:00,G1,1,5,C\n"
        );

        Assert.Equal([("equal-rows-differ", 4)], batch.Problems.Select(problem => (problem.Code, problem.Origin.Line)));
    }

    [Fact]
    public void A_faulty_row_is_reported_and_not_packed()
    {
        var batch = Read(Packed, "at,unit,mw,price\n2023-01-13 17:00,G1,-1,5\n2023-01-32 17:00,G1,1,5\n2023-01-13 17:00,,1,5\n");

        Assert.Equal(
            [(2, "mw"), (3, "at"), (4, "unit")],
            batch.Problems.Errors.Select(error => (error.Origin.Line, error.Column))
        );
        Assert.Equal(0, batch.Tables.Single().Packed.Count);
    }

    [Theory]
    [InlineData("at", "2023-01-13 17:05", "2023-01-13T17:05:00")]
    [InlineData("at", "2023-01-13T17:05:00+05:30", "2023-01-13T17:05:00+05:30")]
    [InlineData("At (UTC)", "2023-01-13 24:00", "2023-01-14T00:00:00Z")]
    public void A_timestamp_stays_on_its_own_clock(string heading, string typed, string expected) =>
        Assert.Equal(
            expected,
            Read(new Dataset("offers", "", Columns), $"{heading},unit,mw,price\n{typed},G1,1,5\n")
                .Tables.Single()
                .Rows.Single()["at"]
                .ToString()
        );

    [Fact]
    public void A_column_that_may_be_blank_must_still_be_there()
    {
        var dataset = new Dataset("prices", "", Columns[0], Columns[1], Columns[3] with { MayBeBlank = true });

        Assert.Null(Read(dataset, "at,unit,price\n2023-01-13,G1,\n").Tables.Single().Rows.Single()["price"]);
        Assert.Contains(
            "also needs price",
            Read(dataset, "at,unit\n2023-01-13,G1\n").Problems.Errors.Single().Cause,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Integers_of_any_size_and_sign_come_back_as_they_went_in()
    {
        var (random, packed) = (new Random(1), new PackedRows(2));
        var rows = Enumerable
            .Range(0, 20_000)
            .Select(_ => new[] { random.NextInt64() >> random.Next(64), -random.NextInt64() >> random.Next(64) })
            .ToList();
        foreach (var (line, row) in rows.Index())
        {
            packed.Add(row, line);
        }

        Assert.Equal(rows.Select((row, line) => $"{line}: {row[0]} {row[1]}"), Rows(packed));
    }

    private static List<string> Rows(PackedRows packed)
    {
        var rows = new List<string>();
        packed.ForEach((cells, line) => rows.Add($"{line}: {string.Join(' ', cells.ToArray())}"));
        return rows;
    }

    private InputBatch Read(Dataset dataset, string text) =>
        new InputFiles(Tool.Markets, new Progress<Work>()).Read([scratch.Write("table.csv", text)], [dataset], new ReadOptions());
}
