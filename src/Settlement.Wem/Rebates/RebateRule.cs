namespace Settlement.Wem.Rebates;

/// <summary>Interpretation R12: what is rebated once a cap binds.</summary>
internal enum RebatePool
{
    /// <summary>Every refund that arose is rebated, as the clause is written, although the caps forgave part of it.</summary>
    BeforeCaps,

    /// <summary>Only what was collected is rebated.</summary>
    Collected,
}

/// <summary>Clause 4.26.6(d)(i): the days on which a generator's output and tests count as its having run.</summary>
internal enum CountedOutput
{
    /// <summary>Days as a non-scheduled generator count too. Months were published so, under rulebooks without the key.</summary>
    AnyGenerator,

    /// <summary>Only days as a scheduled generator count, as the clause says.</summary>
    ScheduledOnly,
}

/// <summary>Clauses 4.26.4 and 4.26.6: who receives the refunds.</summary>
/// <param name="AreRebated">This is false where refunds go to retailers, through the shared cost.</param>
/// <param name="EligibilityWindow">The intervals within which a facility must have run, or null where it need not have.</param>
internal sealed record RebateRule(
    bool AreRebated,
    int? EligibilityWindow = null,
    RebatePool Pool = RebatePool.BeforeCaps,
    CountedOutput Output = CountedOutput.AnyGenerator
) : Rule
{
    public static RuleSection<RebateRule> Section { get; } =
        new(
            "rebates",
            ("none", _ => new RebateRule(AreRebated: false)),
            ("available_and_ran", rule => new RebateRule(
                AreRebated: true,
                rule.WholeNumber("eligibility_window_intervals", 1, WemTime.LongestWindow),
                ReadPool(rule),
                rule.Choice<CountedOutput>("output_counts", otherwise: CountedOutput.AnyGenerator)
            )),
            ("available", rule => new RebateRule(AreRebated: true, EligibilityWindow: null, ReadPool(rule)))
        );

    private static RebatePool ReadPool(RuleReader rule) => rule.Choice<RebatePool>("pool", otherwise: RebatePool.BeforeCaps);
}
