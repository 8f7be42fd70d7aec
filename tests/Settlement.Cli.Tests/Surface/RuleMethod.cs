using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Settlement.Cli.Tests.Surface;

/// <summary>A key of a method. It takes one of its choices, or a number in its range, or else a time.</summary>
internal sealed record RuleKey(string Name, bool IsRequired, bool IsList, string[] Choices, string Lowest, string Highest)
{
    public bool IsNumber => Lowest.Length > 0;

    public bool IsWhole { get; init; }
}

/// <summary>
/// A method's keys are whatever it reads, so it is given an empty entry, and then bad values, to see what it asks for.
/// </summary>
internal sealed record RuleMethod(string Name, IReadOnlyList<RuleKey> Keys)
{
    private static readonly Origin Nowhere = new(new Source("probe"));

    public static List<RuleMethod> Of(RuleSection section) =>
        [.. Held<Array>(section).Cast<ITuple>().Select(method => new RuleMethod((string)method[0], KeysOf((Delegate)method[1])))];

    private static List<RuleKey> KeysOf(Delegate method)
    {
        var (names, complaints) = Read(method);
        var keys = names.ConvertAll(name =>
            Probe(method, name, complaints.Contains($" needs {name}.", StringComparison.Ordinal))
        );
        return keys.ConvertAll(key => key with { IsWhole = key.IsNumber && RefusesFraction(method, key, keys) });
    }

    private static RuleKey Probe(Delegate method, string key, bool isRequired)
    {
        var isList = Read(method, new RuleValue(key, ["1e20"], IsList: true, Nowhere))
            .Complaints.Contains($"{key} is 1e20", StringComparison.Ordinal);
        var complaints = Read(method, new RuleValue(key, ["1e20"], isList, Nowhere)).Complaints;
        var expected = Regex.Match(
            complaints,
            $@"^{key} is 1e20, (?:outside its range of (?<lowest>.+) to (?<highest>.+)|"
                + @"which is none of: (?<choices>.+)|which is not a time.*)\.$",
            RegexOptions.Multiline
        );
        Assert.True(expected.Success, $"What {key} takes cannot be told from: {complaints}");
        var choices = expected.Groups["choices"].Value.Split(", ", StringSplitOptions.RemoveEmptyEntries);
        return new RuleKey(key, isRequired, isList, choices, expected.Groups["lowest"].Value, expected.Groups["highest"].Value);
    }

    /// <summary>
    /// The other keys are given good values, since a reader says nothing of a fraction once it has another fault.
    /// </summary>
    private static bool RefusesFraction(Delegate method, RuleKey tried, List<RuleKey> keys)
    {
        var values = keys.Select(key =>
        {
            var good = key.IsNumber ? key.Lowest : key.Choices.FirstOrDefault("12:00");
            return new RuleValue(key.Name, [key == tried ? $"{good.Split('.')[0]}.5" : good], key.IsList, Nowhere);
        });
        return Regex.IsMatch(Read(method, [.. values]).Complaints, $"^{tried.Name} must be (a )?whole", RegexOptions.Multiline);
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
