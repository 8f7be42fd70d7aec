using System.Text.RegularExpressions;
using Settlement.Cli.Tests.Surface;
using static Settlement.Cli.Tests.Reference.Markdown;

namespace Settlement.Cli.Tests.Reference;

internal static class FindingsPage
{
    /// <summary>The part of the page for each namespace. The first that fits is taken.</summary>
    private static readonly (string Part, string Namespaces)[] Places =
    [
        ("meters", "Nem12|Channels|Deriving|Loads"),
        ("invoices", "Billing|Documents"),
        ("files", "Files|Layouts"),
        ("imports", "Importing"),
        ("weekly", "Weekly"),
        ("wem", "Wem"),
        ("pjm", "Pjm"),
        ("any", ""),
    ];

    public static Dictionary<string, string> Parts()
    {
        var parts = Declared
            .Members<FindingKind>()
            .OrderBy(each => each.Value.Code, StringComparer.Ordinal)
            .GroupBy(each => Places.First(place => Regex.IsMatch(each.Member.DeclaringType.Namespace, place.Namespaces)).Part)
            .ToDictionary(
                part => part.Key,
                part =>
                    Table(
                        part,
                        ("Code", each => Code(each.Value.Code)),
                        ("Severity", each => Keyword.Of(each.Value.Severity)),
                        ("Found when", each => Comments.Summary(each.Member)),
                        ("What to do", each => each.Value.WhatToDo)
                    )
            );
        parts["severities"] = Table(
            Enum.GetValues<Severity>().OrderDescending(),
            ("Severity", severity => Keyword.Of(severity)),
            ("Means", severity => Comments.Summary(typeof(Severity).GetField($"{severity}")))
        );
        parts["whole market"] = Codes(
            Declared
                .Members<FindingKind>()
                .Where(each => each.Value.IsOfWholeMarket)
                .Select(each => each.Value.Code)
                .Order(StringComparer.Ordinal)
        );
        return parts;
    }
}
