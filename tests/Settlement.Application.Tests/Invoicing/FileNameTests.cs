namespace Settlement.Application.Tests.Invoicing;

public sealed class FileNameTests
{
    [Fact]
    public void A_plain_code_is_kept() => Assert.Equal("2016-10-draft-ALPHA_POWER-2", NameOf("ALPHA_POWER-2"));

    [Fact]
    public void Any_codes_give_safe_names_that_differ_even_where_case_is_ignored()
    {
        var random = new Random(5);
        string[] pieces = ["A", "_", "/", "\\", "..", ".", ":", " ", "*", "電", "é", "\0", "CON", new('X', 39)];
        var codes = Enumerable.Range(0, 2_000).Select(_ => string.Concat(random.GetItems(pieces, random.Next(1, 5)))).ToList();

        // A code may also be spelt as the name that another was given.
        codes =
        [
            .. codes
                .Concat(codes.Select(code => NameOf(code)["2016-10-draft-".Length..]))
                .Distinct(StringComparer.OrdinalIgnoreCase),
        ];
        var names = codes.ConvertAll(NameOf);

        Assert.All(names, name => Assert.Matches(@"^2016-10-draft-[A-Za-z0-9_-]{1,40}(\.[0-9a-f]{16})?\z", name));
        Assert.Equal(codes.Count, names.Distinct(StringComparer.OrdinalIgnoreCase).Count());
    }

    private static string NameOf(string code) =>
        new InvoiceDocument(
            null,
            TradingMonth.Of(2016, 10),
            "",
            "",
            null,
            null,
            new Statement(code, [], []),
            null,
            null,
            null
        ).FileName;
}
