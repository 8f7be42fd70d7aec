using System.CommandLine;

namespace Settlement.Cli.Commands;

internal static class PerformanceCommands
{
    public static Command Create(Session session) =>
        new Verb(
            "performance",
            "Work out PJM's Capacity Performance: rates, the offer cap and the settlement of emergencies.",
            "performance demo winter",
            "performance rates --net-cone 300 --intervals 60"
        )
        {
            PerformanceOfferCommands.Rates(session),
            PerformanceOfferCommands.Cap(session),
            PerformanceOfferCommands.Offers(session),
            PerformanceSettleCommands.Settle(session),
            PerformanceSettleCommands.Explain(session),
            PerformanceDemoCommand.Create(session),
        };
}
