using System.CommandLine;

namespace Settlement.Cli.Commands;

/// <summary>The options of every command that reads files.</summary>
internal sealed class ReadFlags
{
    private readonly Option<string?> dates = Flags.OneOf(
        "--dates",
        "The order of 4/10/2016, where no date in a file shows it.",
        "day-first",
        "month-first"
    );
    private readonly Option<string?> decimals = Flags.OneOf(
        "--decimal",
        "The decimal mark of 1,234 and 1.234, where no number in a file shows it.",
        "point",
        "comma"
    );
    private readonly Option<bool> intervalEnding = Flags.Switch(
        "--interval-ending",
        "Metering is stamped with the end of its interval, not the start."
    );
    private readonly Option<string?> aliases = Flags.Text(
        "--aliases",
        "FILE",
        "A file of alias,code that maps renamed facility codes."
    );

    public IEnumerable<Option> Options => [dates, decimals, intervalEnding, aliases];

    /// <summary>For files that hold no metering and no facility codes.</summary>
    public IEnumerable<Option> Forms => [dates, decimals];

    /// <summary>For files that hold only numbers.</summary>
    public Option Decimals => decimals;

    public ReadOptions From(ParseResult parsed) =>
        new(
            parsed.GetValue(dates) switch
            {
                null => null,
                "day-first" => DateOrder.DayFirst,
                _ => DateOrder.MonthFirst,
            },
            parsed.GetValue(decimals) switch
            {
                null => null,
                "point" => DecimalMark.Point,
                _ => DecimalMark.Comma,
            },
            parsed.GetValue(intervalEnding),
            parsed.GetValue(aliases)
        );
}
