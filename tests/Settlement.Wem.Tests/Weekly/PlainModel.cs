using System.Globalization;
using static Settlement.Wem.Tests.Weekly.Plain;

namespace Settlement.Wem.Tests.Weekly;

/// <summary>What a day's Trading Intervals add up to, before any rounding.</summary>
internal sealed class PlainDay
{
    /// <summary>By the name of an amount, and the code of a facility or participant.</summary>
    public Dictionary<(string Amount, string Code), decimal> Sums { get; } = [];

    public List<string> Intervals { get; } = [];

    public decimal this[string amount, string code = ""]
    {
        get => Sums.GetValueOrDefault((amount, code));
        set => Sums[(amount, code)] = value;
    }
}

/// <summary>
/// The weekly rules as plain loops over every interval. It shares no type, constant or reader with the product, so that the two
/// can only agree by both following the rules. This part has the prices, refunds, caps and rebates.
/// </summary>
internal sealed class PlainModel
{
    private static readonly decimal[] Inflation = [1.25m, 2.75m, 3.5m, 3.1m, 3.2m];

    private readonly Func<DateTime, DateTime?> windowOpens;
    private readonly Func<DateTime, decimal> priceFrom;
    private Dictionary<(string Scope, string Id), decimal> left = [];
    private DateTime capsFrom;

    public PlainModel(string folder)
    {
        Input = new PlainInput(folder);
        Component = Remembered<string, PlainComponent>(code => new PlainComponent(this, code));
        Facilities = [.. Codes("registrations", "facility").Select(code => new PlainFacility(this, code))];
        Participants = [.. Codes("participants", "participant")];
        priceFrom = Remembered<DateTime, decimal>(october => Cycle(october).Maybe("price") ?? Curve(Cycle(october)));
        windowOpens = Remembered<DateTime, DateTime?>(day =>
            Input["storage-windows"].Where(row => row.From <= day).MaxBy(row => row.From)?.Clock("first_interval") is { } clock
                ? HalfHours(day).First(t => t.TimeOfDay == clock)
                : null
        );
    }

    public PlainInput Input { get; }

    public Func<string, PlainComponent> Component { get; }

    public List<PlainFacility> Facilities { get; }

    public List<string> Participants { get; }

    /// <summary>The branches of the rules that were taken.</summary>
    public HashSet<string> Reached { get; } = [];

    public bool Note(string branch, bool isTaken = true)
    {
        if (isTaken)
        {
            Reached.Add(branch);
        }

        return isTaken;
    }

    public decimal Note(string branch, decimal quantity)
    {
        Note(branch, Tidy(quantity) > 0);
        return quantity;
    }

    public PlainRow Cycle(DateTime day) =>
        Input["cycles"].Single(row => row["capacity_year"][..4] == October(day).Year.ToString(CultureInfo.InvariantCulture));

    public decimal Price(DateTime day) => priceFrom(October(day));

    public decimal TransitionalPrice(DateTime day)
    {
        var (floor, ceiling) = (114_000m, 140_000m);
        foreach (var rate in Inflation.Take(October(day).Year - 2021))
        {
            (floor, ceiling) = (Cents(floor * (1 + (rate / 100))), Cents(ceiling * (1 + (rate / 100))));
        }

        return Cycle(day).Maybe("transitional_price") ?? Math.Min(Math.Max(Price(day), floor), ceiling);
    }

    public bool InWindow(DateTime time) => windowOpens(DayOf(time)) is { } opens && opens <= time && time < opens.AddHours(4);

    public Dictionary<(string Scope, string Id), decimal> Caps(DateTime october)
    {
        var values = new Dictionary<(string, string), decimal>();
        foreach (var facility in Facilities)
        {
            foreach (var day in Days(october, october.AddYears(1).AddDays(-1)).Where(day => facility.CreditsOn(day) > 0))
            {
                var second = facility.IsDsp(day) ? ("programme", facility.Code) : ("generation", facility.On(day)["participant"]);
                foreach (var cap in new[] { ("facility", facility.Code), second })
                {
                    values[cap] = values.GetValueOrDefault(cap) + (facility.CreditsOn(day) * facility.DailyPrice(day));
                }
            }
        }

        return values.ToDictionary(each => each.Key, each => Cents(each.Value));
    }

    /// <summary>The text of each output file, by its path.</summary>
    public Dictionary<string, string> Settle(DateTime first, DateTime last)
    {
        var openings = Input["opening-refunds"].Select(row => row.Time("before_week").Value);
        var start = openings.Where(week => week <= first).Append(October(first)).Max();
        var files = new Dictionary<string, string>();
        for (var week = Sunday(start); week <= last; week = week.AddDays(7))
        {
            var days = Days(week, week.AddDays(6)).Where(day => day >= start).ToList();
            if (week >= start && Input.Where("opening-refunds", "before_week", Date(week)).ToList() is [_, ..] rows)
            {
                Note(week < first ? "opening refunds of an earlier week" : "opening refunds");
                OpenCaps(October(week));
                rows.ForEach(row =>
                    left[(row["scope"], row["id"])] = Positive(
                        left.GetValueOrDefault((row["scope"], row["id"])) - row.Number("refunds")
                    )
                );
            }

            if (week >= first)
            {
                Note("week across months", week.Month != days[^1].Month);
                Note("week across Capacity Years", October(week) != October(days[^1]));
                foreach (var (name, lines) in new PlainStatements(this, week).Files([.. days.Select(Refunds)]))
                {
                    files[Path.Join(Date(week), name)] = string.Concat(lines.Select(line => line + "\n"));
                }
            }
            else if (
                !Note("earlier week left out", days.Exists(day => Facilities.Exists(facility => facility.LacksReading(day))))
            )
            {
                Note(
                    "earlier week feeds the caps",
                    days.Select(Refunds).ToList().Sum(day => Participants.Sum(each => day["refund", each]))
                );
            }
        }

        return files;
    }

    private static decimal Curve(PlainRow cycle)
    {
        var surplus = Positive(
            (cycle.Number("credits_assigned_mw") - cycle.Number("requirement_mw")) / cycle.Number("requirement_mw")
        );
        return Cents(cycle.Number("brcp") * Positive(Math.Max(1.3m - (8 * surplus), 2.5m * (0.3m - surplus))));
    }

    private IEnumerable<string> Codes(string dataset, string column) =>
        Input[dataset].Select(row => row[column]).Distinct().Order(StringComparer.Ordinal);

    private void OpenCaps(DateTime october) => (capsFrom, left) = (october, Caps(october));

    private void RoundCaps() => left.Keys.ToList().ForEach(cap => left[cap] = Cents(left[cap]));

    private decimal Take(string scope, string id, decimal amount)
    {
        var room = left.GetValueOrDefault((scope, id));
        Note($"{scope} cap binds", room > 0 && amount > room);
        left[(scope, id)] = Positive(room - amount);
        return Math.Min(amount, room);
    }

    private bool HasRoom(string scope, string id) =>
        !Note($"no rebate as the {scope} cap is spent", Tidy(left.GetValueOrDefault((scope, id))) <= 0);

    private PlainDay Refunds(DateTime day)
    {
        if (capsFrom != October(day))
        {
            OpenCaps(October(day));
        }

        var (sums, taking) = (new PlainDay(), Facilities.FindAll(facility => facility.CreditsOn(day) > 0));
        foreach (var t in HalfHours(day))
        {
            var spare = taking.Sum(facility => facility.Spare(t));
            var dynamic = 11.75m - (5.75m * spare / 750);
            var pool = 0m;
            foreach (var participant in Participants)
            {
                var refund = Refund(
                    participant,
                    taking.FindAll(facility => facility.On(day)["participant"] == participant),
                    t,
                    dynamic,
                    sums
                );
                sums["refund", participant] += refund;
                pool += refund;
                var load = Input
                    .Where("shortfalls", "participant", participant)
                    .Where(row => row.Covers(t))
                    .Sum(row => row.Number("mw"));
                sums["load", participant] +=
                    Note("intermittent load", load)
                    * Math.Min(6, Math.Max(1, dynamic))
                    * Price(day)
                    / 12
                    / (48 * DaysInMonth(day));
            }

            Rebate(pool, taking, t, sums);
            sums.Intervals.Add($"{Minute(t)},{Print(spare, 3)},{Print(dynamic, 6)},{Print(pool, 4)}");
        }

        RoundCaps();
        return sums;
    }

    private decimal Refund(string participant, List<PlainFacility> owned, DateTime t, decimal dynamic, PlainDay sums)
    {
        var (day, generation, programmes) = (DayOf(t), 0m, 0m);
        foreach (var facility in owned)
        {
            var deficit = Take("facility", facility.Code, Priced(facility, facility.Deficit(t)));
            var shortfall = Priced(facility, facility.DspShortfall(t));
            sums["deficit", facility.Code] += deficit;
            sums["shortfall", facility.Code] += shortfall;
            generation += facility.IsDsp(day) ? 0 : deficit;
            programmes += facility.IsDsp(day) ? Take("programme", facility.Code, deficit + shortfall) : 0;
        }

        if (
            StemShortfall(
                participant,
                owned.FindAll(facility => facility.IsDispatchable(day) && facility.Status(day) == "operating"),
                t
            )
            is > 0
                and var mw
        )
        {
            var rated = owned.FindAll(facility => !facility.IsDsp(day) && facility.Status(day) != "unregistered");
            Note("Net STEM at a mean rate", rated.Count > 1);
            generation +=
                mw
                * rated.Sum(facility => facility.CreditsOn(day) * facility.Rate(t, dynamic))
                / rated.Sum(facility => facility.CreditsOn(day));
        }

        return Take("generation", participant, generation) + programmes;

        decimal Priced(PlainFacility facility, decimal quantity) => quantity == 0 ? 0 : quantity * facility.Rate(t, dynamic);
    }

    private decimal StemShortfall(string participant, List<PlainFacility> plant, DateTime t)
    {
        var required = plant.Sum(facility =>
            FiveMinutes(t)
                .Average(i =>
                    facility.At(i, dayAhead: true).Rcoq
                    - Note("outage ended early", Positive(facility.At(i, dayAhead: true).Cafo - facility.At(i).Cafo))
                )
        );
        var row = Input.Where("stem", "interval", Minute(t)).FirstOrDefault(each => each["participant"] == participant);
        if (required <= 0 || Note("no stem row", row is null))
        {
            return 0;
        }

        var factors = new List<decimal>();
        foreach (var i in FiveMinutes(t))
        {
            if (plant.Sum(facility => facility.At(i, dayAhead: true).Rcoq) is > 0 and var obliged)
            {
                factors.Add(
                    plant.Sum(facility => (facility.On(DayOf(t)).Maybe("loss_factor") ?? 1) * facility.At(i, dayAhead: true).Rcoq)
                        / obliged
                );
            }
        }

        Note("loss factor of part of an interval", factors.Count < 6);
        var provided =
            2
            * (row.Number("net_contract_mwh") + row.Number("uncleared_offers_mwh") + row.Number("cleared_bids_mwh"))
            / factors.Average();
        var refunded = plant.Sum(facility =>
            facility.Mean(t).Cafo
            + facility.RealTime(t)
            + Note(
                "payable CAPO not known the day before",
                Positive(facility.PayableCapo(t) - facility.MeanOf(t, dayAhead: true).Capo)
            )
        );
        return Positive(required - provided - refunded);
    }

    private void Rebate(decimal pool, List<PlainFacility> taking, DateTime t, PlainDay sums)
    {
        if (pool == 0)
        {
            return;
        }

        var day = DayOf(t);
        var shares = taking
            .Select(facility => (Facility: facility, Share: facility.Share(t)))
            .Where(each => each.Share > 0)
            .Where(each =>
                each.Facility.IsDsp(day)
                    ? HasRoom("programme", each.Facility.Code)
                    : HasRoom("facility", each.Facility.Code) && HasRoom("generation", each.Facility.On(day)["participant"])
            )
            .ToList();
        sums["undistributed"] += Note("undistributed", shares.Count == 0) ? pool : 0;
        shares.ForEach(each => sums["rebate", each.Facility.Code] += pool * each.Share / shares.Sum(other => other.Share));
    }
}
