using System.CommandLine;
using System.CommandLine.Parsing;
using Settlement.Files.Cells;
using Settlement.Files.Documents;
using Settlement.Pjm;
using Settlement.Wem;

namespace Settlement.Cli.Commands;

/// <summary>
/// Arguments and options that commands share, so that each has one name, one help text and one way of being read.
/// </summary>
internal static class Flags
{
    public const string LedgerName = "--ledger";
    public const string OperatorName = "--operator";

    public static Option<string?> Ledger() =>
        Text(
            LedgerName,
            "PATH|URL",
            "An SQLite file, or a postgres:// or sqlserver:// URL. "
                + $"The default is SETTLEMENT_LEDGER, or else {Session.DefaultLedger}."
        );

    public static Option<string?> Operator() =>
        Text(
            OperatorName,
            "FILE",
            "YAML with the operator's name, abn, address, payment and accounts. "
                + $"The default is {OperatorDetails.Variable}, or else {OperatorDetails.DefaultFile}."
        );

    public static Option<int?> Version() => Count("--version", "Which published version. The default is the latest.");

    public static Option<string> Rules() =>
        new("--rules")
        {
            HelpName = "R",
            Description = "A shipped rulebook's name, or the path of a YAML file.",
            DefaultValueFactory = _ => WemMarket.Default,
        };

    /// <summary>For a command whose rulebook, unless one is named, comes from the ledger or the data.</summary>
    public static Option<string?> Rules(string otherwise) =>
        Text("--rules", "R", $"A shipped rulebook's name, or the path of a YAML file. The default is {otherwise}.");

    public static Option<string?> Out(string description, bool required = false) =>
        new("--out")
        {
            HelpName = "DIR",
            Description = description,
            Required = required,
        };

    public static Option<string?> Text(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    /// <summary>An option whose value takes every form that a cell of that kind does.</summary>
    public static Option<T> Value<T>(
        string name,
        string valueName,
        ColumnKind kind,
        string description,
        bool required = false,
        IntervalGrid? grid = null
    ) =>
        new(name)
        {
            HelpName = valueName,
            Description = description,
            Required = required,
            CustomParser = result => Parse<T>(result, name, kind, grid),
        };

    public static Option<int?> Count(string name, string description) =>
        new(name)
        {
            HelpName = "N",
            Description = description,
            CustomParser = result => Whole(result, name),
        };

    public static Option<int> Count(string name, string description, int otherwise) =>
        new(name)
        {
            HelpName = "N",
            Description = description,
            DefaultValueFactory = _ => otherwise,
            CustomParser = result => Whole(result, name),
        };

    public static Option<string?> OneOf(string name, string description, params string[] choices) =>
        new Option<string?>(name) { Description = description }.AcceptOnlyFromAmong(choices);

    public static Option<string> Participant(string description, bool required = false) =>
        Value<string>("--participant", "P", ColumnKind.Code, description, required);

    public static Option<string> Facility(string description, bool required = false) =>
        Value<string>("--facility", "F", ColumnKind.Code, description, required);

    public static Option<string?> Note(string description = "Why, for the log.") => Text("--note", "TEXT", description);

    public static Option<bool> DryRun() => Switch("--dry-run", "Show what would change, and store nothing.");

    public static Option<int> Seed(int otherwise) => Count("--seed", "The same seed gives the same random draws.", otherwise);

    public static Option<bool> Terms() => Switch("--terms", "Say what each term, clause and interpretation in the step means.");

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    public static Option<string> Text(string name, string valueName, string description, string otherwise) =>
        new(name)
        {
            HelpName = valueName,
            Description = description,
            DefaultValueFactory = _ => otherwise,
        };

    public static Option<string[]> Several(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = $"{description} Repeat it for several." };

    public static Option<TradingDay?> Date(string name, string description, bool required = false) =>
        Value<TradingDay?>(name, "DATE", ColumnKind.Day, description, required);

    public static Option<Megawatts?> Power(string name, string description) =>
        Value<Megawatts?>(name, "MW", ColumnKind.Power, description);

    public static Option<Megawatts> RequiredPower(string name, string description) =>
        Value<Megawatts>(name, "MW", ColumnKind.Power, description, required: true);

    public static Option<decimal?> Dollars(string name, string description) =>
        Value<decimal?>(name, "N", ColumnKind.Dollars, description);

    public static Option<decimal> RequiredDollars(string name, string description) =>
        Value<decimal>(name, "N", ColumnKind.Dollars, description, required: true);

    public static Parsed Read(string text, Column column) => CellParser.ParseTyped(text, column);

    /// <summary>A date that was read before the market was known, in the order of day and month that the market writes.</summary>
    public static TradingDay? DayIn(IMarket market, ParseResult parsed, Option<TradingDay?> date) =>
        market.Grid.DatesAreMonthFirst && parsed.GetResult(date) is { Tokens: [var typed] }
            ? Require<TradingDay>(typed.Value, new Column(date.Name, ColumnKind.Day) { Grid = market.Grid })
            : parsed.GetValue(date);

    /// <summary>A date of a command that works on the ledger, as the ledger's market writes it.</summary>
    public static TradingDay? Day(this Session session, ParseResult parsed, Option<TradingDay?> date) =>
        parsed.GetValue(date) is null ? null : DayIn(session.Ledger.Market, parsed, date);

    /// <summary>Reads a value whose form depends on the market, and so could not be read with the other arguments.</summary>
    public static T Require<T>(string text, Column column) =>
        Read(text, column) switch
        {
            { Value: T value } => value,
            var parsed => throw new RefusedException($"{column.Name}: {parsed.Fault ?? "it needs a value."}"),
        };

    private static int Whole(ArgumentResult result, string name)
    {
        var number = Parse<decimal>(result, name, ColumnKind.Number);
        if (number != Math.Floor(number))
        {
            result.AddError($"{name}: {result.Tokens[0].Value} is not a whole number.");
        }

        return (int)number;
    }

    private static Column Holding<T>(string name, ColumnKind kind, IntervalGrid? grid) =>
        new(name, kind)
        {
            Grid = grid ?? WemTime.Grid,
            YearKind =
                (Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T)) == typeof(DeliveryYear)
                    ? DeliveryYear.Kind
                    : CapacityYear.Kind,
        };

    private static T? Parse<T>(ArgumentResult result, string name, ColumnKind kind, IntervalGrid? grid = null)
    {
        var parsed = Read(result.Tokens[0].Value, Holding<T>(name, kind, grid));
        if (parsed.Value is T value)
        {
            return value;
        }

        result.AddError($"{name}: {parsed.Fault ?? "it needs a value."}");
        return default;
    }
}
