using System.Globalization;
using static Settlement.Wem.Tests.Scenarios.Dates;

namespace Settlement.Wem.Tests.Reference;

internal enum Regime
{
    Old,
    New,

    /// <summary>The new rules with the other side of interpretations R6, R12 and R15.</summary>
    OtherInterpretations,
}

/// <summary>
/// The rules worked the slow way: one interval at a time, in decimals, with constants of its own. It shares no arithmetic with
/// the engine and must stay that way, since its only use is to disagree.
/// </summary>
internal sealed class ReferenceModel
{
    private readonly Scenario market;
    private readonly Regime regime;
    private readonly List<ReferenceFacility> facilities;
    private readonly Dictionary<(CapScope, string), decimal> charged = [];

    public ReferenceModel(Scenario market, Regime regime)
    {
        (this.market, this.regime) = (market, regime);
        facilities =
        [
            .. market
                .Facilities.Select(row => row.Code)
                .Distinct()
                .Order(StringComparer.Ordinal)
                .Select(code => new ReferenceFacility(market, code, Reached)),
        ];
        foreach (var month in Months(OctoberBefore(market.First), market.Last))
        {
            var balances = market.Balances.FindAll(row => row.Month == month);
            if (month.Month == 10 || balances.Count > 0)
            {
                charged.Clear();
                balances.ForEach(row => charged[(row.Scope, row.Id)] = row.Refunds);
            }

            var sums = new MonthSums(month, regime != Regime.Old && month >= new DateOnly(2016, 10, 1), Price(month));
            AddUpIntervals(sums);
            ApplyCaps(sums);
            if (month >= market.First)
            {
                WriteMonth(sums);
            }
        }
    }

    /// <summary>The rows of each month's four output files.</summary>
    public List<string> Lines { get; } = [];

    /// <summary>The branches of the rules that this market went down.</summary>
    public HashSet<string> Reached { get; } = [];

    public static bool IsBusinessDay(Scenario market, DateOnly day) =>
        day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday) && !market.Holidays.Contains(day);

    public static decimal AverageMw(CreditRow row, DateOnly month) =>
        row.Mw * DaysOf(month).Count(row.Covers) / DaysOf(month).Count();

    private static decimal Cents(decimal value, int places = 2) =>
        Math.Round(Math.Round(value, 10, MidpointRounding.AwayFromZero), places, MidpointRounding.AwayFromZero);

    private static string Text(decimal value, int places = 2) =>
        Cents(value, places).ToString($"0.{new string('0', places)}", CultureInfo.InvariantCulture);

    private static decimal MonthlyPrice(decimal? special, decimal standard) =>
        special is { } annual ? Cents(annual / 12) : standard;

    private decimal Price(DateOnly month)
    {
        var (brcp, requirement, assigned, auction) = market.Cycle;
        var (era, annual) = CapacityYearOf(month) switch
        {
            _ when auction is { } cleared => ("auction", cleared),
            < 2008 => ("fixed price", 0.85m * brcp),
            >= 2016 when regime != Regime.Old => (
                "new formula",
                1.1m * brcp / Math.Max(1, 1 + (3.75m * (((assigned - requirement) / requirement) + 0.03m)))
            ),
            _ => ("old formula", 0.85m * brcp * Math.Min(1, requirement / assigned)),
        };
        Reached.Add(era);
        return Cents(annual / 12);
    }

    private decimal TableFactor(DateTime t)
    {
        var (offPeak, business, other) = DayOf(t).Month switch
        {
            12 or 1 => (0.5m, 4m, 1.5m),
            2 or 3 => (0.75m, 6m, 2m),
            _ => (0.25m, 1.5m, 0.75m),
        };
        var peak = IsBusinessDay(market, DayOf(t)) ? business : other;
        return t.Hour is < 8 or >= 22 ? offPeak : peak;
    }

    private void AddUpIntervals(MonthSums sums)
    {
        var otherInterpretations = sums.Dynamic && regime == Regime.OtherInterpretations;
        foreach (var t in Intervals(sums.Month, sums.Month.AddMonths(1)))
        {
            var day = DayOf(t);
            var present = facilities.FindAll(facility => facility.TakesPart(day));
            var spare = present.Sum(facility => facility.Spare(t, otherInterpretations));
            var dynamic = 11.75m - (5.75m * spare / 750);
            var pool = 0m;
            foreach (var facility in present)
            {
                if (facility.Deficit(t) is > 0 and var deficit)
                {
                    pool += sums.Deficits.Add(facility.Code, Rate(facility) * deficit);
                }

                if (facility.Row(day).Dsp is { } dsp)
                {
                    var hours = sums.Dynamic && !otherInterpretations ? dsp.HoursPerDay : dsp.HoursPerYear;
                    pool += sums.Shortfalls.Add(facility.Code, 12 * sums.Price * facility.Shortfall(t) / (2 * hours));
                }
            }

            foreach (var row in market.Shortfalls.Where(row => row.Covers(t)))
            {
                Reached.Add($"{row.Kind}");
                if (row.Kind is ShortfallKind.IntermittentLoad)
                {
                    sums.IntermittentLoad.Add(row.Code, sums.Y * row.Mw);
                    continue;
                }

                var own = present.FindAll(facility =>
                    facility.Row(day) is { Type: FacilityType.Scheduled } unit && unit.Owner == row.Code
                );
                pool += sums.NetStem.Add(
                    row.Code,
                    row.Mw
                        * own.Sum(facility => Rate(facility) * facility.Credits(day))
                        / own.Sum(facility => facility.Credits(day))
                );
            }

            if (sums.Dynamic && pool > 0)
            {
                Share(
                    sums,
                    pool,
                    present.ToDictionary(facility => facility.Code, facility => facility.Weight(t, otherInterpretations))
                );
            }

            sums.Pool += pool;
            var start = t.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);
            sums.Intervals.Add($"{start},{Text(spare, 3)},{(sums.Dynamic ? Text(dynamic, 6) : "")},{Text(pool, 4)}");

            decimal Rate(ReferenceFacility facility)
            {
                var floor = facility.Floor(t);
                Reached.Add(
                    dynamic switch
                    {
                        _ when !sums.Dynamic => "refund table",
                        > 6 => "factor at ceiling",
                        _ when dynamic < floor => "factor at floor",
                        _ => "factor on slope",
                    }
                );
                return sums.Y * (sums.Dynamic ? Math.Min(6, Math.Max(dynamic, floor)) : TableFactor(t));
            }
        }
    }

    private void Share(MonthSums sums, decimal pool, Dictionary<string, decimal> weights)
    {
        var total = weights.Values.Sum();
        if (total == 0)
        {
            Reached.Add("undistributed");
            sums.Undistributed += pool;
            return;
        }

        foreach (var (code, weight) in weights)
        {
            sums.Rebates.Add(code, pool * weight / total);
        }
    }

    private void ApplyCaps(MonthSums sums)
    {
        var year = Months(OctoberBefore(sums.Month), OctoberBefore(sums.Month).AddMonths(11)).ToList();
        foreach (var participant in market.Participants)
        {
            var (generation, dsp) = (Cents(sums.NetStem[participant]), 0m);
            foreach (var facility in facilities.Where(facility => facility.RowIn(sums.Month)?.Owner == participant))
            {
                var refund = sums.CappedDeficits.Add(
                    facility.Code,
                    Take(
                        CapScope.Facility,
                        facility.Code,
                        year.Sum(month => Value(facility, month)),
                        Cents(sums.Deficits[facility.Code])
                    )
                );
                if (facility.RowIn(sums.Month).Type != FacilityType.Dsp)
                {
                    generation += refund;
                    continue;
                }

                refund += Cents(sums.Shortfalls[facility.Code]);
                dsp += sums.Dynamic
                    ? refund
                    : Take(
                        CapScope.Programme,
                        facility.Code,
                        12 * sums.Price * facility.Holdings.Sum(row => AverageMw(row, sums.Month)),
                        refund
                    );
            }

            sums.Refunds.Add(participant, Take(CapScope.Generation, participant, Owned(participant, dsps: false), generation));
            sums.Refunds.Add(
                participant,
                sums.Dynamic ? Take(CapScope.Dsp, participant, Owned(participant, dsps: true), dsp) : dsp
            );
        }

        decimal Value(ReferenceFacility facility, DateOnly month) =>
            facility.Holdings.Sum(row => AverageMw(row, month) * MonthlyPrice(row.Price, sums.Price));

        decimal Owned(string participant, bool dsps) =>
            year.Sum(month =>
                facilities
                    .Where(facility =>
                        facility.RowIn(month) is { } row && row.Owner == participant && (row.Type == FacilityType.Dsp) == dsps
                    )
                    .Sum(facility => Value(facility, month))
            );

        decimal Take(CapScope scope, string id, decimal cap, decimal amount)
        {
            var before = charged.GetValueOrDefault((scope, id));
            var taken = Math.Min(amount, Math.Max(0, Cents(cap) - before));
            charged[(scope, id)] = before + taken;
            sums.Relief += amount - taken;
            Reached.Add(taken < amount ? $"{scope} cap binds" : "cap has room");
            return taken;
        }
    }

    private void WriteMonth(MonthSums sums)
    {
        var month = sums.Month;
        var name = month.ToString("yyyy-MM", CultureInfo.InvariantCulture);
        var allocations = market.Allocations.FindAll(row => row.Month == month);
        var bought = (
            from facility in facilities
            from row in facility.Holdings
            where AverageMw(row, month) > 0
            group row by (facility.RowIn(month).Owner, row.Arrangement) into rows
            let sold = allocations.Where(row => (row.Seller, row.Arrangement) == rows.Key).Sum(row => row.Mw)
            select (
                rows.Key.Owner,
                IsSpecial: rows.Key.Arrangement is not null,
                Mw: rows.Sum(row => AverageMw(row, month)) - sold,
                Price: MonthlyPrice(rows.First().Price, sums.Price)
            )
        ).ToList();

        var received = allocations.Sum(row => row.Mw);
        var wanted = Math.Max(0, Math.Min(market.Cycle.Requirement, bought.Sum(lot => lot.Mw) + received) - received);
        var (dearest, others) = (0m, 0m);
        foreach (var lot in bought.OrderByDescending(lot => lot.Price))
        {
            var needed = Math.Min(wanted, lot.Mw);
            (wanted, dearest, others) = (
                wanted - needed,
                dearest + (needed * lot.Price),
                others + ((lot.Mw - needed) * lot.Price)
            );
        }

        var everyone = market.Participants.ToList();
        var refunds = everyone.Sum(p => sums.Refunds[p]);
        var security = Cost(CostItem.SecuritySupplementary) + Cost(CostItem.SecurityOther);
        var targeted = Cents(dearest);
        var shared =
            Cents(others)
            + Cost(CostItem.SupplementaryPayment)
            - security
            - everyone.Sum(p => Cents(sums.IntermittentLoad[p]))
            - (sums.Dynamic ? 0 : refunds);
        var collected =
            regime == Regime.OtherInterpretations && sums.Pool > 0 ? Math.Max(0, (sums.Pool - sums.Relief) / sums.Pool) : 1;
        var (allIrcr, allUncovered) = (everyone.Sum(Ircr), everyone.Sum(Uncovered));
        var sum = 0m;
        foreach (var p in everyone)
        {
            decimal[] lines =
            [
                Cents(bought.Where(lot => lot.Owner == p && !lot.IsSpecial).Sum(lot => lot.Mw * lot.Price)),
                Cents(bought.Where(lot => lot.Owner == p && lot.IsSpecial).Sum(lot => lot.Mw * lot.Price)),
                -sums.Refunds[p],
                -Cents(sums.IntermittentLoad[p]),
                facilities.Where(facility => facility.RowIn(month)?.Owner == p).Sum(Rebate),
                Cost(CostItem.SupplementaryPayment, p),
                allUncovered == 0 ? 0 : -Cents(targeted * Uncovered(p) / allUncovered),
                -Cents(shared * Ircr(p) / allIrcr),
                Cents(Cost(CostItem.LoadFollowing) * Ircr(p) / allIrcr),
            ];
            sum += lines.Sum();
            Lines.Add($"{name},{p},{string.Join(',', lines.Append(lines.Sum()).Select(line => Text(line)))}");
        }

        Lines.AddRange(
            facilities
                .Where(facility => DaysOf(month).Any(facility.TakesPart))
                .Select(facility =>
                    $"{name},{facility.Code},{facility.RowIn(month).Owner},{Text(sums.CappedDeficits[facility.Code])},"
                    + $"{Text(sums.Shortfalls[facility.Code])},{Text(Rebate(facility))}"
                )
        );
        (string Item, decimal Amount)[] named =
        [
            ("load_following_cost", Cost(CostItem.LoadFollowing)),
            ("security_drawn", security),
            ("unfunded_rebates", sums.Dynamic && regime == Regime.New ? sums.Relief : 0),
            ("undistributed_refunds", -Cents(sums.Undistributed * collected)),
            ("unrecovered_targeted_cost", allUncovered == 0 ? targeted : 0),
        ];
        (string Item, decimal Amount)[] items =
        [
            ("monthly_price", sums.Price),
            ("targeted_cost", targeted),
            ("shared_cost", shared),
            ("capacity_cost_refunds", refunds),
            ("capacity_rebates", facilities.Sum(Rebate)),
            .. named,
            ("rounding", sum - named.Sum(item => item.Amount)),
            ("settlement_amounts", sum),
        ];
        Reached.UnionWith(items.Where(item => item.Amount != 0).Select(item => item.Item));
        Lines.AddRange(items.Select(item => $"{item.Item},{Text(item.Amount)}").Concat(sums.Intervals));

        decimal Cost(CostItem item, string? of = null) =>
            market
                .Costs.Where(row => row.Month == month && row.Item == item && (of is null || row.Participant == of))
                .Sum(row => row.Amount);

        decimal Ircr(string p) =>
            market.IrcrsOrDefault.Where(row => row.Month == month && row.Participant == p).Sum(row => row.Mw);

        decimal Uncovered(string p) => Math.Max(0, Ircr(p) - allocations.Where(row => row.Buyer == p).Sum(row => row.Mw));

        decimal Rebate(ReferenceFacility facility) => Cents(sums.Rebates[facility.Code] * collected);
    }

    private sealed record MonthSums(DateOnly Month, bool Dynamic, decimal Price)
    {
        public decimal Y { get; } = Price / (48 * DaysOf(Month).Count());

        public Tally Deficits { get; } = new();

        public Tally CappedDeficits { get; } = new();

        public Tally Shortfalls { get; } = new();

        public Tally NetStem { get; } = new();

        public Tally IntermittentLoad { get; } = new();

        public Tally Refunds { get; } = new();

        public Tally Rebates { get; } = new();

        public List<string> Intervals { get; } = [];

        public decimal Pool { get; set; }

        public decimal Undistributed { get; set; }

        public decimal Relief { get; set; }
    }

    private sealed class Tally
    {
        private readonly Dictionary<string, decimal> totals = [];

        public decimal this[string code] => totals.GetValueOrDefault(code);

        /// <returns>The amount added.</returns>
        public decimal Add(string code, decimal amount)
        {
            totals[code] = this[code] + amount;
            return amount;
        }
    }
}
