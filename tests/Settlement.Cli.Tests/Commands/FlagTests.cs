namespace Settlement.Cli.Tests.Commands;

public class FlagTests
{
    [Fact]
    public async Task On_a_ledger_of_PJM_every_command_reads_a_date_month_first()
    {
        using var files = new SmallEmergency();
        (await Run("import", files.Input, "--rules", SmallEmergency.Rules)).Succeeded();

        foreach (var (command, field) in new[] { ("status", "today"), ("invoices", "at"), ("balances", "at") })
        {
            Assert.Equal("2022-02-01", (await Run(command, "--at", "2/1/2022")).Succeeded().Json.GetProperty(field).GetString());
        }

        // Read day first, these would be 1 February and 2 January, which are out of order.
        (await Run("journal", "--from", "1/2/2022", "--to", "2/1/2022")).Succeeded();
        var found = (await Run("data", "emergencies", "--from", "1/2/2022", "--to", "2/1/2022")).Succeeded();
        Assert.Equal(1, found.Json.GetProperty("rows").GetArrayLength());

        Task<Outcome> Run(params string[] arguments) =>
            Tool.Run([.. arguments, "--ledger", files.Folder["ledger.db"], "--format", "json"]);
    }

    [Fact]
    public async Task A_rulebook_as_YAML_names_the_flags_that_it_does_not_use()
    {
        var plain = (await Tool.Run("rules", "show", "pjm-2018", "--yaml")).Succeeded();
        var dated = (await Tool.Run("rules", "show", "pjm-2018", "--yaml", "--at", "2022-01-01")).Succeeded();

        Assert.Equal((plain.Output, ""), (dated.Output, plain.Errors));
        Assert.Contains("--at and --words are not used", dated.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_screens_rulebook_can_be_shown_in_words() =>
        Assert.Contains(
            "No offer or price is above $2,000.",
            (await Tool.Run("rules", "show", "ontario-screens-2006", "--words")).Succeeded().Output,
            StringComparison.Ordinal
        );
}
