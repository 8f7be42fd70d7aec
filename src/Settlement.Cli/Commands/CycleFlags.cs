using System.CommandLine;
using Settlement.Application.Datasets;
using Settlement.Application.Rulebooks;
using Settlement.Domain.Market;
using Settlement.Domain.Time;

namespace Settlement.Cli.Commands;

/// <summary>Options that the cycle's commands share.</summary>
internal static class CycleFlags
{
    public static Option<CapacityYear> Year() => Flags.Value<CapacityYear>("--year", "YEAR", ColumnKind.Year, "The Capacity Year that the cycle prices, such as 2016/17.", required: true);

    public static Option<CapacityYear?> Year(string description) => Flags.Value<CapacityYear?>("--year", "YEAR", ColumnKind.Year, description);

    public static Option<decimal?> Brcp(string description)
    {
        var brcp = Flags.Value<decimal?>("--brcp", "N", ColumnKind.Dollars, $"The benchmark price, $ for a MW for a year. {description}");
        brcp.Aliases.Add("--mrcp");
        return brcp;
    }

    public static Option<Megawatts?> Requirement(string description) => Power("--requirement", $"The Reserve Capacity Requirement. {description}");

    public static Option<Megawatts?> Credits(string description) => Power("--credits", $"All the Capacity Credits assigned. {description}");

    public static Option<Megawatts?> Power(string name, string description) => Flags.Value<Megawatts?>(name, "MW", ColumnKind.Power, description);

    public static Option<Megawatts> RequiredPower(string name, string description) => Flags.Value<Megawatts>(name, "MW", ColumnKind.Power, description, required: true);

    public static Option<decimal> RequiredDollars(string name, string description) => Flags.Value<decimal>(name, "N", ColumnKind.Dollars, description, required: true);

    public static Option<string> Facility(bool required = true) => Flags.Value<string>("--facility", "F", ColumnKind.Code, "The facility's code.", required);

    public static Option<string?> Rules() => Flags.Rules($"{IRulebooks.Default}, or the {SourceFlags.RulebookFile} in the --data folder");

    public static Option<bool> DryRun() => new("--dry-run") { Description = "Check it against the ledger, and store nothing." };
}
