using Settlement.Wem;
using Settlement.Wem.Settling;
using Settlement.Wem.Tests.Scenarios;

namespace Settlement.Application.Tests.Explaining;

internal static class Tracing
{
    public static string Example { get; } = Path.Join(Places.WorkedExample, "input");

    public static Task<Outcome> ExplainExample(string participant, params string[] flags) =>
        Tool.Run(["explain", "2016-10", "--data", Example, "--participant", participant, .. flags]);

    public static async Task<Workings> Workings(this Scenario scenario, Rulebook rules = null) =>
        (Workings)(await Engine.Run(scenario.ToFacts(), rules ?? Engine.NewRules, scenario.First, scenario.Last)).Last;

    /// <param name="keys">Such as "line=capacity_rebate".</param>
    public static Task<Explanation> Explain(this Workings month, string participant, params string[] keys) =>
        Task.FromResult(
            month.Explain(Parse(participant, keys.Select(key => key.Split('=')).ToDictionary(key => key[0], key => key[1])))
        );

    public static Address Parse(string participant, Dictionary<string, string> keys) =>
        Address.Parse(WemMarket.Form, WemTime.Grid, participant, keys.GetValueOrDefault);

    public static IEnumerable<Explanation> AndBelow(this Explanation step) => step.Parts.SelectMany(AndBelow).Prepend(step);

    public static Figure Figure(this Explanation step, string name) => step.Figures.Single(figure => figure.Name == name);

    /// <summary>Every word that a step shows.</summary>
    public static string Words(this Explanation step) =>
        string.Join(
            '\n',
            [
                step.Title,
                step.Formula,
                step.Address?.ToString(),
                .. step.Notes,
                .. step.Figures.Select(figure => $"{figure.Name} {figure.Shown} {figure.How} {figure.Address}"),
            ]
        );

    public static void Says(this Outcome outcome, params string[] phrases)
    {
        var text = string.Join(' ', outcome.Output.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
        Assert.All(phrases, phrase =>
            Assert.True(text.Contains(phrase, StringComparison.Ordinal), $"No \"{phrase}\" in:\n{outcome.Output}")
        );
    }
}
