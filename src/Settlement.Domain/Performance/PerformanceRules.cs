using Settlement.Domain.Rules;

namespace Settlement.Domain.Performance;

internal static class PerformanceRules
{
    public static IReadOnlyList<RuleSection> Sections { get; } = [];
}
