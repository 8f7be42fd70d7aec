using System.Text.Json;

namespace Settlement.Cli.Tests.CapacityCycle;

/// <summary>
/// A folder with the worked example's files and a ledger. In a command, a word that starts with @ is a file in it, and _ in a
/// time is a space.
/// </summary>
internal sealed class CycleDesk : IDisposable
{
    public CycleDesk() => Files.WorkedExample();

    public Scratch Files { get; } = new();

    public Task<Outcome> Alone(string command) =>
        Tool.Run([
            .. command
                .Split(' ')
                .Select(word =>
                    word[0] == '@' ? Files[word[1..]]
                    : char.IsDigit(word[0]) ? word.Replace('_', ' ')
                    : word
                ),
        ]);

    public Task<Outcome> Run(string command) => Alone($"{command} --ledger @ledger.db");

    public async Task<JsonElement> Json(string command) =>
        (
            await (
                command.Contains("--data", StringComparison.Ordinal)
                    ? Alone($"{command} --format json")
                    : Run($"{command} --format json")
            )
        )
            .Succeeded()
            .Json;

    public async Task Do(params string[] commands)
    {
        foreach (var command in commands)
        {
            (await Run(command)).Succeeded();
        }
    }

    public async Task RefusesAndStoresNothing(string command, params string[] words)
    {
        var before = (await Run("log")).Output;
        (await Run(command)).Refused(words);
        Assert.Equal(before, (await Run("log")).Output);
    }

    public void Dispose() => Files.Dispose();
}

internal static class JsonFigures
{
    public static decimal Number(this JsonElement json, string name) => json.GetProperty(name).GetDecimal();

    /// <summary>The row of a table that has a value in a column.</summary>
    public static JsonElement Row(this JsonElement json, string table, string column, string value) =>
        json.GetProperty(table).EnumerateArray().Single(row => row.GetProperty(column).GetString() == value);

    public static decimal Line(this JsonElement run, string participant, string line) =>
        run.Row("statements", "participant", participant).Number(line);
}
