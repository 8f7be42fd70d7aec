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
        where T : struct, Enum => Choices(typeof(T));

    /// <summary>The choice that a stored keyword names.</summary>
    public static Enum Read(string word, IEnumerable<Enum> choices) =>
        choices.FirstOrDefault(choice => Of(choice) == word) ?? throw new FormatException($"{word} is not a known choice.");

    public static T Read<T>(string word)
        where T : struct, Enum => (T)Read(word, Choices<T>());

    // This is not generic, so that it is compiled once and not for each enum.
    private static List<Enum> Choices(Type type) =>
        [.. Array.ConvertAll((int[])Enum.GetValuesAsUnderlyingType(type), value => (Enum)Enum.ToObject(type, value))];
}
