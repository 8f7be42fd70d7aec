using static Settlement.Wem.Tests.Scenarios.Dates;

namespace Settlement.Wem.Tests.Reference;

/// <summary>
/// A valid two-month market in which far more goes wrong than in a real one. A seed always gives the same market.
/// </summary>
internal sealed class RandomMarket
{
    private static readonly string[] Owners = ["ALPHA", "BETA", "GAMMA"];

    // Commencement, the turn of a year, each season, a leap February and each price era.
    private static readonly (string First, string Last)[] Periods =
    [
        ("2016-09", "2016-10"),
        ("2016-10", "2016-11"),
        ("2016-11", "2016-12"),
        ("2017-01", "2017-02"),
        ("2017-09", "2017-10"),
        ("2017-03", "2017-04"),
        ("2008-09", "2008-10"),
        ("2020-02", "2020-03"),
    ];

    private readonly Seeded random;
    private readonly Scenario market;
    private readonly DateOnly end;

    private RandomMarket(int seed)
    {
        random = new Seeded(seed);
        var (first, last) = Periods[seed % Periods.Length];
        market = new Scenario(first, last);
        end = market.Last.AddMonths(1);
        var requirement = random.Quantity(800, 3_000);
        market.Priced(
            random.Between(120_000, 240_000),
            requirement,
            requirement + random.Quantity(-200, 500),
            seed % 5 == 0 ? Math.Round(random.Quantity(50_000, 120_000), 2) : null
        );
        market.Holidays.UnionWith([DayAround(0), DayAround(0), DayAround(0)]);
        for (var i = random.Between(1, 4); i > 0; i--)
        {
            AddFacility($"UNIT{i}", FacilityType.Scheduled);
        }

        AddFacility("WIND", FacilityType.NonScheduled);
        AddFacility("DSP1", FacilityType.Dsp);
        AddFacility("DSP2", FacilityType.Dsp);
        foreach (var month in Months(market.First, market.Last))
        {
            AddTrades(month);
            AddShortfalls(month);
            AddBalances(month);
        }

        if (random.OneIn(2))
        {
            AddConvertedGenerator();
        }
    }

    public static Scenario Of(int seed) => new RandomMarket(seed).market;

    private DateOnly DayAround(int daysBefore) =>
        DateOnly.FromDayNumber(random.Between(market.First.DayNumber - daysBefore, end.DayNumber - 1));

    private DateTime IntervalAround(int daysBefore) => DayAround(daysBefore).Opening().AddMinutes(30 * random.Between(0, 47));

    private void AddFacility(string code, FacilityType type)
    {
        var size = type == FacilityType.Scheduled ? random.Between(200, 1_100) : random.Between(20, 90);
        var from = market.First.AddDays(random.Pick(-100, -100, -40, 0, 9));
        var owner = random.Pick(Owners);
        var starts = new[] { from, DayAround(20), DayAround(0), market.Last }
            .Where(day => day == from || (day > from && random.OneIn(2)))
            .Distinct()
            .Order()
            .ToList();
        DateOnly? closes = random.OneIn(4) ? market.Last.AddDays(random.Between(30, 45)) : null;
        for (var i = 0; i < starts.Count; i++)
        {
            owner = starts[i].Day == 1 && random.OneIn(2) ? random.Pick(Owners) : owner;
            market.Facilities.Add(
                Describe(
                    new FacilityRow(code, owner, type, starts[i], i + 1 < starts.Count ? starts[i + 1].AddDays(-1) : closes),
                    size
                )
            );
        }

        // Credits that soon end make a small annual cap, which then binds.
        var credited = from.AddDays(random.Pick(0, 0, 25));
        market.Holdings.Add(
            new CreditRow(
                code,
                credited,
                closes ?? (random.OneIn(3) ? market.Last.AddDays(random.Between(5, 20)) : null),
                random.Quantity(size / 2, size)
            )
        );
        foreach (var arrangement in new[] { null, "DEAR", "CHEAP" })
        {
            if (DayAround(10) is var day && day > credited && random.OneIn(3))
            {
                market.Holdings.Add(
                    new CreditRow(
                        code,
                        day,
                        closes ?? day.AddDays(random.Between(0, 60)),
                        random.Quantity(1, size / 3),
                        arrangement,
                        arrangement switch
                        {
                            "DEAR" => 280_001,
                            "CHEAP" => 40_003,
                            _ => null,
                        }
                    )
                );
            }
        }

        AddReadings(code, type, from, size);
        AddEvents(code, type, size);
    }

    /// <summary>
    /// A generator that runs, and then changes its type and stands idle, so that its rebate turns on what it was.
    /// </summary>
    private void AddConvertedGenerator()
    {
        var (from, change) = (market.First.AddDays(-40), DayAround(20));
        var (before, after) = random.OneIn(4)
            ? (FacilityType.Scheduled, FacilityType.NonScheduled)
            : (FacilityType.NonScheduled, FacilityType.Scheduled);
        market.Facilities.Add(new FacilityRow("CONVERTED", "GAMMA", before, from, change.AddDays(-1)) { SentOut = 90 });
        market.Facilities.Add(new FacilityRow("CONVERTED", "GAMMA", after, change) { SentOut = 90 });
        market.Holdings.Add(new CreditRow("CONVERTED", from, null, 80));
        market.Passes.Add(("CONVERTED", IntervalAround(30)));
        foreach (var t in Intervals(from, end))
        {
            market.Readings[("CONVERTED", t)] = t < change.Opening() ? 50 : 0;
        }
    }

    private FacilityRow Describe(FacilityRow row, int size) =>
        row.Type switch
        {
            FacilityType.Scheduled => row with
            {
                SentOut = size,
                Status = random.OneIn(4)
                    ? random.Pick(FacilityStatus.NotCommissioned, FacilityStatus.Commissioning)
                    : FacilityStatus.Operating,
                CertifiedBy = random.Pick<Certification?>(null, Certification.Capability, Certification.RelevantLevel),
            },
            FacilityType.NonScheduled => row with
            {
                SentOut = 2 * size,
                Status = random.Pick([.. Enum.GetValues<FacilityStatus>(), FacilityStatus.BelowRequiredLevel]),
                RequiredLevel = random.Quantity(size / 2, 2 * size),
                ReportedLevel = random.OneIn(2) ? random.Quantity(0, 2 * size) : null,
            },
            _ => row with
            {
                Dsp = new DspTerms(
                    random.Quantity(size * 3 / 4, 2 * size),
                    random.Quantity(0, 15),
                    random.Pick(1, 1.25m, 4, 6),
                    random.Pick(5, 24, 200),
                    random.Pick(0, 8, 12),
                    random.Pick(20, 24)
                ),
            },
        };

    private void AddReadings(string code, FacilityType type, DateOnly from, int size)
    {
        var idle = type == FacilityType.Scheduled && random.OneIn(3);
        var (lowest, highest) = type switch
        {
            FacilityType.Dsp => (0, 2 * size),
            _ when idle => (-2, 0),
            _ => (-2, size),
        };
        var mw = 0m;
        foreach (var t in Intervals(from, end))
        {
            if (random.OneIn(6))
            {
                mw = random.Quantity(lowest, highest);
            }

            market.Readings[(code, t)] = mw;
        }
    }

    private void AddEvents(string code, FacilityType type, int size)
    {
        for (var i = random.Between(2, 9); i > 0 && type != FacilityType.Dsp; i--)
        {
            var kind = random.Pick(OutageKind.Forced, OutageKind.Forced, OutageKind.Planned, OutageKind.Consequential);
            market.Outages.Add(
                new EventRow(
                    code,
                    IntervalAround(random.Pick(0, 100)),
                    random.Pick(1, 7, 90, 700),
                    random.Quantity(1, size),
                    kind
                )
            );
        }

        for (var i = random.Between(0, 14); i > 0 && type == FacilityType.Dsp; i--)
        {
            var rows = random.OneIn(4) ? market.Obligations : market.Instructions;
            var row = new EventRow(
                code,
                IntervalAround(30),
                random.Between(1, 20),
                random.OneIn(8) ? 0 : random.Quantity(1, size)
            );
            if (!rows.Exists(other => other.Code == code && other.Start < row.End && row.Start < other.End))
            {
                rows.Add(row);
            }
        }

        market.Passes.Add((code, IntervalAround(40)));
    }

    private void AddTrades(DateOnly month)
    {
        var covered = random.OneIn(4);
        market.Ircrs.Add(new IrcrRow(month, "RETAIL", covered ? 0.001m : random.Quantity(100, 1_500)));
        market.Ircrs.Add(new IrcrRow(month, "ALPHA", covered ? 0 : random.Quantity(0, 500)));
        var groups = market
            .Holdings.Where(row => ReferenceModel.AverageMw(row, month) > 0)
            .GroupBy(row =>
                (
                    market.Facilities.First(unit => unit.Code == row.Facility && DaysOf(month).Any(unit.Covers)).Owner,
                    row.Arrangement
                )
            );
        foreach (var held in groups.Where(_ => !random.OneIn(3)))
        {
            var mw = Math.Round(
                held.Sum(row => ReferenceModel.AverageMw(row, month)) * random.Between(1, 100) / 100,
                3,
                MidpointRounding.ToZero
            );
            market.Allocations.Add(
                new AllocationRow(month, held.Key.Owner, random.Pick("RETAIL", "RETAIL", "ALPHA"), mw, held.Key.Arrangement)
            );
        }

        market.Costs.AddRange(
            Enum.GetValues<CostItem>()
                .Where(_ => random.OneIn(2))
                .Select(item => new CostRow(
                    month,
                    item,
                    item == CostItem.SupplementaryPayment ? random.Pick(Owners) : null,
                    random.Between(1, 30_000_000) / 100m
                ))
        );
    }

    private void AddShortfalls(DateOnly month)
    {
        foreach (var day in DaysOf(month).Where(_ => random.OneIn(4)))
        {
            var units = market.Facilities.FindAll(row =>
                row.Type == FacilityType.Scheduled
                && row.Covers(day)
                && market.Holdings.Exists(held => held.Facility == row.Code && held.Covers(day))
            );
            var (participant, kind) =
                units.Count == 0 || random.OneIn(3)
                    ? ("RETAIL", ShortfallKind.IntermittentLoad)
                    : (random.Pick([.. units]).Owner, ShortfallKind.NetStem);
            var start = day.Opening().AddMinutes(30 * random.Between(0, 35));
            market.Shortfalls.Add(new EventRow(participant, start, random.Between(1, 10), random.Quantity(1, 200), kind));
            market.Shortfalls.Add(
                new EventRow(participant, start.AddMinutes(30), random.Between(1, 10), random.Quantity(1, 200), kind)
            );
        }
    }

    private void AddBalances(DateOnly month)
    {
        if (!random.OneIn(3))
        {
            return;
        }

        foreach (var scope in Enum.GetValues<CapScope>())
        {
            var id = scope is CapScope.Generation or CapScope.Dsp ? random.Pick(Owners) : random.Pick("UNIT1", "DSP1", "DSP2");
            market.Balances.Add(new BalanceRow(month, scope, id, random.Between(0, 9_000_000) * random.Pick(1, 20)));
        }
    }
}
