using System.Runtime.CompilerServices;
using Settlement.Application.Tables;
using Settlement.Domain.Amounts;

namespace Settlement.Domain.Tests.Scenarios;

/// <summary>A settled month, in plain dollars for a test to assert.</summary>
internal sealed record Settled(MonthResult Result, IReadOnlyList<string> Warnings)
{
    public MarketTotals Totals => Result.Totals;

    public decimal this[string participant, StatementLine line] => Statement(participant)[line].Dollars;

    public Statement Statement(string participant) => Result.Statements.Single(row => row.Participant == participant);

    public decimal Deficit(string facility) => Facility(facility).DeficitRefund.Dollars;

    public decimal Shortfall(string facility) => Facility(facility).ShortfallRefund.Dollars;

    public decimal Rebate(string facility) => Facility(facility).Rebate.Dollars;

    /// <summary>The participant's Capacity Cost Refund, as a positive amount.</summary>
    public decimal Refund(string participant) => -this[participant, StatementLine.CapacityCostRefund];

    public decimal Spare(string at) => Interval(at).Spare.Value;

    public decimal Pool(string at) => Math.Round(Interval(at).Refunds, 10);

    public IntervalResult Interval(string at) => Result.Intervals.Single(row => row.Interval == Engine.Interval(Dates.At(at)));

    /// <summary>Compares the month, laid out as statements without their zero lines, with the test's snapshot.</summary>
    public Task MatchesSnapshot([CallerFilePath] string sourceFile = "") =>
        Verifier.Verify(string.Join('\n', Text()), sourceFile: sourceFile).UseDirectory("Snapshots").DisableDiff();

    private static IEnumerable<string> Block(string heading, IEnumerable<(string Name, Money Amount)> lines) =>
        lines.Where(line => !line.Amount.IsZero).Select(line => $"  {line.Name,-30}{Cell.Display(line.Amount),16}").ToList() is { Count: > 0 } shown ? ["", heading, .. shown] : [];

    private FacilityAmount Facility(string code) => Result.Facilities.Single(row => row.Facility == code);

    private IEnumerable<string> Text() =>
    [
        $"Trading Month {Result.Month}",
        .. Result.Statements.SelectMany(row => Block(
            $"Statement of {row.Participant}", [.. ResultTables.LineNames.Select(Cell.Heading).Zip(row.Amounts), ("Settlement amount", row.SettlementAmount)])),
        .. Block("Facilities", Result.Facilities.SelectMany(row => new[]
        {
            ($"{row.Facility} deficit refund", row.DeficitRefund), ($"{row.Facility} shortfall refund", row.ShortfallRefund), ($"{row.Facility} rebate", row.Rebate),
        })),
        .. Block("Market", ResultTables.Market(Totals).Rows.Select(row => (Cell.Heading((string)row[0]), (Money)row[1]))),
        .. Warnings.Select(warning => $"\nWarning: {warning}"),
    ];
}
