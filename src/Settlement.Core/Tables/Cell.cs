using System.Globalization;

namespace Settlement.Core.Tables;

/// <summary>A number shown to a set number of places, rounded as money is.</summary>
internal sealed record Fixed(decimal Value, int Places)
{
    public decimal Rounded => Rounding.ToPlaces(Value, Places);
}

/// <summary>How a typed value is written. No form depends on the machine's locale.</summary>
internal static class Cell
{
    private const string AllDigits = "0.############################";

    public static bool IsNumber(object? value) => value is Money or Megawatts or Reading or Fixed or decimal or int or long;

    /// <summary>The form in files and JSON: no currency sign, unit or thousands separator.</summary>
    public static string Text(object? value) =>
        value switch
        {
            null => "",
            string text => text,
            Money money => money.Dollars.ToString("F2", CultureInfo.InvariantCulture),
            Fixed number => number.Rounded.ToString(
                "F" + number.Places.ToString(CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            ),
            Megawatts power => Text(power.Value),
            Reading reading => reading.IsMissing ? "" : Text(reading.MegawattHours),
            decimal number => number.ToString(AllDigits, CultureInfo.InvariantCulture),
            bool flag => flag ? "true" : "false",
            NodaTime.Instant instant => NodaTime.Text.InstantPattern.General.Format(instant),
            Enum choice => Keyword.Of(choice),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    /// <summary>The form for people: as <see cref="Text"/>, with thousands separated.</summary>
    public static string Display(object? value) =>
        value switch
        {
            Money money => money.Dollars.ToString("N2", CultureInfo.InvariantCulture),
            Fixed number => number.Rounded.ToString(
                "N" + number.Places.ToString(CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            ),
            Megawatts power => Display(power.Value),
            decimal number => number.ToString("#," + AllDigits, CultureInfo.InvariantCulture),
            int count => Display((decimal)count),
            long count => Display((decimal)count),
            bool flag => flag ? "yes" : "no",
            _ => Text(value),
        };

    /// <summary>"1 row", "1,200 rows".</summary>
    public static string Count(long count, string noun, string? plural = null) =>
        $"{Display(count)} {(count == 1 ? noun : plural ?? noun + "s")}";

    /// <summary>Puts back the hyphen that a keyword cannot hold.</summary>
    public static string Hyphenated(string words) =>
        words.Replace("non performance", "non-performance", StringComparison.Ordinal);

    /// <summary>A column name or keyword as a heading: <c>spare_mw</c> is "Spare MW".</summary>
    public static string Heading(string name)
    {
        var words = string.Join(
            ' ',
            name.Split('_')
                .Select(word =>
                    word switch
                    {
                        "mw" or "acr" or "cone" or "dsp" or "ircr" or "tdl" or "ntdl" or "brcp" or "gst" or "stem" or "rcoq" =>
                            word.ToUpperInvariant(),
                        "mwh" => "MWh",
                        "pct" => "%",
                        _ => word,
                    }
                )
        );
        return Wording.Capital(Hyphenated(words));
    }
}
