using System.Text;

namespace Settlement.Files.Rows;

/// <summary>
/// A Mac may store an accent apart from its letter. <c>Normalize</c> would join them only where the runtime has loaded its tables
/// of cultures, and a code must be the same everywhere, so Europe's Latin letters are joined here.
/// </summary>
internal static class Accents
{
    public static string Joined(string text)
    {
        var joined = new StringBuilder(text.Length);
        foreach (var letter in text)
        {
            if (joined.Length > 0 && LettersWith(letter) is var (plain, accented) && plain.IndexOf(joined[^1]) is >= 0 and var i)
            {
                joined[^1] = accented[i];
            }
            else
            {
                joined.Append(letter);
            }
        }

        return joined.ToString();
    }

    private static (string Plain, string Accented) LettersWith(char accent) =>
        accent switch
        {
            '\u0300' => ("AEIOUaeiou", "ÀÈÌÒÙàèìòù"),
            '\u0301' => ("AEIOUYaeiouyCcLlNnRrSsZz", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź"),
            '\u0302' => ("AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"),
            '\u0303' => ("ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"),
            '\u0304' => ("AaEeIiOoUu", "ĀāĒēĪīŌōŪū"),
            '\u0306' => ("AaEeGgIiOoUu", "ĂăĔĕĞğĬĭŎŏŬŭ"),
            '\u0307' => ("CcEeGgIZz", "ĊċĖėĠġİŻż"),
            '\u0308' => ("AEIOUaeiouyY", "ÄËÏÖÜäëïöüÿŸ"),
            '\u030A' => ("AaUu", "ÅåŮů"),
            '\u030B' => ("OoUu", "ŐőŰű"),
            '\u030C' => ("CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"),
            '\u0327' => ("CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"),
            '\u0328' => ("AaEeIiUu", "ĄąĘęĮįŲų"),
            _ => ("", ""),
        };
}
