using Settlement.Domain.Market;
using Settlement.Domain.Rules;

namespace Settlement.Domain.Pricing;

/// <summary>Clause 4.18.2(b): the highest price that may be offered in a Reserve Capacity Auction.</summary>
internal sealed record AuctionRule(decimal LimitShare) : Rule
{
    public static RuleSection<AuctionRule> Section { get; } =
        new("auction", ("price_limit", rule => new AuctionRule(rule.Number("share_of_benchmark", 0, 10)))) { IsYearly = true };

    public Money PriceLimit(decimal brcp) => Money.Cents(LimitShare * brcp);

    public Problem? Check(Cycle cycle) => cycle.AuctionPrice is { } price && price > LimitShare * cycle.Brcp
        ? Problem.Error(
            $"the auction price of {cycle.Year}, {Money.Cents(price)}, is above the limit of {PriceLimit(cycle.Brcp)} that clause {Clause} sets on a benchmark price of {Money.Cents(cycle.Brcp)}.",
            cycle.Origin,
            "auction_price")
        : null;
}
