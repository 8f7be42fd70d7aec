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

    /// <summary>Every value of an enum, in order.</summary>
    public static IReadOnlyList<Enum> Choices<T>()
        where T : struct, Enum =>
        [.. Enum.GetValuesAsUnderlyingType<T>().Cast<int>().Select(value => (Enum)Enum.ToObject(typeof(T), value))];

    /// <summary>The choice that a stored keyword names.</summary>
    public static Enum Read(string word, IEnumerable<Enum> choices) =>
        choices.FirstOrDefault(choice => Of(choice) == word) ?? throw new FormatException($"{word} is not a known choice.");

    public static T Read<T>(string word)
        where T : struct, Enum => (T)Read(word, Choices<T>());
}
