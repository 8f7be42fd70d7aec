using Settlement.Domain.Rules;

namespace Settlement.Studies.Screens;

internal static class ScreenRules
{
    public static IReadOnlyList<RuleSection> Sections { get; } = [];
}
