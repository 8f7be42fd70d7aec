namespace Settlement.Wem.Tests.Input;

public sealed class SpellingTests
{
    [Theory]
    [InlineData("cole", " Did you mean COAL?")]
    [InlineData("G11", " Did you mean G1?")]
    [InlineData("wind", " Did you mean NORTH_WIND_FARM?")]
    [InlineData("COAL_UNIT_2", " Did you mean COAL?")]
    [InlineData("CUBE", "")]
    [InlineData("O", "")]
    public void A_name_is_suggested_only_if_it_is_like_the_one_typed(string typed, string suggestion) =>
        Assert.Equal(suggestion, Spelling.Suggest(typed, ["NORTH_WIND_FARM", "G1", "COAL"]));

    [Fact]
    public void The_nearest_code_can_be_asked_for_however_far_it_is() =>
        Assert.Equal(" Did you mean COAL?", Spelling.SuggestNearest("CUBE", ["NORTH_WIND_FARM", "COAL"]));
}
