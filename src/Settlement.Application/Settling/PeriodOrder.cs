using FluentValidation;

namespace Settlement.Application.Settling;

internal static class PeriodOrder
{
    /// <summary>Refuses a request whose months run backwards.</summary>
    public static void NotBefore<T>(this IRuleBuilder<T, TradingMonth> last, Func<T, TradingMonth> first) =>
        last.Must((request, month) => month >= first(request))
            .WithMessage((request, month) => $"The last month, {month}, is before the first month, {first(request)}.");
}
