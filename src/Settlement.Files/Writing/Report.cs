using System.Text.RegularExpressions;

namespace Settlement.Files.Writing;

/// <summary>Something on the screen: a heading, a line, or a table.</summary>
/// <param name="GroupedColumns">How many leading columns are left blank where they repeat the row above.</param>
internal sealed record Block(
    string? Text = null,
    bool IsHeading = false,
    Table? Table = null,
    int GroupedColumns = 0,
    bool HasHeader = true,
    bool HasTotal = false
);

/// <summary>A command's result, once for people and once for scripts.</summary>
internal sealed partial class Report
{
    private const int Width = 118;

    public int ExitCode { get; init; }

    /// <summary>This text is printed as it is, in every format, in place of everything else.</summary>
    public string? Verbatim { get; init; }

    public List<Block> Screen { get; } = [];

    /// <summary>Members of the JSON object. With no table, they are the CSV's one row.</summary>
    public List<(string Name, object? Value)> Fields { get; } = [];

    /// <summary>Arrays in the JSON object. The first is the CSV.</summary>
    public List<Table> Tables { get; } = [];

    public Problems Problems { get; } = [];

    /// <summary>An argument as a shell needs it.</summary>
    public static string Quote(string argument) =>
        argument.All(letter => char.IsLetterOrDigit(letter) || letter is '/' or '.' or '-' or '_' or ':' or '\\')
            ? argument
            : $"'{argument.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    public Report Heading(string text) => Show(new Block(text, IsHeading: true));

    public Report Line(string text) => Show(new Block(text));

    /// <summary>A sentence broken between words, with its later lines set in under the first.</summary>
    public Report Wrapped(string lead, string text)
    {
        var line = lead;
        foreach (var word in Breaks().Split(text))
        {
            if (line.Length > lead.Length && line.Length + word.Length > Width)
            {
                Line(line.TrimEnd());
                line = new string(' ', lead.Length);
            }

            line += word + " ";
        }

        return Line(line.TrimEnd());
    }

    /// <summary>Shows a command to try.</summary>
    public Report Next(string command) => Line($"  settlement {command}");

    public Report Show(Block block)
    {
        Screen.Add(block);
        return this;
    }

    /// <summary>Adds a table that only people see.</summary>
    public Report Show(string heading, Table table, bool hasTotal = false) =>
        Heading(heading).Show(new Block(Table: table, HasTotal: hasTotal));

    /// <summary>Adds a table that only scripts get.</summary>
    public Report Data(Table table)
    {
        Tables.Add(table);
        return this;
    }

    /// <summary>Adds a field that only scripts get.</summary>
    public Report Field(string name, object? value)
    {
        Fields.Add((name, value));
        return this;
    }

    /// <summary>Adds a table for both people and scripts.</summary>
    public Report Table(Table table, int groupedColumns = 0, string? ifEmpty = null) =>
        Data(table)
            .Show(
                ifEmpty is not null && !table.Rows.Any()
                    ? new Block(ifEmpty)
                    : new Block(Table: table, GroupedColumns: groupedColumns)
            );

    /// <summary>Adds named values for both people and scripts.</summary>
    public Report Record(params (string Name, object? Value)[] fields)
    {
        Fields.AddRange(fields);
        return Show(
            new Block(
                Table: new Table("", ["", ""], fields.Select(field => new[] { Cell.Heading(field.Name), field.Value })),
                HasHeader: false
            )
        );
    }

    public Report With(Problems problems)
    {
        Problems.AddRange(problems);
        return this;
    }

    // A line may break at any space but one in a time, a quantity or a file's line, which people search for whole.
    [GeneratedRegex(@"(?<!\b(?:line|ledger|entry)) (?!line \d|\(ledger|MW|\d\d:\d\d)")]
    private static partial Regex Breaks();
}
