using System.CommandLine;
using Settlement.Application.Datasets;
using Settlement.Domain.Market;
using Settlement.Domain.Time;

namespace Settlement.Cli.Commands;

/// <summary>Flags and kinds of flag that recur with a different help text, so that their names and values stay alike.</summary>
internal static class CommonFlags
{
    public static Option<string> Participant(string description, bool required = false) => Flags.Value<string>("--participant", "P", ColumnKind.Code, description, required);

    public static Option<string> Facility(string description, bool required = false) => Flags.Value<string>("--facility", "F", ColumnKind.Code, description, required);

    public static Option<string?> Note(string description = "Why, for the log.") => Flags.Text("--note", "TEXT", description);

    public static Option<bool> DryRun() => Switch("--dry-run", "Show what would change, and store nothing.");

    public static Option<int> Seed(int otherwise) => Flags.Count("--seed", "The same seed gives the same random draws.", otherwise);

    public static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    public static Option<string> Text(string name, string valueName, string description, string otherwise) =>
        new(name) { HelpName = valueName, Description = description, DefaultValueFactory = _ => otherwise };

    public static Option<string[]> Several(string name, string valueName, string description) => new(name) { HelpName = valueName, Description = $"{description} Repeat it for several." };

    public static Option<TradingDay?> Date(string name, string description, bool required = false) => Flags.Value<TradingDay?>(name, "DATE", ColumnKind.Day, description, required);

    public static Option<Megawatts?> Power(string name, string description) => Flags.Value<Megawatts?>(name, "MW", ColumnKind.Power, description);

    public static Option<Megawatts> RequiredPower(string name, string description) => Flags.Value<Megawatts>(name, "MW", ColumnKind.Power, description, required: true);

    public static Option<decimal?> Dollars(string name, string description) => Flags.Value<decimal?>(name, "N", ColumnKind.Dollars, description);

    public static Option<decimal> RequiredDollars(string name, string description) => Flags.Value<decimal>(name, "N", ColumnKind.Dollars, description, required: true);
}
