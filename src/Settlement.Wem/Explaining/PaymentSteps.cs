using static Settlement.Core.Explanations.Wording;

namespace Settlement.Wem.Explaining;

/// <summary>Clause 9.7.1: payment for the credits that a participant held, less those that it allocated.</summary>
/// <param name="line">This is the line for credits at the standard price, or the line for those at special prices.</param>
internal sealed class PaymentSteps(Account account, StatementLine line)
{
    private const string Clause = "9.7.1";

    private readonly List<CreditGroup> groups =
    [
        .. account.Workings.Amounts.Costs.Groups.Where(group =>
            group.Owner == account.Code && (group.Arrangement is null) == (line == StatementLine.CreditPayment)
        ),
    ];

    private string WhyNone =>
        line == StatementLine.CreditPayment ? "no credits at the standard price" : "no Special Price Arrangement";

    public Explanation At(Address at)
    {
        if (at.Facility is { } facility)
        {
            return OfFacility(at, facility);
        }

        var formula = groups.Count == 0 ? WhyNone : string.Join(" + ", groups.Select(Formula));
        return new Explanation(at, Title(line), account.Statement[line].Dollars, Clause, formula)
        {
            Figures = groups.Select(PriceFigure),
            Divide = () =>
                groups
                    .SelectMany(group => group.Holdings)
                    .Select(holding => holding.Facility)
                    .Distinct()
                    .Select(code => OfFacility(at with { Facility = code }, code))
                    .Concat(
                        groups.SelectMany(group =>
                            group.Allocations.Select(allocation => Allocated(allocation, group.Arrangement))
                        )
                    ),
        };
    }

    private string Formula(CreditGroup group) =>
        group.Allocated == 0
            ? $"{Number(group.Held)} MW × {PriceOf(group.Arrangement)}"
            : $"({Number(group.Held)} - {Number(group.Allocated)}) MW × {PriceOf(group.Arrangement)}";

    private Explanation OfFacility(Address at, string facility)
    {
        var held = groups
            .SelectMany(group => group.Holdings)
            .Where(holding => holding.Facility == facility)
            .Select(Held)
            .ToList();
        return new Explanation(
            at,
            facility,
            held.Sum(row => row.Unrounded),
            Clause,
            held is [var only] ? only.Formula : Sum(held, WhyNone)
        )
        {
            Figures = groups.Where(group => group.Holdings.Any(holding => holding.Facility == facility)).Select(PriceFigure),
            Sources = held is [var row] ? row.Sources : [],
            Divide = held.Count > 1 ? () => held : null,
        };
    }

    private Explanation Held(CreditHolding holding)
    {
        var month = account.Month.Days;
        var days = holding.Days.Within(month);
        var price = PriceOf(holding.Arrangement);
        return new Explanation(
            null,
            $"Credits{(holding.Arrangement is { } under ? $" under {under.Name}" : "")} from {holding.Days.First}",
            holding.AverageIn(month) * price.Dollars,
            Clause,
            $"{holding.Credits}{(days == month ? "" : $" × {days.Count}/{month.Count} days")} × {price}"
        )
        {
            Sources = [holding.Origin],
        };
    }

    private Explanation Allocated(Allocation allocation, Arrangement? arrangement) =>
        new(
            null,
            $"Allocated to {allocation.Buyer}",
            -allocation.Credits.Value * PriceOf(arrangement).Dollars,
            Clause,
            $"-{allocation.Credits} × {PriceOf(arrangement)}"
        )
        {
            Notes = ["The operator does not buy credits that were traded bilaterally."],
            Sources = [allocation.Origin],
        };

    private Figure PriceFigure(CreditGroup group) =>
        group.Arrangement is { } under
            ? new Figure(
                $"Monthly price under {under.Name}",
                PriceOf(under),
                $"{Dollars(under.AnnualPrice)} a year ÷ {TradingMonth.PerYear}"
            ).From(group.Holdings[0].Origin)
            : PriceSteps.Monthly(account);

    private Money PriceOf(Arrangement? arrangement) => account.Workings.Price.MonthlyUnder(arrangement);
}
