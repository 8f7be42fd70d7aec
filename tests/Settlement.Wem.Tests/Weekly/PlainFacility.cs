using static Settlement.Wem.Tests.Weekly.Plain;

namespace Settlement.Wem.Tests.Weekly;

/// <summary>A facility's quantities in each Trading Interval, and its prices.</summary>
internal sealed class PlainFacility
{
    private readonly PlainModel model;
    private readonly Dictionary<DateTime, decimal> readings;
    private readonly List<DateTime> asked;
    private readonly Func<DateTime, List<PlainComponent>> partsOn;
    private readonly Func<DateTime, (decimal Cafo, decimal Credits)> totalsOn;
    private readonly Func<DateTime, decimal> max2On;

    public PlainFacility(PlainModel model, string code)
    {
        (this.model, Code) = (model, code);
        readings = Rows("metering").ToDictionary(row => row.Time("interval").Value, row => row.Number("mwh"));
        asked =
        [
            .. from row in Rows("dispatch")
            where row.Number("instructed_mw") > 0
            from n in Enumerable.Range(0, (int)(row.End - row.Start).TotalMinutes / 30)
            select row.Start.AddMinutes(30 * n),
        ];
        partsOn = Remembered<DateTime, List<PlainComponent>>(day =>
            [.. Rows("components").Where(row => row.IsOn(day)).Select(row => model.Component(row["component"]))]
        );
        CreditsOn = Remembered<DateTime, decimal>(day => Credits(day, null));
        totalsOn = Remembered<DateTime, (decimal, decimal)>(TotalsOf);
        max2On = Remembered<DateTime, decimal>(Max2);
        Mean = Remembered<DateTime, Duty>(t => MeanOf(t, dayAhead: false));
        RealTime = Remembered<DateTime, decimal>(RealTimeShortfalls);
    }

    public string Code { get; }

    public Func<DateTime, decimal> CreditsOn { get; }

    /// <summary>The means of a Trading Interval.</summary>
    public Func<DateTime, Duty> Mean { get; }

    /// <summary>NIS + ESR + Offer.</summary>
    public Func<DateTime, decimal> RealTime { get; }

    public PlainRow On(DateTime day) => Rows("registrations").FirstOrDefault(row => row.IsOn(day));

    public string Status(DateTime day) => On(day)["status"] ?? "operating";

    public bool IsDsp(DateTime day) => On(day)["class"] == "dsp";

    public bool IsDispatchable(DateTime day) => On(day)["class"] is "scheduled" or "semi_scheduled";

    public bool LacksReading(DateTime day) =>
        CreditsOn(day) > 0
        && Status(day) != "unregistered"
        && (IsDsp(day) || IsDispatchable(day))
        && !HalfHours(day).All(readings.ContainsKey);

    public decimal AnnualPrice(DateTime day) =>
        On(day)["price_basis"] switch
        {
            "fixed" => On(day).Number("fixed_price"),
            "transitional" => model.TransitionalPrice(day),
            _ => model.Price(day),
        };

    public decimal DailyPrice(DateTime day) => AnnualPrice(day) / 12 / DaysInMonth(day);

    public Duty At(DateTime i, bool dayAhead = false)
    {
        var sum = default(Duty);
        foreach (var part in partsOn(DayOf(i)))
        {
            var duty = part.At(i, dayAhead);
            sum = new Duty(sum.Rcoq + duty.Rcoq, sum.Cafo + duty.Cafo, sum.Capo + duty.Capo);
        }

        return sum;
    }

    public Duty MeanOf(DateTime t, bool dayAhead)
    {
        var six = FiveMinutes(t).Select(i => At(i, dayAhead)).ToList();
        return new Duty(six.Average(each => each.Rcoq), six.Average(each => each.Cafo), six.Average(each => each.Capo));
    }

    public decimal PayableCapo(DateTime t) =>
        Mean(t).Capo == 0 ? 0 : FiveMinutes(t).Average(i => partsOn(DayOf(t)).Sum(part => part.PayableCapo(i)));

    public decimal Deficit(DateTime t)
    {
        var day = DayOf(t);
        model.Note($"{On(day)["class"]} {Status(day)}");
        model.Note(On(day)["price_basis"] ?? "floating");
        if (Status(day) != "operating")
        {
            return CreditsOn(day);
        }

        if (IsDsp(day))
        {
            return model.Note(
                "DSP deficit",
                Positive(DspObligation(t) - Positive(On(day).Number("relevant_demand_mw") - On(day).Number("min_load_mw")))
            );
        }

        return IsDispatchable(day)
            ? Math.Min(Mean(t).Rcoq, Mean(t).Cafo + RealTime(t))
                + model.Note("payable CAPO", PayableCapo(t))
                + model.Note("level of a dispatchable facility", Level(day, Credits(day, "intermittent")))
            : model.Note("level of a non-scheduled facility", Level(day, CreditsOn(day)));
    }

    public decimal Rate(DateTime t, decimal dynamic)
    {
        var day = DayOf(t);
        var (monthly, credits, days) = (AnnualPrice(day) / 12, CreditsOn(day), DaysInMonth(day));
        var (y, floor) = (monthly / (48 * days), 1m);
        if (Status(day) == "operating" && IsDsp(day))
        {
            y = AnnualPrice(day) / 400;
        }
        else if (Status(day) == "operating")
        {
            var e = IsDispatchable(day) && model.InWindow(t) ? Credits(day, "storage") : 0;
            model.Note("hybrid in its window", e > 0 && e < credits);
            y = monthly * ((e / (8 * days)) + ((credits - e) / (48 * days))) / credits;
            floor = RollingFloor(t);
        }

        model.Note("factor at ceiling", dynamic > 6);
        model.Note("factor on slope", dynamic < 6 && dynamic > floor);
        model.Note("rolling floor raised", dynamic < floor && floor is > 0.25m and < 1);
        model.Note("rolling floor above 1", dynamic < floor && floor > 1);
        return Math.Min(6, Math.Max(dynamic, floor)) * y;
    }

    public decimal Spare(DateTime t)
    {
        var day = DayOf(t);
        if (Status(day) == "unregistered" || On(day)["class"] == "non_scheduled")
        {
            return 0;
        }

        return IsDsp(day)
            ? Positive(Math.Min(DspObligation(t), (2 * readings[t]) - On(day).Number("min_load_mw")))
            : Positive(Mean(t).Rcoq - Mean(t).Cafo - (2 * readings[t]));
    }

    public decimal DspShortfall(DateTime t)
    {
        var ask = Rows("dispatch").Where(row => row.Covers(t)).Sum(row => row.Number("instructed_mw"));
        return IsDsp(DayOf(t)) && DspObligation(t) > 0
            ? model.Note(
                "DSP shortfall",
                Positive(
                    Math.Min(DspObligation(t), ask) - Positive(On(DayOf(t)).Number("relevant_demand_mw") - (2 * readings[t]))
                )
            )
            : 0;
    }

    /// <summary>Its share of the rebates if its caps allow.</summary>
    public decimal Share(DateTime t)
    {
        var day = DayOf(t);
        if (Status(day) == "unregistered" || On(day)["class"] == "non_scheduled")
        {
            return 0;
        }

        var window = Enumerable.Range(0, 1440).Select(n => t.AddMinutes(-30 * n));
        var hasRun = IsDsp(day)
            ? asked.Exists(each => each <= t && each > t.AddDays(-30))
            : window.Any(each => readings.GetValueOrDefault(each) > 0);
        var share = IsDsp(day) ? Spare(t) : Positive(Mean(t).Rcoq - Mean(t).Cafo);
        model.Note($"{(IsDsp(day) ? "DSP" : "generator")} {(hasRun ? "has" : "has not")} run", share > 0);
        return hasRun ? Tidy(share) : 0;
    }

    private IEnumerable<PlainRow> Rows(string dataset) => model.Input.Where(dataset, "facility", Code);

    private decimal Credits(DateTime day, string technology) =>
        Rows("components")
            .Where(row => row.IsOn(day) && (technology is null || row["technology"] == technology))
            .Sum(row => row.Number("credits_mw"));

    private decimal RealTimeShortfalls(DateTime t)
    {
        var (notInService, charge, unoffered) = (0m, 0m, 0m);
        foreach (var i in FiveMinutes(t))
        {
            var (duty, row) = (At(i), Rows("real-time").FirstOrDefault(each => each.Covers(i)));
            notInService += Positive(Math.Min(duty.Rcoq - duty.Cafo, row?.Maybe("not_in_service_mw") ?? 0));
            charge += partsOn(DayOf(t)).Sum(part => part.ChargeShortfall(i));
            unoffered += row?.Maybe("offered_mw") is { } offered ? Positive(duty.Rcoq - offered) : 0;
            model.Note("no offer", duty.Rcoq > 0 && row?["offered_mw"] is null);
        }

        var (nis, esr) = (model.Note("NIS", notInService / 6), model.Note("ESR", charge / 6));
        return nis + esr + model.Note("offer shortfall", Positive((unoffered / 6) - Mean(t).Cafo - nis - esr));
    }

    private decimal DspObligation(DateTime t)
    {
        var (day, row) = (DayOf(t), On(DayOf(t)));
        var isBusinessDay =
            day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday)
            && !model.Input.Where("holidays", "holiday", Date(day)).Any();
        if (
            Status(day) == "unregistered"
            || !isBusinessDay
            || t.TimeOfDay < row.Clock("available_from")
            || t.TimeOfDay >= row.Clock("available_to")
        )
        {
            return 0;
        }

        var isSpent =
            model.Note(
                "hours of the day spent",
                asked.Count(each => each < t && DayOf(each) == day) >= 2 * row.Number("hours_per_day")
            )
            || model.Note(
                "hours of the year spent",
                asked.Count(each => each < t && DayOf(each) >= October(day)) >= 2 * row.Number("hours_per_year")
            );
        return isSpent ? 0 : CreditsOn(day);
    }

    private decimal Level(DateTime day, decimal credits) =>
        On(day).Maybe("required_level_mw") is { } required
            ? Math.Min(
                credits,
                Positive(Math.Min(required - (2 * max2On(day)), required - (On(day).Maybe("reported_level_mw") ?? 0)))
            )
            : 0;

    private decimal Max2(DateTime day)
    {
        var since = Rows("registrations").Where(row => row["status"] is null or "operating").Min(row => row.From);
        return readings
            .Where(each => DayOf(each.Key) >= since && DayOf(each.Key) <= day)
            .Select(each => each.Value)
            .OrderDescending()
            .ElementAtOrDefault(1);
    }

    /// <summary>The 4,320 intervals are the end of one day, 89 whole days and the start of another.</summary>
    private decimal RollingFloor(DateTime t)
    {
        var (day, oldest) = (DayOf(t), t.AddDays(-90));
        var (cafo, credits) = (0m, 0m);
        foreach (var whole in Days(day.AddDays(-89), day.AddDays(-1)).Select(totalsOn))
        {
            (cafo, credits) = (cafo + whole.Cafo, credits + whole.Credits);
        }

        foreach (
            var each in HalfHours(DayOf(oldest)).Where(each => each > oldest).Concat(HalfHours(day).Where(each => each <= t))
        )
        {
            (cafo, credits) = (cafo + Mean(each).Cafo, credits + CreditsOn(DayOf(each)));
        }

        return 1 - (0.75m * (1 - (cafo / credits)));
    }

    private (decimal Cafo, decimal Credits) TotalsOf(DateTime day) =>
        CreditsOn(day) == 0 ? default : (HalfHours(day).SelectMany(FiveMinutes).Sum(i => At(i).Cafo) / 6, 48 * CreditsOn(day));
}
