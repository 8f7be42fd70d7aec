using System.Diagnostics;

namespace Settlement.Cli.Tests;

public class CompletionTests
{
    [Theory]
    [InlineData("ru", "run runs rules")]
    [InlineData("cycle s", "summary security special-price")]
    [InlineData("run 2016-10 --d", "--data --dates --decimal")]
    [InlineData("run 2016-10 --format ", "csv json table")]
    [InlineData("compare 2016-10 --against pre", "pre-rc-2013-20")]
    [InlineData("rules show rc-", "rc-2013-20")]
    [InlineData("completion ", "bash fish pwsh zsh")]
    [InlineData("run 2016-10 --data ", "")]
    [InlineData("import ", "")]
    [InlineData("nonsense --x", "")]
    public async Task Only_words_that_fit_are_offered_so_that_a_path_is_left_to_the_shell(string typed, string offered) =>
        Assert.Equal(offered, (await Tool.Run(["[complete]", .. typed.Split(' ')])).Succeeded().Output.Replace('\n', ' ').Trim());

    [BashFact]
    public async Task The_script_completes_in_bash()
    {
        var tool = Tool.Process();
        const string script = """
            settlement() { "$host" "$program" "$@"; }
            source <(settlement completion bash)
            COMP_WORDS=(settlement cycle su) COMP_CWORD=2
            $(complete -p settlement | grep -o '_settlement')
            echo "${COMPREPLY[*]}"
            """;
        var bash = new ProcessStartInfo("bash", ["-c", script]) { RedirectStandardOutput = true, RedirectStandardError = true };
        (bash.Environment["host"], bash.Environment["program"]) = (tool.FileName, tool.ArgumentList[0]);

        Assert.Equal("summary\n", (await Tool.Run(bash)).Succeeded().Output);
    }

    [Theory]
    [InlineData]
    [InlineData("--help")]
    [InlineData("-?")]
    public async Task Help_leads_with_the_monthly_job_and_fits_a_narrow_screen(params string[] arguments)
    {
        var lines = (await Tool.Run(arguments)).Succeeded().Output.Split('\n');

        Assert.Equal(
            ["import", "run", "review"],
            lines.Where(line => line.StartsWith(' ')).Take(3).Select(line => line.Trim().Split(' ')[0])
        );
        Assert.All(lines, line => Assert.InRange(line.Length, 0, 80));
    }

    private sealed class BashFactAttribute : FactAttribute
    {
        public BashFactAttribute() => Skip = File.Exists("/bin/bash") ? null : "Needs bash.";
    }
}
