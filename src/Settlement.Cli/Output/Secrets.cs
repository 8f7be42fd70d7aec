using System.Text.RegularExpressions;

namespace Settlement.Cli.Output;

/// <summary>A database URL typed in the wrong place comes back in a message, and its password must not.</summary>
internal static partial class Secrets
{
    /// <param name="typed">The command's arguments. Only they show where a password with a space in it ends.</param>
    public static string Hide(string message, IEnumerable<string> typed)
    {
        if (!message.Contains('@') && !message.Contains('='))
        {
            return message;
        }

        foreach (
            var password in typed.SelectMany(argument => InArgument().Matches(argument)).Where(found => found.Value.Contains(' '))
        )
        {
            message = message.Replace(password.Value, password.Value[0] == '=' ? "=***" : ":***@", StringComparison.Ordinal);
        }

        return InWord().Replace(message, "***");
    }

    [GeneratedRegex(
        @"(?<=:/{1,2}[^:/]{0,200}):.*@|(?<=\b(?:password|pwd))=[^&;]*",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex InArgument();

    // The form of a URL, as a message gives it, is left as it is.
    [GeneratedRegex(
        @"(?<=:/{1,2}[^:/\s]{0,200}:)(?<!scheme://user:)\S*(?=@)|(?<=\b(?:password|pwd)=)[^&;\s]*",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex InWord();
}
