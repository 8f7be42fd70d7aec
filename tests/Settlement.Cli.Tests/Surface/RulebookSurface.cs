using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Settlement.Cli.Output;

namespace Settlement.Cli.Tests.Surface;

/// <summary>
/// A method's keys are whatever it reads, so each method is given an empty entry, and then bad values, to see what it asks for.
/// </summary>
internal static class RulebookSurface
{
    private static readonly Origin Nowhere = new(new Source("probe"));

    public static IEnumerable<string> Describe()
    {
        using var session = new Session(new Terminal(TextWriter.Null, TextWriter.Null));
        return
        [
            .. session.Rulebooks.ShippedNames.Select(name => $"shipped: {name}"),
            .. Declared
                .All<RuleSection>()
                .SelectMany(section =>
                    Held<Array>(section)
                        .Cast<ITuple>()
                        .SelectMany(method =>
                            Describe((Delegate)method[1]).Select(promise => $"{section.Name} {method[0]}: {promise}")
                        )
                ),
        ];
    }

    private static IEnumerable<string> Describe(Delegate method)
    {
        var (keys, complaints) = Read(method);
        return keys.SelectMany(key => Accepted(method, key))
            .Append(
                $"requires {Promises.Listed(keys.Where(key => complaints.Contains($" needs {key}.", StringComparison.Ordinal)))}"
            );
    }

    private static IEnumerable<string> Accepted(Delegate method, string key)
    {
        var isList = Read(method, new RuleValue(key, ["1e20"], IsList: true, Nowhere))
            .Complaints.Contains($"{key} is 1e20", StringComparison.Ordinal);
        var complaints = Read(method, new RuleValue(key, ["1e20"], isList, Nowhere)).Complaints;
        var expected = Regex.Match(
            complaints,
            $@"^{key} is 1e20, (?:outside its range of (?<range>.+)|"
                + @"which is none of: (?<choices>.+)|which is not a (?<time>time).*)\.$",
            RegexOptions.Multiline
        );
        Assert.True(expected.Success, $"What {key} takes cannot be told from: {complaints}");
        return expected.Groups["choices"].Success
                ? expected.Groups["choices"].Value.Split(", ").Select(choice => $"{key} may be {choice}")
            : expected.Groups["time"].Success ? [$"{key} is a time"]
            : [$"{key} is {(isList ? "a list of numbers" : "a number")} from {expected.Groups["range"]}"];
    }

    private static (List<string> Keys, string Complaints) Read(Delegate method, params RuleValue[] values)
    {
        var problems = new Problems();
        var reader = new RuleReader(new RuleEntry(null, values, Nowhere), "it", problems);
        method.DynamicInvoke(reader);
        return (Held<List<string>>(reader), string.Join('\n', problems.Select(problem => problem.Cause)));
    }

    /// <summary>The one private field of a type.</summary>
    private static T Held<T>(object owner)
        where T : IEnumerable =>
        owner
            .GetType()
            .GetFields(BindingFlags.Instance | BindingFlags.NonPublic)
            .Select(field => field.GetValue(owner))
            .OfType<T>()
            .Single();
}
