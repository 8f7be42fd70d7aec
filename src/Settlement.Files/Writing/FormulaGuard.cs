namespace Settlement.Files.Writing;

/// <summary>
/// A spreadsheet evaluates a CSV cell that begins like a formula. An apostrophe keeps it text, and the reader takes that off
/// again.
/// </summary>
internal static class FormulaGuard
{
    public static string Add(string text) => BeginsLikeFormula(text) ? "'" + text : text;

    public static string Remove(string text) => text.StartsWith('\'') && BeginsLikeFormula(text) ? text[1..] : text;

    // Apostrophes already there are looked past, so that text which had one of its own comes back with it.
    private static bool BeginsLikeFormula(string text) =>
        text.AsSpan().TrimStart('\'') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
}
