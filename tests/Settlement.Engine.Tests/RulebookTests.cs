namespace Settlement.Engine.Tests;

public class RulebookTests
{
    private static readonly Rulebook Rules = Rulebook.Shipped("rc-2013-20");

    [Fact]
    public void The_worked_example_is_priced_by_the_formula_or_by_its_auction()
    {
        var price = Rules.Price(Year());

        Assert.Equal((0.07m, 1.1m * 223_200m / 1.375m, 14_880m), (price.Surplus, price.Annual, price.Monthly));
        Assert.Equal(10_000m, Rules.Price(Year(auction: 120_000m)).Monthly);
    }

    [Theory]
    [InlineData(1990, 223_200, 3_000, "StartYear")]
    [InlineData(int.MaxValue, 223_200, 3_000, "StartYear")]
    [InlineData(2016, -1, 3_000, "Brcp: -1 is negative")]
    [InlineData(2016, 223_200, 1e20, "RequirementMw: 100000000000000000000 is not under the limit")]
    [InlineData(2016, 223_200, 0, "The requirement must be above zero.")]
    public void A_cycle_is_held_to_the_limits_of_the_command_line(int year, decimal brcp, decimal requirement, string cause) =>
        Assert.StartsWith(cause, Assert.Throws<RefusedException>(() => Rules.Price(Year(year, brcp, requirement))).Message);

    [Fact]
    public void Every_shipped_name_prices_a_year_and_other_markets_rulebooks_are_left_out()
    {
        Assert.Contains("pre-rc-2013-20", Rulebook.ShippedNames);
        // A program may settle a month under each of them.
        Assert.DoesNotContain("wem-2023", Rulebook.ShippedNames);
        Assert.All(Rulebook.ShippedNames, name => Assert.True(Rulebook.Shipped(name).Price(Year()).Annual > 0));
        Assert.DoesNotContain("pjm-2018", Rulebook.ShippedNames);
        Assert.Throws<RefusedException>(() => Rulebook.Shipped("pjm-2018").Price(Year()));
        Assert.Throws<RefusedException>(() => Rulebook.Shipped("ontario-screens-2006"));
    }

    [Fact]
    public void A_name_never_opens_a_file_and_a_path_never_means_a_shipped_rulebook()
    {
        Assert.Contains("Did you mean rc-2013-20?", Assert.Throws<RefusedException>(() => Rulebook.Shipped("rc-2013-2")).Message);
        Assert.Throws<RefusedException>(() => Rulebook.Shipped(Path.Join(Places.Root, "rules", "rc-2013-20.yaml")));
        Assert.Throws<RefusedException>(() => Rulebook.Read("rc-2013-20"));
    }

    [Fact]
    public void A_fault_in_a_rulebook_has_its_file_and_line()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("mine.yaml", "extends: rc-2013-20\nrefund_factor:\n  - from: 2016-10-01\n    maximun: 5\n");

        var error = Assert.Single(Assert.Throws<RefusedException>(() => Rulebook.Read(path)).Errors);

        Assert.Equal((path, 4), (error.File, error.Line));
    }

    private static Cycle Year(int start = 2016, decimal brcp = 223_200, decimal requirement = 3_000, decimal? auction = null) =>
        new()
        {
            StartYear = start,
            Brcp = brcp,
            RequirementMw = requirement,
            CreditsAssignedMw = 3_210,
            AuctionPrice = auction,
        };
}
