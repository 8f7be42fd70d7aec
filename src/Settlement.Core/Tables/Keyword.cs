using System.Text;

namespace Settlement.Core.Tables;

/// <summary>The word for a choice in files and rulebooks: <c>NonScheduled</c> is <c>non_scheduled</c>.</summary>
internal static class Keyword
{
    public static string Of(Enum choice)
    {
        var word = new StringBuilder();
        foreach (var letter in choice.ToString())
        {
            word.Append(char.IsUpper(letter) && word.Length > 0 ? "_" : "").Append(char.ToLowerInvariant(letter));
        }

        return word.ToString();
    }
}
