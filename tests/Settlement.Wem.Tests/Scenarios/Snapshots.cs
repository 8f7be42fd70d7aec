using System.Runtime.CompilerServices;

namespace Settlement.Wem.Tests.Scenarios;

internal static class Snapshots
{
    /// <summary>Compares the month, laid out as statements without their zero lines, with the test's snapshot.</summary>
    public static Task MatchesSnapshot(this Settled month, [CallerFilePath] string sourceFile = "") =>
        Verifier
            .Verify(string.Join('\n', Text(month.Result, month.Warnings)), sourceFile: sourceFile)
            .UseDirectory("Snapshots")
            .DisableDiff();

    private static IEnumerable<string> Block(string heading, IEnumerable<(string Name, Money Amount)> lines) =>
        lines.Where(line => !line.Amount.IsZero).Select(line => $"  {line.Name, -30}{Cell.Display(line.Amount), 16}").ToList()
            is { Count: > 0 } shown
            ? ["", heading, .. shown]
            : [];

    private static IEnumerable<string> Text(MonthResult result, IEnumerable<string> warnings) =>
        [
            $"Trading Month {result.Month}",
            .. result.Statements.SelectMany(row =>
                Block(
                    $"Statement of {row.Participant}",
                    [
                        .. WemMarket.Form.Lines.Select(Keyword.Of).Select(Cell.Heading).Zip(row.Amounts),
                        ("Settlement amount", row.SettlementAmount),
                    ]
                )
            ),
            .. Block(
                "Facilities",
                result.Facilities.SelectMany(row =>
                    new[]
                    {
                        ($"{row.Facility} deficit refund", row.DeficitRefund),
                        ($"{row.Facility} shortfall refund", row.ShortfallRefund),
                        ($"{row.Facility} rebate", row.Rebate),
                    }
                )
            ),
            .. Block(
                "Market",
                ResultTables.Market(result.Totals).Rows.Select(row => (Cell.Heading((string)row[0]), (Money)row[1]))
            ),
            .. warnings.Select(warning => $"\nWarning: {warning}"),
        ];
}
