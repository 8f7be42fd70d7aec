using System.CommandLine;
using Settlement.Cli.Output;
using Settlement.Wem.Documents;
using Settlement.Wem.Forecasting;

namespace Settlement.Cli.Commands;

internal static class ForecastCommand
{
    private const string PageFile = "forecast.html";

    public static Command Create(Session session)
    {
        var file = Arguments.One("FILE", "A load forecast, with the columns interval, load_mw and non_scheduled_mw.");
        var facility = Flags.Facility("Show this facility's factor and rate in each interval.");
        var publish = Flags.Switch("--publish", "Store it in the ledger, for the portal's public page and for exposure.");
        var (output, market) = (
            Flags.Out($"Where to write every interval and every facility's rate, and {PageFile}."),
            new MarketFlags(session)
        );
        return new Verb(
            "forecast",
            "Forecast spare capacity and the refund factor, from a load forecast and known outages.",
            "forecast load.csv",
            "forecast load.csv --publish"
        )
        {
            file,
            facility,
            publish,
            output,
            market.Options,
        }.Does(session, async parsed =>
        {
            using var destination = Destination.Open(parsed.GetValue(output));
            var made = await session.Send(
                new MakeForecast(parsed.GetRequiredValue(file), market.Source(parsed), parsed.GetValue(publish))
                {
                    Facility = parsed.GetValue(facility),
                }
            );
            var (forecast, rates) = (made.Forecast, Rates(made.Rates));
            var report = new Report().With(made.Warnings).Heading($"Forecast, {forecast.Span}");
            if (parsed.GetValue(facility) is null)
            {
                report
                    .Table(forecast.Table)
                    .Data(rates)
                    .Show("Refund rates, $ for each MW missing in an interval", RateRanges(made.Rates));
            }
            else
            {
                report.Table(rates).Data(forecast.Table);
            }

            report.Line(
                $"Spare capacity is least at {forecast.Tightest.Load.Interval}: {forecast.Tightest.Spare}. "
                    + "The dynamic factor is before each facility's floor and the ceiling."
            );
            return (forecast.Entry is null ? report : report.Stored(forecast.Entry, session)).Saved(
                destination,
                PageFile,
                stream => CyclePages.WriteForecast(forecast, stream)
            );
        });
    }

    private static Table Rates(IEnumerable<ForecastRate> rates) =>
        Table.Of(
            "rates",
            rates,
            ("facility", row => row.Facility),
            ("interval", row => row.Interval),
            ("factor", row => new Fixed(row.Factor, 6)),
            ("rate", row => new Fixed(row.Rate, 4))
        );

    private static Table RateRanges(IEnumerable<ForecastRate> rates) =>
        Table.Of(
            "",
            rates.GroupBy(row => row.Facility, row => row.Rate).OrderBy(own => own.Key, StringComparer.Ordinal),
            ("facility", own => own.Key),
            ("lowest", own => Money.Round(own.Min())),
            ("mean", own => Money.Round(own.Average())),
            ("highest", own => Money.Round(own.Max()))
        );
}
