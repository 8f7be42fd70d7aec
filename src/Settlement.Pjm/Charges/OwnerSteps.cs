namespace Settlement.Pjm.Charges;

/// <summary>The steps from a participant's settlement amount, by line, resource and day, down to one interval.</summary>
internal sealed class OwnerSteps
{
    private readonly PjmMonth month;
    private readonly string participant;
    private readonly List<ResourceSteps> fleet;

    public OwnerSteps(PjmMonth month, string typed)
    {
        this.month = month;
        participant = Spelling.Find(
            typed,
            month.Result.Statements.Select(statement => statement.Participant),
            $"There is no participant {typed} in {month.Year}."
        );
        fleet =
        [
            .. month
                .Accounts.Index()
                .Where(each => each.Item.Resource.Participant == participant)
                .Select(each => new ResourceSteps(month, each.Index)),
        ];
    }

    public Explanation Explain(Address typed)
    {
        if (typed.Outage is not null)
        {
            throw new RefusedException("Capacity Performance has no outages. Name a resource, a day or an interval.");
        }

        if (typed is { Day: { } day, Interval: { } interval } && interval.Day != day)
        {
            throw new RefusedException($"{interval} is not on {day}.");
        }

        var at = typed with
        {
            Participant = participant,
            Day = typed.Interval is null ? typed.Day : null,
            Facility = typed.Facility is { } code
                ? Spelling.Find(
                    code,
                    fleet.Select(steps => steps.Resource.Code),
                    $"{participant} has no resource {code} in {month.Year}."
                )
                : null,
        };
        RequirePai(at);
        return Step(at) with { RoundedUnder = ResourceSteps.Interpretation };
    }

    private static bool IsCharge(Address at) => at.Line is PjmLine.NonPerformanceCharge;

    private static bool Counts(ResourceInterval each, Address at) =>
        IsCharge(at) ? each.Assessment.Shortfall > 0 : each.Assessment.Bonus > 0;

    private static List<ResourceInterval> Within(ResourceSteps steps, Address at) =>
        [
            .. steps.Intervals.Where(each =>
                each.Pai.Interval == (at.Interval ?? each.Pai.Interval) && (at.Day is null || each.Pai.Interval.Day == at.Day)
            ),
        ];

    private static Explanation Total(Address at, string title, List<Explanation> parts, string ifNone) =>
        new(at, title, parts.Sum(part => part.Unrounded), null, Wording.Sum(parts, ifNone)) { Divide = () => parts };

    /// <summary>One line of one resource. A month that has several days of emergency is divided into them.</summary>
    private static Explanation OfResource(ResourceSteps steps, Address at, string title)
    {
        var due = Within(steps, at);
        var counted = due.FindAll(each => Counts(each, at));
        if (at.Interval is not null)
        {
            var step = steps.Step(due[0]) with { Address = at, Title = title };
            return counted.Count > 0 ? step : step with { Unrounded = 0, Formula = IsCharge(at) ? "no shortfall" : "no bonus" };
        }

        var days = counted.Select(each => each.Pai.Interval.Day).Distinct().ToList();
        var how =
            $"{(IsCharge(at) ? "short" : "above what was expected")} in {Cell.Display(counted.Count)} of "
            + $"{Cell.Count(due.Count, "PAI")}";
        var sum = new Explanation(at, title, counted.Sum(each => IsCharge(at) ? -each.Assessment.Charge : each.Credit), null, how)
        {
            Reason = counted.Count == 0 ? null : Leads.Because(steps.Resource.Code, IsCharge(at), counted.Count),
            Says = step => Leads.OfLine(steps.Resource.Code, IsCharge(at), step),
            Divide = () =>
                days.Count > 1
                    ? days.Select(day => OfResource(steps, at with { Day = day }, $"{day}"))
                    : counted.Select(each =>
                        steps.Step(each) with
                        {
                            Address = at with { Day = null, Interval = each.Pai.Interval },
                        }
                    ),
        };
        if (!at.IsWholePeriod)
        {
            return sum;
        }

        return IsCharge(at)
            ? sum with
            {
                Unrounded = -steps.Amount.Charge.Dollars,
                Figures = steps.Terms,
                Notes = steps.ReliefNotes,
            }
            : sum with
            {
                Unrounded = steps.Amount.Credit.Dollars,
            };
    }

    private Explanation Step(Address at)
    {
        var chosen = FleetAt(at);
        if (at is { Line: null, Facility: not null, Interval: { } interval })
        {
            return chosen[0].Interval(interval) with { Address = at };
        }

        if (at.Line is not { } line)
        {
            var title = at.Facility ?? (at.IsWholePeriod ? "Settlement amount" : "Credits less charges");
            var (charge, credit) = (
                Step(at with { Line = PjmLine.NonPerformanceCharge }),
                Step(at with { Line = PjmLine.BonusCredit })
            );
            return Total(at, title, [charge, credit], "nothing is charged or credited") with
            {
                Says = _ => Leads.OfNet(at.Facility ?? participant, charge.Amount.Size, credit.Amount),
            };
        }

        if (at.Facility is not null)
        {
            return OfResource(chosen[0], at, Wording.Title(line));
        }

        var resources = chosen
            .Where(steps => Within(steps, at).Exists(each => Counts(each, at)))
            .Select(steps => OfResource(steps, at with { Facility = steps.Resource.Code }, steps.Resource.Code));
        return Total(
            at,
            Wording.Title(line),
            [.. resources],
            IsCharge(at) ? "no resource had a shortfall" : "no resource had a bonus"
        ) with
        {
            HasCauses = at.Interval is null,
            Says = step => Leads.OfLine(participant, IsCharge(at), step),
        };
    }

    private List<ResourceSteps> FleetAt(Address at) =>
        fleet.FindAll(steps => at.Facility is null || steps.Resource.Code == at.Facility);

    private void RequirePai(Address at)
    {
        var own = FleetAt(at);
        if (at.IsWholePeriod || own.Exists(steps => Within(steps, at).Count > 0))
        {
            return;
        }

        var asked = at.Within(PjmTime.Grid.IntervalsOf(month.Result.Month)).Start;
        var nearest = own.SelectMany(steps => steps.Intervals).MinBy(each => Math.Abs(each.Pai.Interval - asked));
        throw new RefusedException(
            $"{at.Facility ?? participant} has no PAI {(at.Day is { } day ? $"on {day}" : $"at {asked}")}. "
                + (
                    nearest is null
                        ? $"It has none in {month.Result.Month}."
                        : $"The nearest in {month.Result.Month} is {nearest.Pai.Interval}."
                )
        );
    }
}
