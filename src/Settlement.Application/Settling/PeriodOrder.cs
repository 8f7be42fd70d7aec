using FluentValidation;

namespace Settlement.Application.Settling;

internal static class PeriodOrder
{
    /// <summary>Refuses a request whose periods run backwards.</summary>
    public static void NotBefore<T>(this IRuleBuilder<T, TradingPeriod> last, Func<T, TradingPeriod> first) =>
        last.Must((request, period) => period >= first(request))
            .WithMessage(
                (request, period) => $"The last {period.Noun}, {period}, is before the first {period.Noun}, {first(request)}."
            );
}
