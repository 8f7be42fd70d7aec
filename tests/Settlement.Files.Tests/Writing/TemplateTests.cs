using Settlement.Wem.Input;

namespace Settlement.Files.Tests.Writing;

public sealed class TemplateTests
{
    [Fact]
    public async Task The_template_has_an_example_of_every_dataset_and_settles_without_a_warning()
    {
        using var scratch = new Scratch();

        (await Tool.Run("template", scratch.Root)).Succeeded();

        Assert.Equal(
            WemDatasets.All,
            Read.Paths(null, scratch.Root).Batch.Tables.Where(table => table.Taken > 0).Select(table => table.Dataset)
        );
        Assert.Equal("", (await Tool.Run("run", "2016-10", "--data", scratch.Root)).Succeeded().Errors);
    }

    [Fact]
    public async Task A_workbook_that_is_already_there_is_left_alone()
    {
        using var scratch = new Scratch();
        var mine = scratch.Write("market.xlsx", "my work");

        (await Tool.Run("template", scratch.Root)).Refused("is already there");

        Assert.Equal("my work", File.ReadAllText(mine));
    }
}
