using System.CommandLine;
using Settlement.Wem;
using Settlement.Wem.Forecasting;

namespace Settlement.Cli.Commands;

internal static class ExposureCommand
{
    public static Command Create(Session session)
    {
        var start = Flags.Value<TradingInterval>(
            "--start",
            "T",
            ColumnKind.Interval,
            "When it trips, in market time on the half hour.",
            required: true
        );
        var hours = Flags.Value<decimal>("--hours", "N", ColumnKind.Number, "For how long it is out.", required: true);
        var (facility, size) = (
            Flags.Facility("The facility that trips.", required: true),
            Flags.Power("--mw", "The sent-out capacity lost. The default is all of it.")
        );
        var forecast = Flags.Text(
            "--forecast",
            "FILE",
            "A load forecast. The default is the metering, and where there is none, the published forecast."
        );
        var market = new MarketFlags(session);
        return new Verb(
            "exposure",
            "Show what a forced outage would cost, in refunds and in rebates forgone. Nothing is stored.",
            "exposure --facility ACACIA_COAL1 --start '2016-10-25 12:00' --hours 6",
            "exposure --facility ACACIA_COAL1 --start '2016-11-01 12:00' --hours 6 --mw 50 --forecast load.csv"
        )
        {
            facility,
            start,
            hours,
            size,
            forecast,
            market.Options,
        }.Does(session, async parsed =>
        {
            var exposure = await session.Send(
                new AssessExposure(
                    parsed.GetRequiredValue(facility),
                    parsed.GetValue(start),
                    parsed.GetValue(hours),
                    parsed.GetValue(size),
                    market.Source(parsed)
                )
                {
                    ForecastPath = parsed.GetValue(forecast),
                }
            );
            var outage = exposure.Outage;
            var report = new Report()
                .With(exposure.Warnings)
                .Heading(
                    $"What it costs {exposure.Owner} if {outage.Facility} loses {outage.Quantity}, {outage.Intervals}, $ "
                        + "before GST"
                )
                .Field("facility", outage.Facility)
                .Field("participant", exposure.Owner)
                .Field("start", outage.Intervals.Start)
                .Field("end", outage.Intervals.End)
                .Field("mw", outage.Quantity)
                .Record(exposure.Headline)
                .Data(exposure.IntervalTable)
                .Heading("The annual caps afterwards, and the days of such an outage that would use them up")
                .Table(exposure.CapTable);
            return exposure.Intervals.Count <= WemTime.IntervalsPerDay
                ? report.Show("Each interval", exposure.IntervalTable)
                : report.Line("For each interval, add: --format csv");
        });
    }
}
