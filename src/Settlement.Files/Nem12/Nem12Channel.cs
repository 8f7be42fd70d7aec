using System.Globalization;
using NodaTime;
using Settlement.Core.Channels;
using Settlement.Files.Cells;
using Settlement.Files.Rows;

namespace Settlement.Files.Nem12;

/// <summary>What a 200 record says of the days that follow it.</summary>
/// <param name="Channel">Null unless it measures energy that is taken or sent out.</param>
/// <param name="Minutes">It is 0 if a channel that is passed over gives none that is known.</param>
/// <param name="Places">How many decimal places of its unit are held.</param>
internal sealed record Nem12Channel(Channel? Channel, int Minutes, int Places)
{
    private const int MeterField = 1;
    private const int DeclaredField = 2;
    private const int SuffixField = 4;
    private const int UnitField = 7;
    private const int MinutesField = 8;
    private const int SuffixLength = 2;
    private const int LongestDeclared = 240;

    public MeterGroup Group { get; } = MeterGroup.Of(Channel?.Meter ?? "");

    public int Count => NodaConstants.MinutesPerDay / Minutes;

    /// <exception cref="Nem12Exception">The record is malformed.</exception>
    public static Nem12Channel Read(RowReader row, InputTable table, CellParser parser)
    {
        var suffix = row.Text(SuffixField).ToUpperInvariant();
        if (suffix is not [>= 'A' and <= 'Z', _])
        {
            throw new Nem12Exception(
                $"field 5 of a 200 record is the channel's suffix, such as E1, and here it is \"{suffix}\"."
            );
        }

        var written = row.Text(MinutesField);
        var minutes =
            int.TryParse(written, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            && number is 5 or 10 or 15 or 30
                ? number
                : 0;
        if (!IsOfEnergy(suffix))
        {
            return new Nem12Channel(null, minutes, 0);
        }

        if (minutes == 0)
        {
            throw new Nem12Exception(
                $"field 9 of a 200 record is the minutes in an interval, 5, 10, 15 or 30, and here it is \"{written}\"."
            );
        }

        // Every day is checked for every channel that is declared.
        var declared = row.Text(DeclaredField);
        if (declared.Length > LongestDeclared)
        {
            throw new Nem12Exception(
                $"field 3 of a 200 record lists the meter's channels in at most {LongestDeclared} characters, "
                    + $"and here it has {declared.Length}."
            );
        }

        var code = parser.Parse(row.Text(MeterField), table.Dataset.Columns[0]);
        var meter =
            code.Value as string
            ?? throw new Nem12Exception($"field 2 of a 200 record is the meter: {code.Fault ?? "it is blank."}");
        return new Nem12Channel(
            new Channel(meter, suffix, Declared(declared, suffix), table.Source),
            minutes,
            PlacesOf(row.Text(UnitField))
        );
    }

    private static bool IsOfEnergy(string suffix) => suffix[0] is Channel.Taken or Channel.SentOut;

    /// <summary>The channels of energy among those that the field lists, with the record's own.</summary>
    private static string Declared(string field, string own) =>
        field == own
            ? own
            : string.Concat(
                field
                    .ToUpperInvariant()
                    .Chunk(SuffixLength)
                    .Where(pair => pair.Length == SuffixLength)
                    .Select(pair => new string(pair))
                    .Where(IsOfEnergy)
                    .Append(own)
                    .Distinct()
                    .Order(StringComparer.Ordinal)
            );

    private static int PlacesOf(string unit) =>
        unit.ToUpperInvariant() switch
        {
            "MWH" => ChannelDay.Places,
            "KWH" => ChannelDay.Places - 3,
            "WH" => ChannelDay.Places - 6,
            _ => throw new Nem12Exception(
                $"field 8 of a 200 record is the unit of energy, Wh, kWh or MWh, and here it is \"{unit}\"."
            ),
        };
}
