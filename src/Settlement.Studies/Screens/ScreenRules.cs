using Settlement.Studies.Screens.Comparisons;
using Settlement.Studies.Screens.Generation;
using Settlement.Studies.Screens.Imports;
using Settlement.Studies.Screens.Persistence;
using Settlement.Studies.Screens.Water;

namespace Settlement.Studies.Screens;

/// <summary>
/// The screens' rules in one month. Section numbers in this folder are those of Ontario's Market Power Framework of 2006.
/// </summary>
internal sealed record ScreenRules(
    ClearingRule Clearing,
    ExemptionRule Exemptions,
    MaterialityRule Materiality,
    ReferenceRule Reference,
    PhysicalRule Physical,
    ImpactRule Impact,
    ProfitRule Profit,
    ImportRule ImportOffers,
    ImpactRule ImportImpact,
    ImportProfitRule ImportProfit,
    WaterRule Water,
    WaterImpactRule WaterImpact,
    ProfitRule WaterProfit,
    NyisoRule Nyiso,
    PjmRule Pjm,
    ConstrainedAreaRule ConstrainedArea,
    FrequentCapRule FrequentCap,
    PersistenceRule Persistence
)
{
    public const string DefaultRulebook = "ontario-screens-2006";

    /// <summary>The highest price, or multiple of one, that a rulebook may give.</summary>
    public const decimal Highest = 999_999;

    public const int LongestWindowDays = 3660;

    /// <summary>The sections that a user's own rulebook may leave out.</summary>
    private static readonly RuleSection[] OptionalSections =
    [
        ConstrainedAreaRule.Section,
        FrequentCapRule.Section,
        PersistenceRule.Section,
    ];

    public static IReadOnlyList<RuleSection> Sections { get; } =
    [
        ClockRule.Section,
        ClearingRule.Section,
        ExemptionRule.Section,
        MaterialityRule.Section,
        ReferenceRule.Section,
        PhysicalRule.Section,
        ImpactRule.Section,
        ProfitRule.Section,
        ImportRule.Section,
        ImpactRule.ImportSection,
        ImportProfitRule.Section,
        WaterRule.Section,
        WaterImpactRule.Section,
        ProfitRule.WaterSection,
        NyisoRule.Section,
        PjmRule.Section,
        .. OptionalSections,
    ];

    /// <summary>Takes from the shipped rulebook each optional section that this one lacks.</summary>
    public static Rulebook Completed(Rulebook rulebook, IRulebooks rulebooks) =>
        rulebook.CompletedWith(
            rulebooks
                .Load(DefaultRulebook)
                .Sections.Where(history => OptionalSections.Any(section => section.Name == history.Section))
        );

    public static ScreenRules At(Rulebook rulebook, TradingMonth month) =>
        new(
            ClearingRule.Section.At(rulebook, month),
            ExemptionRule.Section.At(rulebook, month),
            MaterialityRule.Section.At(rulebook, month),
            ReferenceRule.Section.At(rulebook, month),
            PhysicalRule.Section.At(rulebook, month),
            ImpactRule.Section.At(rulebook, month),
            ProfitRule.Section.At(rulebook, month),
            ImportRule.Section.At(rulebook, month),
            ImpactRule.ImportSection.At(rulebook, month),
            ImportProfitRule.Section.At(rulebook, month),
            WaterRule.Section.At(rulebook, month),
            WaterImpactRule.Section.At(rulebook, month),
            ProfitRule.WaterSection.At(rulebook, month),
            NyisoRule.Section.At(rulebook, month),
            PjmRule.Section.At(rulebook, month),
            ConstrainedAreaRule.Section.At(rulebook, month),
            FrequentCapRule.Section.At(rulebook, month),
            PersistenceRule.Section.At(rulebook, month)
        );
}
