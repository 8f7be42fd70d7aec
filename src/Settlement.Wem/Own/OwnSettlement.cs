using Settlement.Wem.Weekly;

namespace Settlement.Wem.Own;

/// <summary>
/// What settling one participant from its own files adds to a settler: it asks for the published spare capacity, says which lines
/// stay blank, and bounds what the rounding of spare capacity can do to the others.
/// </summary>
internal sealed class OwnSettlement(OwnView view, Problems problems)
{
    // Spare capacity is published to three places.
    private const decimal SpareError = 0.0005m;
    private const decimal Cent = 0.01m;

    private const string WhyRebate =
        "Any rebate is a share of the whole market's refunds, by every facility's available capacity.";
    private const string WhyTargeted =
        "It depends on all the credits that the operator buys, and on what every retailer leaves uncovered.";
    private const string WhyShared = "It is a share of the whole market's other costs, by every retailer's IRCR.";

    /// <summary><c>spare</c> lacks an interval of a period whose refunds depend on it.</summary>
    private static readonly FindingKind Missing = new(
        "spare-missing",
        Severity.Error,
        "Add the operator's published intervals, with the columns interval, spare_mw. A missing one is never taken as zero."
    );

    /// <summary>
    /// <c>spare</c> lacks an interval of an earlier period of the Capacity Year, which then takes nothing from the caps.
    /// </summary>
    private static readonly FindingKind LeftOut = new(
        "earlier-spare-missing",
        Severity.Serious,
        "Add those intervals, or the refunds so far as opening totals. It matters only if a cap is reached."
    );

    /// <summary><c>spare</c> is given, and no amount depends on it.</summary>
    private static readonly FindingKind NotUsed = new("spare-not-used", Severity.Notice, "Nothing needs to be done.");

    private readonly List<TradingPeriod> leftOut = [];
    private bool isSpareUsed;

    // How far the totals that are carried against the caps may have drifted from the operator's.
    private decimal drift;

    public static OwnSettlement? Of(CapacityMarket market, Problems problems) =>
        market.Own is { } view ? new OwnSettlement(view, problems) : null;

    /// <summary>Only a facility's refunds under the dynamic factor depend on spare capacity.</summary>
    public static bool NeedsSpare(MarketMonth month, MonthRules rules) =>
        rules.Factor is DynamicFactor && month.Facilities.Count > 0;

    /// <summary>In a week, so does an Intermittent Load Refund.</summary>
    public static bool NeedsSpare(WeekData data, DayRange days) =>
        days.Each.Any(day => data.Facilities.Any(facility => facility.TakingPartOn(day) is not null))
        || data.Common.Shortfalls.Any(row => row.Intervals.Overlaps(days.Intervals));

    public void RequireSpare(TradingPeriod period)
    {
        isSpareUsed = true;
        if (view.GapsIn(period.Days.Intervals) is { Count: > 0 } gaps)
        {
            problems.Add(Missing.At(null, $"To settle {period}, spare lacks {MeteringChecks.Describe(gaps, null)}."));
        }
    }

    /// <summary>
    /// Whether an earlier period lacks spare capacity on some of its days, so that it takes nothing from any cap.
    /// </summary>
    public bool LeavesOut(TradingPeriod period, DayRange days)
    {
        isSpareUsed = true;
        if (view.GapsIn(days.Intervals).Count == 0)
        {
            return false;
        }

        leftOut.Add(period);
        return true;
    }

    public IEnumerable<Problem> Findings()
    {
        if (leftOut is [var first, ..])
        {
            yield return LeftOut.At(
                null,
                $"spare lacks intervals of {Cell.Count(leftOut.Count, $"earlier {first.Noun}")} "
                    + $"({Suspects.List(leftOut.Select(period => $"{period}"))}), "
                    + "whose refunds therefore count as zero towards the annual caps."
            );
        }

        if (!isSpareUsed && view.Spare.Count > 0)
        {
            yield return NotUsed.At(
                new Origin(view.Spare.Values.First().Origin.Source),
                $"no amount of {view.Participant}'s depends on spare capacity here, so it is not used."
            );
        }
    }

    /// <summary>Notes a month's refunds, and gives the most by which they can differ from the operator's.</summary>
    public Money Carry(MonthRefunds refunds)
    {
        var rates = refunds.Gross.Rates;
        var error = rates.Rule is DynamicFactor rule
            ? refunds.Gross.Pool.Select((pool, t) => Error(rule, rule.Dynamic(rates.Spare[t]), pool)).Sum()
            : 0;
        return Carry(WithRounding(error, refunds.Deficits.Count + 1), refunds.Caps);
    }

    public Money Carry(WeekRefunds refunds) =>
        Carry(
            refunds.Days.Sum(day =>
            {
                var arisen = DayRefunds.Sum(
                    day.Facilities.SelectMany(each => new[] { each.Deficits.Asked, each.Shortfalls })
                        .Concat(day.Participants.Values.Select(each => each.NetStem))
                        .Where(amounts => amounts.Length > 0)
                );
                return WithRounding(
                    arisen.Select((amount, t) => Error(day.Market.Rules.Factor, day.Rates.Dynamic[t], amount)).Sum(),
                    (2 * day.Facilities.Count) + 1
                );
            }),
            refunds.Caps
        );

    public OwnWorkings Of(Workings month) =>
        Known(
            month,
            WemMarket.Form,
            new()
            {
                [StatementLine.CapacityRebate] = WhyRebate,
                [StatementLine.TargetedCost] = WhyTargeted + Uncovered(month.Amounts.Costs, month.Month.Month),
                [StatementLine.SharedCost] = WhyShared,
                [StatementLine.LoadFollowing] = "It is a share of the market's load following cost, by every retailer's IRCR.",
            },
            new() { [StatementLine.CapacityCostRefund] = Carry(month.Refunds) }
        );

    public OwnWorkings Of(IWorkings week, WeekRefunds refunds)
    {
        Dictionary<Enum, string> blanks = new()
        {
            [WeekLine.CapacityRebate] = WhyRebate,
            [WeekLine.TargetedCost] = WhyTargeted,
            [WeekLine.SharedCost] = WhyShared,
        };
        if (refunds.Days.Select(day => WhyExcessIsUnknown(day.Market)).FirstOrDefault(reason => reason is not null) is { } why)
        {
            blanks[WeekLine.OverAllocationPayment] = why;
        }

        return Known(
            week,
            WeeklyWem.Form,
            blanks,
            new()
            {
                [WeekLine.CapacityCostRefund] = Carry(refunds),
                [WeekLine.IntermittentLoadRefund] = Up(refunds.Days.Sum(LoadError)),
            }
        );
    }

    /// <summary>
    /// A refund is its factor times a quantity. The factor is at least <c>max(dynamic, lowest floor)</c>, which bounds the
    /// quantity, and it moves by at most the slope times the error in spare capacity. Beyond its floor or its ceiling it does not
    /// move.
    /// </summary>
    private static decimal Error(DynamicFactor rule, decimal dynamic, decimal refund)
    {
        var step = rule.Dynamic(0m) - rule.Dynamic(SpareError);
        var factor = rule.Factor(dynamic, rule.LowestFloor);
        return factor > 0 && dynamic > rule.LowestFloor - step && dynamic < rule.Maximum + step ? refund * step / factor : 0;
    }

    /// <summary>Each amount that is rounded may then fall on the other side of a cent.</summary>
    private static decimal WithRounding(decimal error, int roundings) => error > 0 ? error + (roundings * Cent) : 0;

    private static Money Up(decimal dollars) => Money.Round(Math.Ceiling(dollars / Cent) * Cent);

    private Money Carry(decimal error, IReadOnlyList<CapCharge> caps)
    {
        // What is left of a cap matters only to a period that comes near it.
        var earlier = caps.Any(charge => !charge.Asked.IsZero && charge.Headroom.Dollars <= drift + error) ? drift : 0;
        drift += error;
        return Up(error + earlier);
    }

    private decimal LoadError(DayRefunds day) =>
        WithRounding(
            (
                from row in day.LoadShortfalls[view.Participant]
                from interval in row.Intervals.Within(day.Market.Day.Intervals).Intervals
                let t = interval.IndexInDay
                select Error(
                    day.Market.Rules.Factor,
                    day.Rates.Dynamic[t],
                    row.Quantity.Value * day.Market.Rules.IntermittentLoad.Rate(day.Rates, t)
                )
            ).Sum(),
            roundings: 1
        );

    private string Uncovered(CostRecovery costs, TradingMonth month) =>
        costs.Ircr(view.Participant) is { IsPositive: true } ircr
            ? $" In {month}, {view.Participant}'s IRCR of {ircr} less {costs.Received(view.Participant)} received leaves "
                + $"{costs.Uncovered(view.Participant)} uncovered."
            : "";

    /// <summary>
    /// Another's credits have a price, and perhaps a scaling down, that its own files do not give. Null if the day's is known.
    /// </summary>
    private string? WhyExcessIsUnknown(MarketDay day)
    {
        var received = day
            .Data.Allocations.Where(row => row.Buyer == view.Participant && row.Credits.IsPositive && row.Days.Contains(day.Day))
            .ToList();
        var ircr = day.Data.Common.Ircrs.FirstOrDefault(row => row.Month == day.Day.Month && row.Participant == view.Participant);
        if (received.Count > 0 && ircr is null)
        {
            return $"It receives credits, and has no row in ircr for {day.Day.Month}. Give one, with 0 if it has no IRCR.";
        }

        var others = received
            .Select(row => row.Facility)
            .Where(code =>
                !day.Data.Facilities.Any(facility =>
                    facility.Code == code && facility.RegistrationOn(day.Day)?.Participant == view.Participant
                )
            )
            .ToList();
        return others.Count > 0 && Megawatts.Sum(received.Select(row => row.Credits)) > ircr?.Requirement
            ? $"On {day.Day} it is allocated more than its IRCR, "
                + $"and the excess is paid at a price that depends on {Suspects.List(others)}, which it does not own."
            : null;
    }

    private OwnWorkings Known(
        IWorkings alone,
        StatementForm form,
        Dictionary<Enum, string> blanks,
        Dictionary<Enum, Money> margins
    ) => new(alone, new OwnResult(alone.Result, view.Participant, form, blanks, margins));
}
