using System.Globalization;

namespace Settlement.Studies.DemandCurves;

/// <summary>Where a parameter's base value comes from.</summary>
internal enum Basis
{
    /// <summary>Given in the source, Hobbs's affidavit for PJM of 2005.</summary>
    Stated,

    /// <summary>Tuned to the source's published results. It is not PJM's value, and must never be shown as one.</summary>
    Fitted,

    /// <summary>This program's own choice.</summary>
    Chosen,
}

internal enum ParameterKind
{
    Number,
    Whole,

    /// <summary><c>true</c> is held as 1.</summary>
    Switch,

    /// <summary><c>none</c> is held as infinity.</summary>
    NumberOrNone,
}

/// <summary>An input of the study, with its base value and the range in which the model makes sense.</summary>
internal sealed record Parameter(string Key, double Base, double Lowest, double Highest, Basis Basis, string Meaning)
{
    public ParameterKind Kind { get; init; }

    public bool ExcludesLowest { get; init; }

    public bool ExcludesHighest { get; init; }

    public string Range =>
        Kind switch
        {
            ParameterKind.Switch => "true or false",
            _ => $"{(Kind == ParameterKind.Whole ? "a whole number" : "a number")} {(ExcludesLowest ? "above" : "from")} "
                + $"{Show(Lowest)}"
                + $" {(ExcludesHighest ? "to below" : ExcludesLowest ? "and up to" : "to")} "
                + $"{Show(Highest)}{(Kind == ParameterKind.NumberOrNone ? ", or none" : "")}",
        };

    /// <summary>The value that a user wrote, or null if it is not one that this parameter can have.</summary>
    public double? Read(string text) =>
        (Kind, text.ToLowerInvariant()) switch
        {
            (ParameterKind.Switch, "true" or "yes") => 1,
            (ParameterKind.Switch, "false" or "no") => 0,
            (ParameterKind.Switch, _) => null,
            (ParameterKind.NumberOrNone, "none") => double.PositiveInfinity,
            _ => double.TryParse(text.Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && Allows(value)
                ? value
                : null,
        };

    /// <summary>The inverse of <see cref="Read"/>.</summary>
    public string Show(double value) =>
        Kind == ParameterKind.Switch ? (value == 0 ? "false" : "true")
        : double.IsPositiveInfinity(value) ? "none"
        : value.ToString(CultureInfo.InvariantCulture);

    public override string ToString() => Key;

    private bool Allows(double value) =>
        (ExcludesLowest ? value > Lowest : value >= Lowest)
        && (ExcludesHighest ? value < Highest : value <= Highest)
        && (Kind != ParameterKind.Whole || double.IsInteger(value));
}
