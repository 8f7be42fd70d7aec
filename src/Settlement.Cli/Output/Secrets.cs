using System.Text.RegularExpressions;

namespace Settlement.Cli.Output;

/// <summary>A database URL typed in the wrong place comes back in a message, and its password must not.</summary>
internal static partial class Secrets
{
    public static string Hide(string message) =>
        message.Contains('@') || message.Contains('=') ? Password().Replace(message, "***") : message;

    [GeneratedRegex(
        @"(?<=:/{1,2}[^:/\s]{0,200}:).*(?=@)|(?<=\b(?:password|pwd)=)[^&;\s]*",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Password();
}
