namespace Settlement.Wem.Tests.Rules;

/// <summary>
/// The names of sections and methods are set once in a process, so under <c>tools/mutate</c> the test process never sees them
/// mutated. A child process does, as it inherits the variable that selects the mutant.
/// </summary>
public sealed class FreshProcessTests
{
    [Fact]
    public async Task Every_section_and_method_is_known_by_its_name_and_only_prices_must_change_in_October()
    {
        using var scratch = new Scratch();
        var shown = await Tool.RunFresh(
            "rules",
            "show",
            scratch.Write(
                "mine.yaml",
                """
                extends: rc-2013-20
                price: [{ from: 2017-01-01, method: piecewise_linear, surpluses: [0], shares_of_benchmark: [1] }]
                auction: [{ from: 2017-01-01, price_step: 5 }]
                net_stem: [{ from: 2017-01-01, method: none }]
                rebates: [{ from: 2017-01-01, method: available }]
                """
            )
        );

        var refusal = shown.Refused(
            "line 2: price governs a whole Capacity Year",
            "line 3: auction governs a whole Capacity Year"
        );

        Assert.Equal(2, refusal.Errors.Split("error:").Length - 1);
    }
}
