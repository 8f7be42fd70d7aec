using System.Globalization;
using static Settlement.Wem.Tests.Weekly.Plain;

namespace Settlement.Wem.Tests.Weekly;

/// <summary>A small market that is valid but far from plausible, so that a fortnight meets the corners of the rules.</summary>
internal sealed class RandomWeeks
{
    private static readonly string[] Sundays =
    [
        "2023-10-01",
        "2023-10-15",
        "2024-02-25",
        "2024-09-29",
        "2024-10-06",
        "2027-09-26",
    ];
    private static readonly string[] Owners = ["A", "B", "C"];
    private static readonly string[] Buyers = ["A", "R", "S"];

    private readonly Seeded random;
    private readonly DateTime metered;
    private readonly DateTime end;
    private readonly Dictionary<string, decimal> firm = Owners.ToDictionary(owner => owner, _ => 0m);
    private readonly int size;

    public RandomWeeks(int seed, WeekFiles files)
    {
        (random, Files) = (new Seeded(seed), files);
        First = DateTime.Parse(Sundays[seed % Sundays.Length], CultureInfo.InvariantCulture);
        Last = First.AddDays(random.OneIn(3) ? 7 : 0);
        (metered, end) = (First.AddDays(-7), Last.AddDays(6));
        size = random.Pick(500, 1500, 5000);
        string[][] kinds =
        [
            ["scheduled", "non_intermittent"],
            ["scheduled", "storage"],
            ["semi_scheduled", "intermittent", "storage"],
            ["dsp", "dsp"],
            ["non_scheduled", random.Pick("intermittent", "storage", "non_intermittent")],
            ["scheduled", "non_intermittent", random.Pick("non_intermittent", "storage", "intermittent")],
        ];
        foreach (var (n, kind) in kinds.Index().Where(each => each.Index == 0 || !random.OneIn(5)))
        {
            AddFacility($"F{n}", kind[0], kind[1..]);
        }

        AddCalendar();
        AddTrading();
        AddOpenings();
    }

    public DateTime First { get; }

    public DateTime Last { get; }

    private WeekFiles Files { get; }

    private DateTime AnyDay() => First.AddDays(random.Between(-2, (end - First).Days));

    private DateTime AnyTime(int minutes = 5) =>
        AnyDay().AddHours(8).AddMinutes(minutes * random.Between(0, (1440 / minutes) - 1));

    private decimal Part(decimal whole, int lowest = 0, int highest = 100) =>
        Math.Round(whole * random.Between(lowest, highest) / 100, 3);

    private object Sometimes(int oneIn, object value) => random.OneIn(oneIn) ? value : null;

    private void Repeat(int most, Action add) => Enumerable.Range(0, random.Between(0, most)).ToList().ForEach(_ => add());

    /// <summary>One open-ended range of days, or two that meet.</summary>
    private (DateTime From, DateTime? To)[] Spans(DateTime from) =>
        AnyDay() is var cut && cut > from && random.OneIn(2) ? [(from, cut.AddDays(-1)), (cut, null)] : [(from, null)];

    /// <summary>Ranges of time that do not overlap, with gaps between some.</summary>
    private IEnumerable<(DateTime Start, DateTime End)> Stretches(int count, int minutes)
    {
        var cuts = Enumerable.Range(0, count).Select(_ => AnyTime(minutes)).Distinct().Order().ToList();
        return [.. cuts.Zip(cuts.Skip(1)).Where(_ => !random.OneIn(5))];
    }

    private void AddFacility(string code, string kind, string[] technologies)
    {
        var from = First.AddDays(random.Pick(-100, -100, -40, -7, -2, 2));
        var credits = random.Quantity(size / 10, kind is "scheduled" ? size : size / 3);
        foreach (var (first, last) in Spans(from))
        {
            var owner = random.Pick(Owners);
            var status = random.OneIn(3)
                ? random.Pick("unregistered", kind == "dsp" ? "operating" : "not_in_commercial_operation")
                : null;
            var basis = kind == "dsp" ? null : random.Pick(null, "floating", "transitional", "fixed");
            object[] terms =
                kind == "dsp"
                    ?
                    [
                        null,
                        null,
                        null,
                        Part(credits, 50, 160),
                        Part(credits, 0, 40),
                        random.Pick(1, 2.5m, 6),
                        random.Pick(6, 200),
                        random.Pick("06:00", "12:00"),
                        random.Pick("20:00", "24:00"),
                    ]
                    :
                    [
                        Sometimes(2, Part(1, 85, 110)),
                        random.OneIn(4) ? null : Part(credits, 60, 200),
                        Sometimes(3, Part(credits)),
                    ];
            Files.Add(
                "registrations",
                [
                    code,
                    owner,
                    kind,
                    first,
                    last,
                    status,
                    basis,
                    basis == "fixed" ? random.Between(90_000, 200_000) : null,
                    .. terms,
                ]
            );
            firm[owner] += kind is "scheduled" ? credits : 0;
        }

        foreach (var (n, technology) in technologies.Index())
        {
            AddComponent($"{code}_{n}", code, technology, from, Part(credits, 40));
        }

        AddMetering(code, credits, isDsp: kind == "dsp");
        if (kind == "dsp")
        {
            AddInstructions(code, credits);
        }
        else if (kind != "non_scheduled")
        {
            AddOperations(code, credits);
        }

        foreach (var buyer in Buyers.Where(_ => random.OneIn(3)))
        {
            Files.Add(
                "credit-allocations",
                code,
                buyer,
                random.OneIn(2) ? metered : AnyDay(),
                Sometimes(3, end.AddDays(1)),
                Part(credits, 10, 80)
            );
        }
    }

    private void AddComponent(string code, string facility, string technology, DateTime from, decimal credits)
    {
        var (isStorage, capacity) = (technology == "storage", Part(credits, 100, 130));
        foreach (var (first, last) in Spans(from))
        {
            var held = random.OneIn(10) ? 0 : Part(credits, 70);
            object[] sizes = technology is "intermittent" or "dsp"
                ? []
                : [capacity, credits, Part(credits, 80), isStorage ? Sometimes(2, Part(credits, 0, 10)) : null];
            Files.Add("components", [code, facility, technology, first, last, held, .. sizes]);
        }

        if (technology is "intermittent" or "dsp")
        {
            return;
        }

        Repeat(7, () => AddOutage(code, capacity, random.Pick("forced", "planned"), AnyTime(), random.Pick(1, 4, 40, 300, 900)));
        Repeat(2, () =>
            AddOutage(
                code,
                capacity,
                random.Pick("forced", "planned"),
                AnyTime().AddDays(-random.Pick(20, 91)),
                random.Pick(300, 2000)
            )
        );
        if (random.OneIn(2))
        {
            // Old counts leave it just short of the limit, and the oldest drops out during the days settled.
            var (limit, oldest) = (isStorage ? 1400 : 8400, random.Pick(0, 90));
            Files.Add("outage-counts", code, First.AddDays(-997), oldest);
            Files.Add("outage-counts", code, First.AddDays(-400), limit - oldest - random.Pick(0, 3, 20));
            AddOutage(code, capacity, "planned", First.AddDays(-1).AddMinutes(485), 2000);
            Repeat(1, () => Files.Add("outage-counts", code, AnyDay(), random.Pick(0, 2)));
        }

        if (random.OneIn(4))
        {
            // A planned outage that gives capacity back lets two forced outages take it twice.
            var (start, finish) = (from.AddHours(8), First.AddDays(3).AddHours(8));
            Files.Add("component-outages", $"{code}_X", code, "forced", start, finish, 0, start.AddMinutes(1));
            Files.Add("component-outages", $"{code}_Y", code, "planned", start, finish, capacity, start.AddMinutes(1));
            Files.Add(
                "component-outages",
                $"{code}_Z",
                code,
                "forced",
                start,
                finish,
                Part(capacity, 0, 50),
                start.AddMinutes(2)
            );
        }

        foreach (var (start, finish) in isStorage ? Stretches(16, 5) : [])
        {
            Files.Add("charge-levels", code, start, finish, Part(credits, 0, 20));
        }
    }

    private void AddOutage(string component, decimal capacity, string kind, DateTime start, int length)
    {
        var cutoff = DayOf(start).AddHours(8 - 24);
        var submitted = random.Pick(
            cutoff,
            cutoff.AddMinutes(-1),
            start.AddMinutes(random.Between(-5000, 500)),
            metered.AddMinutes(1)
        );
        var (code, finish) = ($"O{Files["component-outages"].Count}", start.AddMinutes(5 * length));
        Files.Add("component-outages", code, component, kind, start, finish, random.OneIn(3) ? 0 : Part(capacity), submitted);
        if (random.OneIn(4))
        {
            Files.Add(
                "component-outages",
                code,
                component,
                kind,
                finish,
                finish.AddMinutes(5 * length),
                Part(capacity),
                submitted.AddHours(20)
            );
        }
    }

    /// <summary>Idle plant last ran about 30 days before a day that is settled, or never.</summary>
    private void AddMetering(string code, decimal credits, bool isDsp)
    {
        var (isIdle, highest) = (!isDsp && random.OneIn(3), random.Pick(10, 50));
        Repeat(1, () => Files.Add("metering", code, First.AddDays(-27).AddMinutes(30 * random.Between(1, 47)), 1));
        foreach (var t in Days(metered, end).SelectMany(HalfHours))
        {
            Files.Add("metering", code, t, isDsp ? Part(credits, 5, 80) : Part(credits, -3, isIdle ? 0 : highest));
        }
    }

    private void AddInstructions(string code, decimal credits)
    {
        foreach (var day in Days(metered, end).Where(_ => random.OneIn(3)))
        {
            var start = day.AddMinutes(30 * random.Between(20, 36));
            Files.Add(
                "dispatch",
                code,
                start,
                start.AddMinutes(30 * random.Between(1, 10)),
                random.OneIn(6) ? 0 : Part(credits, 30, 120)
            );
        }
    }

    private void AddOperations(string code, decimal credits)
    {
        foreach (var (start, finish) in Stretches(14, 5))
        {
            var offered = random.OneIn(6) ? (decimal?)null : Part(credits, 20, 200);
            Files.Add("real-time", code, start, finish, offered, Sometimes(offered is null ? 1 : 3, Part(credits, 0, 60)));
        }

        foreach (var day in Days(First.AddDays(-22), end).Where(_ => random.OneIn(4)))
        {
            Files.Add("temperatures", code, day, random.Pick(35, 41, 41.1m, 44));
        }

        foreach (var (start, finish) in Stretches(8, 5).Where(_ => random.OneIn(3)))
        {
            Files.Add("exemptions", code, random.Pick("commissioning_test", "storage_direction"), start, finish);
        }
    }

    private void AddCalendar()
    {
        for (var year = October(First).Year; year <= October(end).Year; year++)
        {
            var (requirement, isGiven) = (random.Between(size / 2, size * 2), year >= 2027 || random.OneIn(5));
            object[] prices = isGiven ? [random.Between(9_000_000, 20_000_000) / 100m, random.Between(110_000, 160_000)] : [];
            Files.Add(
                "cycles",
                [
                    $"{year}/{(year + 1) % 100}",
                    random.Between(140_000, 230_000),
                    requirement,
                    Part(requirement, 95, 125),
                    .. prices,
                ]
            );
        }

        Files.Add("storage-windows", First.AddDays(-100), random.Pick("16:30", "08:00"));
        Files.Add("storage-windows", AnyDay(), random.Pick("17:00", "22:30", "04:00"));
        Files.Add("holidays", First.AddDays(random.Between(1, 5)), "Holiday");
    }

    private void AddTrading()
    {
        Owners.Union(Buyers).ToList().ForEach(code => Files.Add("participants", code, code));
        foreach (var month in Days(First, end).Select(day => Date(day)[..7]).Distinct())
        {
            // A requirement this small is covered by whatever is allocated to it.
            var isTiny = random.OneIn(3);
            foreach (var buyer in isTiny ? ["R"] : Buyers)
            {
                Files.Add("ircr", month, buyer, isTiny ? 1 : random.Quantity(10, size));
            }
        }

        foreach (var (owner, capacity) in firm)
        {
            foreach (var t in Days(metered, end).Where(_ => !random.OneIn(4)).SelectMany(HalfHours))
            {
                Files.Add("stem", owner, Minute(t), Part(capacity, -5, 30), Part(capacity, 0, 40), Part(capacity, 0, 5));
            }
        }

        foreach (var (start, finish) in Stretches(4, 30))
        {
            Files.Add("shortfalls", random.Pick(Buyers), "intermittent_load", start, finish, random.Quantity(1, 20));
        }

        foreach (var item in new[] { "supplementary_payment", "security_supplementary", "security_other" })
        {
            Files.Add(
                "daily-costs",
                AnyDay(),
                item,
                item == "supplementary_payment" ? random.Pick("B", "S") : null,
                random.Between(1, 9_000_000) / 100m
            );
        }
    }

    /// <summary>Some caps are left with so little that they bind. The model says how large each one is.</summary>
    private void AddOpenings()
    {
        var model = new PlainModel(Files.Write());
        foreach (
            var week in new[] { First.AddDays(-7), First, Last }
                .Distinct()
                .Where(week => week >= MarketStart && October(week) >= October(First))
        )
        {
            foreach (var ((scope, id), cap) in random.OneIn(2) ? model.Caps(October(week)).Where(_ => random.OneIn(2)) : [])
            {
                Files.Add("opening-refunds", week, scope, id, Positive(cap - random.Pick(-100, 0, 2_000, 30_000, 300_000)));
            }
        }
    }
}
