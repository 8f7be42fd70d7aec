namespace Settlement.Pjm.Charges;

/// <summary>
/// The steps from a resource's net amount down to the rows of one interval. They only word what the settlement worked out.
/// </summary>
internal sealed class ResourceSteps(PjmMonth month, int index)
{
    private readonly ResourceAccount account = month.Accounts[index];
    private readonly ResourceAmount amount = month.Result.Resources[index];
    private readonly List<ResourceInterval> intervals = [.. month.IntervalsOf(index)];

    private Resource Resource => account.Resource;

    public Explanation Month() =>
        new(
            new ResourceAddress(Resource.Code),
            "Net amount",
            amount.Net.Dollars,
            null,
            $"credit {amount.Credit} - charge {amount.Charge}"
        )
        {
            Figures = [Commitment(), Rate(), StopLoss(), ChargedBefore()],
            Notes = amount.Relief.IsZero ? [] : [$"The stop loss was reached, and forgave {amount.Relief}."],
            Divide = () =>
                [
                    Sum(
                        "Non-performance charge",
                        -amount.Charge,
                        intervals.FindAll(each => each.Assessment.Shortfall > 0),
                        "short"
                    ),
                    Sum(
                        "Bonus credit",
                        amount.Credit,
                        intervals.FindAll(each => each.Assessment.Bonus > 0),
                        "above what was expected"
                    ),
                ],
        };

    public Explanation Interval(TradingInterval interval) =>
        intervals.Find(each => each.Pai.Interval == interval) is { } found
            ? Step(found)
            : throw new RefusedException(
                $"{interval} is not a PAI of {Resource.Code} in {month.Result.Month}. "
                    + (
                        intervals.Count == 0
                            ? "It has none."
                            : $"The nearest is {intervals.MinBy(each => Math.Abs(each.Pai.Interval - interval))?.Pai.Interval}."
                    )
            );

    private static string Power(decimal megawatts) => $"{Wording.Number(megawatts)} MW";

    private Explanation Sum(string title, Money total, List<ResourceInterval> counted, string how) =>
        new(null, title, total.Dollars, null, $"{how} in {Cell.Display(counted.Count)} of {Cell.Count(intervals.Count, "PAI")}")
        {
            Divide = () => counted.Select(Step),
        };

    private Explanation Step(ResourceInterval each)
    {
        var (assessment, totals) = (each.Assessment, each.Totals);
        var asked = $"{Power(assessment.Shortfall)} short x {Wording.Dollars(account.Rate.PerInterval)}";
        var formula = assessment switch
        {
            _ when assessment.Charge < assessment.Asked =>
                $"min({asked}, {Wording.Dollars(assessment.Room)} left of the stop loss)",
            { Shortfall: > 0 } => asked,
            { Bonus: > 0 } =>
                $"{Wording.Dollars(totals.Charges)} charged x {Power(assessment.Bonus)} bonus / {Power(totals.Bonus)} "
                    + "of all bonus",
            _ => "no shortfall and no bonus",
        };
        return new Explanation(
            new ResourceAddress(Resource.Code, each.Pai.Interval),
            each.Pai.Interval.ToString(),
            each.Credit - assessment.Charge,
            null,
            formula
        )
        {
            Figures = Figures(each),
        };
    }

    private IEnumerable<Figure> Figures(ResourceInterval each)
    {
        var (pai, ratio, totals, delivery, assessment) = each;
        var row = month.Market.Performance[Resource.Code].OriginOf(pai.Interval);
        yield return new Figure("Area", pai.Area, "of the emergency").From(pai.Emergencies.Select(emergency => emergency.Origin));
        yield return Commitment();
        yield return new Figure(
            "Balancing ratio",
            ratio.Value,
            $"min({Wording.Number(ratio.Rule.Ceiling)}, ({ratio.Output} output + {ratio.NetImports} net imports + "
                + $"{ratio.DemandBonus} demand bonus) / {ratio.Committed} committed)",
            ratio.Rule.Clause
        ).From(month.Market.Imports.OriginOf(pai.Interval));
        yield return new Figure(
            "Expected",
            Megawatts.Of(assessment.Expected),
            Resource.Type == ResourceType.DemandResponse ? "demand response owes its commitment" : "commitment x balancing ratio"
        );
        yield return new Figure("Actual", delivery.Actual, "energy plus reserves").From(row);
        if (assessment.Expected > delivery.Actual.Value)
        {
            yield return new Figure(
                "Shortfall",
                Megawatts.Of(assessment.Shortfall),
                $"max(0, expected - actual - {delivery.Excused} excused)"
            );
            yield return Rate();
            yield return StopLoss();
            yield break;
        }

        yield return new Figure(
            "Bonus",
            Megawatts.Of(assessment.Bonus),
            $"max(0, {(delivery.Scheduled is { } scheduled ? $"min(actual, {scheduled} scheduled)" : "actual")} - expected)"
        );
        yield return new Figure("All bonus", Megawatts.Of(totals.Bonus), Wording.MarketTotal);
        yield return new Figure("Charges", Money.Round(totals.Charges), $"{Wording.MarketTotal}, after the stop losses");
    }

    private Figure Commitment() =>
        new Figure(
            "Commitment",
            Resource.Committed,
            $"{Wording.Words(Resource.Type)} in {Resource.Zone}{(Resource.Committed.IsPositive ? "" : ", energy only")}"
        ).From(Resource.Origin);

    private Figure Rate() =>
        new Figure(
            "Charge rate",
            account.Rate.PerInterval,
            $"$ for a MW for an interval: {Wording.Dollars(account.Rate.NetCone)} Net CONE x "
                + $"{Wording.Number(account.Rate.Days)} days / {Wording.Number(account.Rate.Intervals)} intervals",
            month.Rules.Rate.Clause
        ).From(
            month.Market.ZonesIn(month.Year).First(zone => zone.Zone == Resource.Zone).Origin,
            month.Rules.Intervals.FollowsHistory ? month.Market.AuctionFor(month.Year)?.Origin : null
        );

    private Figure StopLoss() =>
        new(
            "Stop loss",
            amount.StopLoss,
            $"{Wording.Number(account.Rate.StopLossYears)} x {Wording.Dollars(account.Rate.NetCone)} x "
                + $"{Wording.Number(account.Rate.Days)} days x {Resource.Committed}",
            month.Rules.StopLoss.Clause
        );

    private Figure ChargedBefore() =>
        new Figure("Charged before", amount.ChargedBefore, $"in the earlier months of {month.Year}").From(
            month.Opening.Balances.GetValueOrDefault(amount.AgainstStopLoss.Cap)
        );
}
