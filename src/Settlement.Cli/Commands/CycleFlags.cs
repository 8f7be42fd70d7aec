using System.CommandLine;
using Settlement.Wem;

namespace Settlement.Cli.Commands;

/// <summary>The flags that give a year's row of <c>cycles</c>.</summary>
internal static class CycleFlags
{
    public const string FromCycles = "The default is the year's row of cycles.";

    public static Option<CapacityYear> Year() =>
        Flags.Value<CapacityYear>(
            "--year",
            "YEAR",
            ColumnKind.Year,
            "The Capacity Year that the cycle prices, such as 2016/17.",
            required: true
        );

    public static Option<CapacityYear?> Year(string description) =>
        Flags.Value<CapacityYear?>("--year", "YEAR", ColumnKind.Year, description);

    public static Option<decimal?> Brcp(string description)
    {
        var brcp = Flags.Dollars("--brcp", $"The benchmark price, $ for a MW for a year. {description}");
        brcp.Aliases.Add("--mrcp");
        return brcp;
    }

    public static Option<Megawatts?> Requirement(string description) =>
        Flags.Power("--requirement", $"The Reserve Capacity Requirement. {description}");

    public static Option<Megawatts?> Credits(string description) =>
        Flags.Power("--credits", $"All the Capacity Credits assigned. {description}");
}
