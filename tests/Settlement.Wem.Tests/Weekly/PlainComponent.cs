using static Settlement.Wem.Tests.Weekly.Plain;

namespace Settlement.Wem.Tests.Weekly;

internal readonly record struct Duty(decimal Rcoq, decimal Cafo, decimal Capo);

/// <summary>A component's obligation and outages in each Dispatch Interval, and its count of planned outages.</summary>
internal sealed class PlainComponent
{
    private readonly PlainModel model;
    private readonly string code;
    private readonly Func<DateTime, Terms> termsOn;
    private readonly Func<DateTime, decimal> countOn;
    private readonly Func<DateTime, bool> isExemptOn;

    public PlainComponent(PlainModel model, string code)
    {
        (this.model, this.code) = (model, code);
        termsOn = Remembered<DateTime, Terms>(TermsOn);
        countOn = Remembered<DateTime, decimal>(CountOn);
        isExemptOn = Remembered<DateTime, bool>(IsExemptOn);
    }

    private PlainInput Input => model.Input;

    public PlainRow RowOn(DateTime day) => Input.Where("components", "component", code).FirstOrDefault(row => row.IsOn(day));

    public Duty At(DateTime i, bool dayAhead = false)
    {
        var day = DayOf(i);
        if (termsOn(day) is not { } terms)
        {
            return default;
        }

        var obliged = terms.Credits;
        if (!dayAhead && model.Note("hot day", terms.IsHot))
        {
            obliged = obliged * terms.Row.Number("capacity_at_45_mw") / terms.Row.Number("capacity_at_41_mw");
        }

        if (terms.IsStorage && (!model.InWindow(i) || (!dayAhead && IsExcused("storage_direction"))))
        {
            obliged = 0;
        }

        var (before, forced, planned) = (terms.Max, 0m, 0m);
        foreach (var outage in terms.Outages)
        {
            if (
                !outage.Covers(i)
                || (dayAhead && model.Note("outage after the cutoff", outage.Time("submitted") >= day.AddHours(8 - 24)))
            )
            {
                continue;
            }

            var q = before - outage.Number("remaining_mw");
            model.Note("negative Q", q < 0);
            before -= q;
            forced += outage["kind"] == "forced" ? q : 0;
            planned += outage["kind"] == "planned" ? q : 0;
        }

        var cafo = Positive(forced - (terms.Max - obliged));
        var capo = Positive(planned - Positive(terms.Max - obliged - forced));
        model.Note("CAFO above base", cafo > obliged);
        model.Note("forced and planned together", cafo > 0 && capo > 0);
        return new Duty(IsExcused("commissioning_test") ? 0 : Positive(obliged - capo), cafo, capo);

        bool IsExcused(string reason) =>
            terms.Exemptions.Count > 0
            && model.Note(reason, terms.Exemptions.Exists(row => row["reason"] == reason && row.Covers(i)));
    }

    public decimal PayableCapo(DateTime i) => At(i).Capo is > 0 and var capo && !isExemptOn(DayOf(i)) ? capo : 0;

    public decimal ChargeShortfall(DateTime i)
    {
        if (termsOn(DayOf(i)) is not { IsStorage: true } terms)
        {
            return 0;
        }

        var (duty, level) = (At(i), Input.Where("charge-levels", "component", code).FirstOrDefault(row => row.Covers(i)));
        model.Note("no charge level", level is null && duty.Rcoq > 0);
        return level is null
            ? 0
            : Positive(
                duty.Rcoq - duty.Cafo - (12 * Positive(level.Number("charge_mwh") - (terms.Row.Maybe("min_charge_mwh") ?? 0)))
            );
    }

    /// <summary>Null on a day with no obligation.</summary>
    private Terms TermsOn(DateTime day)
    {
        if (RowOn(day) is not { } row || row["technology"] is "intermittent" or "dsp" || row.Number("credits_mw") == 0)
        {
            return null;
        }

        var facility = row["facility"];
        var registration = Input.Where("registrations", "facility", facility).FirstOrDefault(each => each.IsOn(day));
        if (registration?["class"] is not ("scheduled" or "semi_scheduled") || registration["status"] == "unregistered")
        {
            return null;
        }

        return new Terms(
            row,
            row.Number("credits_mw"),
            row.Number("max_capacity_mw"),
            row["technology"] == "storage",
            Input.Where("temperatures", "facility", facility).Any(each => each["day"] == Date(day) && each.Number("max_c") > 41),
            [
                .. Input
                    .Where("component-outages", "component", code)
                    .Where(IsToday)
                    .OrderBy(each => each.Time("submitted"))
                    .ThenBy(each => each["outage"], StringComparer.Ordinal),
            ],
            [.. Input.Where("exemptions", "facility", facility).Where(IsToday)]
        );

        bool IsToday(PlainRow each) => each.End > day.AddHours(8) && each.Start < day.AddHours(32);
    }

    private decimal CountOn(DateTime day)
    {
        if (Input.Where("outage-counts", "component", code).FirstOrDefault(row => row["day"] == Date(day)) is { } given)
        {
            model.Note("count given in place of one worked out", day >= MarketStart && termsOn(day)?.Outages.Count > 0);
            return given.Number("count");
        }

        if (day < MarketStart || termsOn(day) is not { } terms)
        {
            return 0;
        }

        var capo = HalfHours(day).Sum(t => FiveMinutes(t).Average(i => At(i).Capo));
        return capo > 0 && isExemptOn(day) ? capo / terms.Credits : 0;
    }

    private bool IsExemptOn(DateTime day)
    {
        var isStorage = termsOn(day).IsStorage;
        var isExempt = Tidy(Days(day.AddDays(-1000), day.AddDays(-1)).Sum(countOn)) < (isStorage ? 1400 : 8400);
        model.Note($"limit of {(isStorage ? "storage" : "other plant")} crossed", !isExempt && countOn(day.AddDays(-1)) > 0);
        model.Note(
            "exempt again as counts age",
            isExempt && Tidy(Days(day.AddDays(-1001), day.AddDays(-2)).Sum(countOn)) >= (isStorage ? 1400 : 8400)
        );
        return isExempt;
    }

    private sealed record Terms(
        PlainRow Row,
        decimal Credits,
        decimal Max,
        bool IsStorage,
        bool IsHot,
        List<PlainRow> Outages,
        List<PlainRow> Exemptions
    );
}
