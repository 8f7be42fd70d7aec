using System.CommandLine;

namespace Settlement.Cli.Commands;

/// <summary>
/// Paths and names that are given without a flag. None takes a mistyped flag for its value, which would make a folder or a user
/// of it.
/// </summary>
internal static class Arguments
{
    public static Argument<string> One(string name, string description) =>
        Create<string>(name, description, ArgumentArity.ExactlyOne);

    public static Argument<string?> Optional(string name, string description) =>
        Create<string?>(name, description, ArgumentArity.ZeroOrOne);

    public static Argument<string[]> Several(string name, string description) =>
        Create<string[]>(name, description, ArgumentArity.OneOrMore);

    private static Argument<T> Create<T>(string name, string description, ArgumentArity arity)
    {
        var argument = new Argument<T>(name) { Description = description, Arity = arity };
        argument.Validators.Add(result =>
        {
            if (result.Tokens.Any(token => token.Value.StartsWith('-')))
            {
                result.AddError($"{name} cannot begin with a hyphen.");
            }
        });
        return argument;
    }
}
