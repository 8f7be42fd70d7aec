using MediatR;
using Settlement.Wem;
using Settlement.Wem.Amounts;
using Settlement.Wem.Demo;
using Settlement.Wem.Input;
using Settlement.Wem.Weekly;
using Settlement.Wem.Weekly.Amounts;
using Settlement.Wem.Weekly.Demo;
using Settlement.Wem.Weekly.Input;

namespace Settlement.Cli.Commands;

/// <summary>What differs between the monthly demo and the weekly one.</summary>
/// <param name="Correct">Gives the row of <paramref name="Outages"/> that corrects the first period.</param>
/// <param name="Refunds">The statement's line of refunds.</param>
/// <param name="RunFlags">What the suggested run from files adds, to show something that the ledger does not.</param>
internal sealed record DemoPlan(
    IMarketFiles Market,
    IRequest<Facts> Generate,
    TradingPeriod First,
    TradingPeriod Last,
    Dataset Outages,
    Func<Facts, Row> Correct,
    Func<TradingPeriod, TradingDay> InvoiceDay,
    Enum Refunds,
    string RunFlags
)
{
    public string Correction => $"correction/{Outages.Name}.csv";

    public static DemoPlan Of(GenerateMarket size) =>
        new(
            WemMarket.Instance,
            size,
            size.First,
            size.Last,
            WemDatasets.Outages,
            facts => DemoCorrection.Of(facts, size.First),
            month => (month + 2).Days.First + 7,
            StatementLine.CapacityCostRefund,
            "--rules pre-rc-2013-20"
        );

    /// <summary>A week is invoiced four weekdays after its meter data is due, which is on the 17th day after it.</summary>
    public static DemoPlan Of(GenerateWeeks size) =>
        new(
            WeeklyWem.Instance,
            size,
            size.First,
            size.Last,
            WeekDatasets.Outages,
            facts => DemoCorrection.OfWeek(facts, size.First),
            week => week.Days.Last + 23,
            WeekLine.CapacityCostRefund,
            "--out out"
        );
}
