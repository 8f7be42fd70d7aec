using Settlement.Cli.Output;

namespace Settlement.Cli.Tests.Surface;

internal static class RulebookSurface
{
    public static IEnumerable<string> Describe()
    {
        using var session = new Session(new Terminal(TextWriter.Null, TextWriter.Null));
        return
        [
            .. session.Rulebooks.ShippedNames.Select(name => $"shipped: {name}"),
            .. from section in Declared.All<RuleSection>()
            from method in RuleMethod.Of(section)
            from promise in Describe(method)
            select $"{section.Name} {method.Name}: {promise}",
        ];
    }

    private static IEnumerable<string> Describe(RuleMethod method) =>
        method
            .Keys.SelectMany(Accepted)
            .Append($"requires {Promises.Listed(method.Keys.Where(key => key.IsRequired).Select(key => key.Name))}");

    private static IEnumerable<string> Accepted(RuleKey key) =>
        key switch
        {
            { IsNumber: true } =>
            [
                $"{key.Name} is {(key.IsList ? "a list of numbers" : "a number")} from {key.Lowest} to {key.Highest}",
            ],
            { Choices: [] } => [$"{key.Name} is a time"],
            _ => key.Choices.Select(choice => $"{key.Name} may be {choice}"),
        };
}
