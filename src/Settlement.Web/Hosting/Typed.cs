using Settlement.Application.Access;
using Settlement.Application.Datasets;
using Settlement.Application.Input;
using Settlement.Domain.Market;
using Settlement.Domain.Time;
using Settlement.Files.Cells;

namespace Settlement.Web.Hosting;

/// <summary>Values from an address, a form or a body. Each takes every form that a cell of its kind does, and is refused in the same words.</summary>
internal static class Typed
{
    public static TradingMonth Month(string? text) => Parse<TradingMonth>(text, "month", ColumnKind.Month);

    public static TradingMonth? MonthOrNone(string? text) => Text(text) is null ? null : Month(text);

    public static TradingDay? DayOrNone(string? text) => Text(text) is null ? null : Parse<TradingDay>(text, "date", ColumnKind.Day);

    /// <summary>A code from a path, where routing leaves a slash escaped.</summary>
    public static string Code(string text) => text.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase);

    /// <summary>Null for a blank.</summary>
    public static string? Text(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim();

    public static T Choice<T>(string? text, string name)
        where T : struct, Enum => ChoiceOrNone<T>(text, name) ?? throw new RefusedException($"Choose the {name}.");

    public static T? ChoiceOrNone<T>(string? text, string name)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>().ToDictionary(choice => Keyword.Of(choice));
        return Text(text) is not { } word ? null : choices.TryGetValue(word, out var chosen) ? chosen : throw new RefusedException($"The {name} is one of {string.Join(", ", choices.Keys)}.");
    }

    /// <summary>A browser sends a part with no name where no file was chosen.</summary>
    public static List<Upload> Files(IEnumerable<IFormFile> files) => [.. files.Where(file => file.FileName.Length > 0).Select(file => new Upload(file.FileName, file.OpenReadStream))];

    public static T Parse<T>(string? text, string name, ColumnKind kind)
    {
        var parsed = new CellParser(Conventions.Assumed(new ReadOptions())).Parse(Text(text) ?? throw new RefusedException($"Give a {name}."), new Column(name, kind));
        return parsed.Value is T value ? value : throw new RefusedException(parsed.Fault ?? $"Give a {name}.");
    }
}
