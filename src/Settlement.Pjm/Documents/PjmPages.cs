using Settlement.Files.Charts;
using Settlement.Files.Documents;
using Settlement.Files.Writing;

namespace Settlement.Pjm.Documents;

/// <summary>The reports of Capacity Performance: a settled month, and an offer cap.</summary>
internal static class PjmPages
{
    private const int MostBars = 20;
    private const int MostTicks = 5;

    public static void Write(PjmResult result, Stream stream)
    {
        var tables = PjmTables.Of(result);
        var page = new HtmlPage($"Capacity Performance, {result.Month}")
            .Conclusion(Lead([result]))
            .Paragraph(
                "Amounts are in US dollars. Charges equal credits plus what is undistributed plus rounding. "
                    + "This report covers every resource: do not pass it to one seller."
            )
            .Figures(Table.OfOne("", PjmTables.Totals([result])));
        if (result.Intervals.Count == 0)
        {
            page.Write(stream);
            return;
        }

        if (result.ListsOwners)
        {
            page.Heading("Statements")
                .Paragraph("What the operator pays is positive.")
                .Table(PjmMarket.Form.WithTotal(result), hasTotal: true);
        }

        var largest = result
            .Resources.OrderByDescending(row => row.Net.Size)
            .Take(MostBars)
            .OrderByDescending(row => row.Net)
            .ToList();
        var count = result.Resources.Count;
        page.Heading("Resources")
            .Chart(
                new BarChart(
                    $"Credits less charges{(count > MostBars ? $": the largest {MostBars} of {Cell.Display(count)}" : "")}",
                    largest.ConvertAll(row => row.Resource),
                    [new Series("Net amount", [.. largest.Select(row => (double)row.Net.Dollars)])]
                )
            )
            .Folded("Each resource's amounts", tables[0])
            .Heading(Cell.Count(result.Intervals.Count, "Performance Assessment Interval"))
            .Chart(OverPais("Balancing ratio in each interval", result.Intervals, row => row.Ratio))
            .Chart(OverPais("Charges in each interval, in dollars", result.Intervals, row => row.Charges))
            .Folded("Each interval's totals", tables[2])
            .Write(stream);
    }

    public static void Write(OfferCap cap, OutputFolder folder) =>
        ResultFiles.Write(folder, "", [OfferTables.Caps(cap), OfferTables.Used(cap), OfferTables.Curve(cap)], stream =>
            Write(cap, stream)
        );

    private static void Write(OfferCap cap, Stream stream)
    {
        var (points, zone) = (OfferTables.ByHours(cap), OfferTables.Charted(cap));
        var page = new HtmlPage(
            $"Default offer cap{(cap.Rates.Year is { } year ? $" for {year}" : "")} under {cap.Rates.Rulebook}"
        )
            .Conclusion(
                $"The default offer cap{(zone.Zone is null ? "" : $" in {zone.Zone}")} is {cap.Default(zone.Rate)} for a MW "
                    + "for a day. "
                    + $"With the emergencies that are expected, a competitive offer would be {cap.Competitive(zone.Rate)}."
            )
            .Paragraph(
                "Caps and offers are in dollars for a MW for a day. "
                    + "The competitive offer is that of a resource with low avoidable costs, given the intervals expected."
            )
            .Figures(Table.OfOne("", OfferTables.Terms(cap)))
            .Table(OfferTables.Caps(cap))
            .Heading($"Against the hours of emergency expected{(zone.Zone is null ? "" : $", in {zone.Zone}")}")
            .Paragraph(
                "A rate that is reset to the hours expected leaves the cap at Net CONE times the balancing ratio. "
                    + "With the rate held, the competitive level falls with the hours."
            )
            .Chart(
                new LineChart(
                    "Offer cap, $ for a MW for a day, against expected hours",
                    [Line("Rate reset", point => point.CapIfReset.Dollars), Line("Rate held", point => point.CapIfHeld.Dollars)]
                )
            )
            .Chart(
                new LineChart(
                    "Charge rate, $ for a MWh, against expected hours",
                    [Line("Rate reset", point => point.Reset.PerMegawattHour), Line("Rate held", _ => zone.Rate.PerMegawattHour)]
                )
            )
            .Folded("The figures of both charts", OfferTables.Curve(cap));
        if (cap.Used.Count > 0)
        {
            page.Heading("The years before the auction")
                .Table(OfferTables.Years(cap))
                .Folded($"The {Cell.Count(cap.Used.Count, "interval")} used", OfferTables.Used(cap));
        }

        page.Write(stream);

        Series Line(string name, Func<HoursPoint, decimal> value) =>
            new(name, [.. points.Select(point => (double)value(point))])
            {
                Positions = [.. points.Select(point => (double)point.Hours)],
            };
    }

    public static string Lead(IReadOnlyList<PjmResult> results)
    {
        var intervals = results.Sum(result => result.Intervals.Count);
        if (intervals == 0)
        {
            return "There was no emergency, so nothing is charged or credited.";
        }

        return $"Over {PjmTime.Length(intervals)} of emergency, {results.Total(result => result.Charges)} is charged to "
            + $"{Resources(row => row.Charge)} that gave less than was expected, "
            + $"and {results.Total(result => result.Credits)} is paid to {Resources(row => row.Credit)} that gave more.";

        string Resources(Func<ResourceAmount, Money> amount) =>
            Cell.Count(
                results
                    .SelectMany(result => result.Resources)
                    .Where(row => !amount(row).IsZero)
                    .DistinctBy(row => row.Resource)
                    .Count(),
                "resource"
            );
    }

    /// <summary>The PAIs stand side by side, whatever time lies between them.</summary>
    private static LineChart OverPais(string title, IReadOnlyList<PaiTotals> pais, Func<PaiTotals, decimal> value) =>
        new(
            title,
            [new Series(title, [.. pais.Select(pai => (double)value(pai))]) { IsStep = true }],
            [
                .. pais.Index()
                    .Chunk((pais.Count + MostTicks - 1) / MostTicks)
                    .Select(some => new Tick(some[0].Index, some[0].Item.Interval.ToString()[5..16])),
            ]
        );
}
