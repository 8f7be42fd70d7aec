using MediatR;
using Settlement.Wem.Explaining;

namespace Settlement.Pjm.Charges;

/// <summary>How a resource's month, or one interval of it, was worked out.</summary>
internal sealed record ExplainPerformance(PjmMonth Month, ResourceAddress At) : IRequest<Explanation>;

/// <summary>Which amount of a resource's month is meant.</summary>
internal sealed record ResourceAddress(string Resource, TradingInterval? Pai = null) : Address(Resource)
{
    public override (string Name, object? Value)[] Cells => [("resource", Resource), ("interval", Pai)];
}

internal sealed class ExplainPerformanceHandler : IRequestHandler<ExplainPerformance, Explanation>
{
    public Task<Explanation> Handle(ExplainPerformance request, CancellationToken cancellationToken)
    {
        var (month, at) = request;
        var codes = month.Result.Resources.Select(amount => amount.Resource).ToList();
        var index = codes.FindIndex(code => code.Equals(at.Resource.Trim(), StringComparison.OrdinalIgnoreCase));
        var steps =
            index >= 0
                ? new ResourceSteps(month, index)
                : throw new RefusedException(
                    $"{at.Resource} is not in resources for {month.Year}.{Spelling.Suggest(at.Resource, codes)}"
                );
        return Task.FromResult(at.Pai is { } pai ? steps.Interval(pai) : steps.Month());
    }
}
