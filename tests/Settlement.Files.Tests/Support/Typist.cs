using System.Globalization;
using System.Text;
using Settlement.Files.Rows;
using Settlement.Wem;

namespace Settlement.Files.Tests;

/// <summary>Saves a table in a form chosen at random from the documented ones. It uses none of the reader's parsing.</summary>
internal sealed class Typist(Random random, bool monthFirst, bool decimalComma)
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public (string Name, object Content) Save(Table table, string name)
    {
        var isSheet = random.Next(5) == 0;
        var order = Shuffled(Enumerable.Range(0, table.Columns.Count));
        var extra = Pick("", "Comment");
        object[] header = [.. order.Select(i => Heading(table.Columns[i])), null, extra];
        List<object[]> rows =
        [
            .. Shuffled(table.Rows)
                .Select(row =>
                    (object[])[.. order.Select(i => Typed(row[i], isSheet)), null, Pick(null, "see \"log\"; a, b\nand c")]
                ),
        ];
        rows.Insert(random.Next(rows.Count + 1), Pick(header, []));
        rows.InsertRange(
            0,
            Pick<object[][]>(
                [header],
                [
                    ["Prepared for settlement"],
                    [],
                    header,
                ],
                [
                    ["# draft"],
                    header,
                ]
            )
        );

        var (file, content) = isSheet
            ? ($"{name}.xlsx", Saved.Workbook(("Data", [.. rows])))
            : (name + Pick(".csv", ".tsv", ".txt"), Delimited(rows));
        return random.Next(4) switch
        {
            0 => ($"{file}.gz", Saved.Gzip(content)),
            1 => ($"{name}.zip", Saved.Zip((file, content))),
            _ => (file, content),
        };
    }

    private byte[] Delimited(List<object[]> rows)
    {
        var (separator, lineEnd, quotesAll) = (Pick(',', ';', '\t', '|'), Pick("\n", "\r\n", "\r"), random.Next(3) == 0);
        var lines = rows.Select(row => string.Join(separator, row.Select(cell => Quoted((string)cell ?? ""))) + lineEnd);
        var encoding = Pick(
            Encoding.UTF8,
            new UTF8Encoding(false),
            Encoding.Unicode,
            Encoding.BigEndianUnicode,
            TextEncoding.Windows1252
        );
        return [.. encoding.GetPreamble(), .. encoding.GetBytes(Pick("", $"sep={separator}{lineEnd}") + string.Concat(lines))];

        string Quoted(string text) =>
            quotesAll || text.AsSpan().ContainsAny(separator, '"', '\n')
                ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                : text;
    }

    private string Heading(string name) =>
        Word(name.EndsWith("_mw", StringComparison.Ordinal) ? Pick(name, $"{name[..^3]} (MW)") : name);

    private string Word(string word) =>
        Pick("", " ", "\u00A0") + Pick(word, word.ToUpperInvariant()).Replace('_', Pick('_', ' ', '-')) + Pick("", " ");

    private object Typed(object value, bool isSheet) =>
        value switch
        {
            null => null,
            Enum choice => Word(Keyword.Of(choice)),
            Megawatts power => Number(power.Value, isSheet),
            Reading reading => Number(reading.MegawattHours, isSheet),
            decimal number => Number(number, isSheet),
            TradingDay day => Date(day.Date.ToDateTimeUnspecified(), "", isSheet),
            TradingInterval interval => Time(interval.Start.ToDateTimeUnspecified(), isSheet),
            TradingMonth month => new DateTime(month.Year, month.MonthOfYear, 1).ToString(
                Pick("yyyy-MM", "MMM-yy", "yyyy-MM-dd", "MMMM yyyy"),
                Invariant
            ),
            CapacityYear year => Pick(
                $"{year}",
                $"{year.StartYear}-{(year.StartYear + 1) % 100}",
                $"{year.StartYear}/{year.StartYear + 1}"
            ),
            _ => Cell.Text(value) + Pick("", " "),
        };

    private object Number(decimal number, bool isSheet)
    {
        var noisy = Math.BitDecrement((double)number);
        var text = Pick(
            Cell.Text(number),
            number.ToString("#,0.00####", Invariant),
            number.ToString("0.0###########E+00", Invariant),
            number.ToString("#,0.00####;(#,0.00####)", Invariant),
            noisy.ToString("F14", Invariant)
        );
        if (isSheet && random.Next(2) == 0)
        {
            return noisy;
        }

        return decimalComma ? string.Join(',', text.Split('.').Select(digits => digits.Replace(',', '.'))) : text;
    }

    private object Time(DateTime time, bool isSheet) =>
        random.Next(6) switch
        {
            0 => time.AddHours(-8).ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", Invariant),
            1 => time.AddHours(2.5).ToString("yyyy-MM-dd HH:mm'+10:30'", Invariant),
            2 when time.TimeOfDay == TimeSpan.Zero => Pick(
                Date(time, "", isSheet),
                time.AddDays(-1).ToString("yyyy-MM-dd '24:00'", Invariant)
            ),
            _ => Date(time, Pick(" H:mm", " HH:mm:ss", " h:mm tt"), isSheet),
        };

    private object Date(DateTime date, string clock, bool isSheet) =>
        random.Next(6) switch
        {
            0 => isSheet ? date : date.ToOADate().ToString("0.######", Invariant),
            _ => date.ToString(
                Pick("yyyy-MM-dd", "d-MMM-yy", monthFirst ? "M/d/yyyy" : "d/M/yyyy", monthFirst ? "MM.dd.yy" : "dd.MM.yy")
                    + clock,
                Invariant
            ),
        };

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private T[] Shuffled<T>(IEnumerable<T> items)
    {
        var shuffled = items.ToArray();
        random.Shuffle(shuffled);
        return shuffled;
    }
}
