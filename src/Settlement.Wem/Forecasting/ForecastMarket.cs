namespace Settlement.Wem.Forecasting;

/// <summary>A market whose months are metered throughout, by fact, by forecast or by assumption.</summary>
/// <param name="Assumed">The intervals that had neither metering nor a forecast. They take their month's mean net load.</param>
internal sealed record ForecastMarket(CapacityMarket Market, Rulebook Rulebook, IReadOnlyList<TradingInterval> Assumed)
{
    /// <param name="span">Every month that this touches is filled.</param>
    /// <param name="overMetering">If this is true, the forecast is used even in an interval that is metered.</param>
    public static ForecastMarket Of(
        CapacityMarket market,
        Rulebook rulebook,
        IntervalRange span,
        IEnumerable<LoadForecast> forecast,
        bool overMetering
    )
    {
        var loads = forecast.ToDictionary(row => row.Interval, row => row.NetLoad);
        var assumed = new List<TradingInterval>();
        foreach (var tradingMonth in span.Days.First.Month.Through(span.Days.Last.Month))
        {
            var month = new ForecastMonth(
                new MarketMonth(market, tradingMonth),
                SpareCapacity.Section.At(rulebook, tradingMonth)
            );
            var (known, unknown) = (new List<Megawatts>(), new List<int>());
            for (var t = 0; t < month.Intervals.Count; t++)
            {
                var isMetered = month.IsMetered(t);
                if (loads.TryGetValue(month.Intervals.Start + t, out var load) && (overMetering || !isMetered))
                {
                    month.Dispatch(t, load);
                    known.Add(load);
                }
                else if (isMetered)
                {
                    known.Add(month.NetLoad(t));
                }
                else
                {
                    unknown.Add(t);
                }
            }

            var mean = new Megawatts(Megawatts.Sum(known).Millionths / Math.Max(1, known.Count));
            unknown.ForEach(t => month.Dispatch(t, mean));
            assumed.AddRange(unknown.Select(t => month.Intervals.Start + t));
            market = month.ToMarket();
        }

        return new ForecastMarket(market, rulebook, assumed);
    }

    /// <summary>Adds an outage, and meets the same load without the capacity that it takes away.</summary>
    public ForecastMarket With(Outage outage)
    {
        var market = Market with
        {
            Facilities =
            [
                .. Market.Facilities.Select(facility =>
                    facility.Code == outage.Facility ? facility with { Outages = [.. facility.Outages, outage] } : facility
                ),
            ],
        };
        foreach (var tradingMonth in outage.Intervals.Days.First.Month.Through(outage.Intervals.Days.Last.Month))
        {
            var month = new ForecastMonth(
                new MarketMonth(market, tradingMonth),
                SpareCapacity.Section.At(Rulebook, tradingMonth)
            );
            month.DispatchAround(outage.Facility, outage.Intervals);
            market = month.ToMarket();
        }

        return this with
        {
            Market = market,
        };
    }

    /// <summary>Spare capacity, factors and rates, by the clauses that will settle the month.</summary>
    public RefundRates RatesIn(TradingMonth month)
    {
        var (laidOut, rules) = (new MarketMonth(Market, month), MonthRules.At(Rulebook, month));
        var cycle = Market.CycleOf(month.CapacityYear)
            ?? throw new RefusedException($"cycles has no row for Capacity Year {month.CapacityYear}, so {month} has no price.");
        return new RefundRates(
            laidOut,
            rules.Factor,
            new CapacityPrice(cycle, rules.Price).PerInterval(laidOut.Intervals),
            rules.Spare.InMarket(laidOut)
        );
    }
}
