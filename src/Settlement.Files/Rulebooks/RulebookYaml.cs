using System.Text;
using System.Text.Json;
using Settlement.Files.Cells;

namespace Settlement.Files.Rulebooks;

/// <summary>The YAML form of one rulebook file, before what it extends is folded in.</summary>
internal static class RulebookYaml
{
    private const string FromKey = "from";

    /// <param name="yearOf">Gives the kind of year by which a section's entries may be dated, if there is one.</param>
    public static (Rulebook Rulebook, YamlTree? Extends) Read(string yaml, Source source, Func<string, YearKind?> yearOf)
    {
        var root = YamlTree.Parse(yaml, source);
        var pairs = root.Pairs
            ?? throw new RefusedException("a rulebook is a map of keys: name, extends, and its sections.", root.Origin);
        var problems = new Problems();
        var extends = Setting("extends");
        var sections = pairs
            .Where(pair => pair.Key is not ("name" or "title" or "extends"))
            .Select(pair => ReadHistory(pair, yearOf(pair.Key), extends is not null, problems))
            .ToList();
        var name = Setting("name")?.Text ?? Path.GetFileNameWithoutExtension(source.File);
        var rulebook = new Rulebook(name, Setting("title")?.Text ?? "", sections);
        problems.RefuseOnError();
        return (rulebook, extends);

        YamlTree? Setting(string key)
        {
            var value = pairs.Find(pair => pair.Key == key)?.Value;
            return value is { Text: null or "" }
                ? throw new RefusedException($"{key} takes one line of text.", value.Origin)
                : value;
        }
    }

    public static string Write(Rulebook rulebook)
    {
        var yaml = new StringBuilder().Append("name: ").Append(Quote(rulebook.Name)).Append('\n');
        yaml.Append(rulebook.Title.Length > 0 ? $"title: {Quote(rulebook.Title)}\n" : "");
        foreach (var history in rulebook.Sections)
        {
            yaml.Append('\n').Append(history.Section).Append(":\n");
            foreach (var entry in history.Entries)
            {
                var lines = entry.Values.Select(value =>
                    $"{value.Key}: {(value.IsList ? $"[{string.Join(", ", value.Items.Select(Quote))}]" : Quote(value.Items[0]))}"
                );
                yaml.Append("  - ")
                    .AppendJoin("\n    ", entry.From is { } from ? lines.Prepend($"{FromKey}: {from.FirstDay}") : lines)
                    .Append('\n');
            }
        }

        return yaml.ToString();
    }

    // Plain text is left bare; for anything else, a JSON string is also a YAML one.
    private static string Quote(string text) =>
        text is not ("" or "-" or ['-', ' ', ..])
        && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is ' ' or '.' or '_' or '-' or '(' or ')' or '/')
            ? text
            : $"\"{JsonEncodedText.Encode(text, System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static RuleHistory ReadHistory(YamlPair section, YearKind? year, bool isReform, Problems problems)
    {
        if (section.Value.Items is [])
        {
            problems.Error($"{section.Key} has no entries. Add one, or leave the section out.", section.Origin);
        }

        var entries = new List<RuleEntry>();
        foreach (var item in section.Value.Items ?? [section.Value])
        {
            if (item.Pairs is not { } pairs)
            {
                problems.Error(
                    $"{section.Key} is not name, title or extends, so it must be a section: "
                        + "a list of entries, each starting \"- from:\".",
                    item.Origin
                );
                continue;
            }

            var from = pairs.Find(pair => pair.Key == FromKey);
            var entry = new RuleEntry(
                from is null ? null : ReadFrom(from.Value, year, problems),
                [.. pairs.Where(pair => pair != from).Select(pair => ReadValue(pair, problems))],
                item.Origin
            );
            if (from is null && (isReform || entries.Count > 0))
            {
                var orYear = year is null ? "" : $" or {year.Name}";
                problems.Error($"this {section.Key} entry needs from: the date{orYear} from which it applies.", item.Origin);
            }
            else if (entry.From is not null && entries.Exists(other => other.From == entry.From))
            {
                problems.Error($"{section.Key} has two entries from {entry.From}.", item.Origin);
            }

            entries.Add(entry);
        }

        return new RuleHistory(section.Key, [.. entries.OrderBy(entry => entry.From?.Number)], section.Origin);
    }

    private static RuleValue ReadValue(YamlPair pair, Problems problems)
    {
        var items = (pair.Value.Items ?? [pair.Value]).ConvertAll(item =>
            (pair.Key == RuleEntry.MethodKey ? item.Text?.ToLowerInvariant() : item.Text) ?? ""
        );
        if (items.Contains(""))
        {
            problems.Error($"{pair.Key} needs a value, or a list of values in square brackets.", pair.Origin);
        }

        return new RuleValue(pair.Key, items, pair.Value.Items is not null, pair.Origin);
    }

    /// <summary>It takes 2016/17, 2016-10 or 2016-10-01. It refuses 2010-11, which could be a month or a year.</summary>
    private static TradingMonth? ReadFrom(YamlTree value, YearKind? year, Problems problems)
    {
        var text = value.Text ?? "";
        var bytes = Encoding.UTF8.GetBytes(text.Length == 7 ? text + "-01" : text);
        if (new CleanCells().TryDay(bytes, out var day))
        {
            if (day != day.Month.FirstDay)
            {
                problems.Error(
                    $"from is {text}, within a month. A month is settled under one set of rules, so give its first day.",
                    value.Origin
                );
            }

            if (text.Length == 7 && year is not null && DateText.StartYear(text, year).Value is int other)
            {
                problems.Error(
                    $"from is {text}, which could be a month or a {year.Name}. Write {day} or {YearKind.Text(other)}.",
                    value.Origin
                );
            }

            return day.Month;
        }

        if (year is not null && DateText.StartYear(text, year).Value is int start)
        {
            return year.FirstMonthOf(start);
        }

        var orYear = year is null ? "" : $", or a {year.Name} as {YearKind.Text(year.Example)}";
        problems.Error(
            $"from is \"{text}\". Write a date from {Limits.FirstYear} to {Limits.LastYear} as 2016-10-01{orYear}.",
            value.Origin
        );
        return null;
    }
}
