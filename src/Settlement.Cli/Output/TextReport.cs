namespace Settlement.Cli.Output;

/// <summary>
/// A report for people. Figures are aligned on the right and never wrapped, so a row can be copied or searched for.
/// </summary>
internal static class TextReport
{
    private const string Gap = "  ";

    public static void Write(Report report, TextWriter output, bool isScreen)
    {
        var styled = isScreen && Environment.GetEnvironmentVariable("NO_COLOR") is null;
        Block? before = null;
        foreach (var block in report.Screen)
        {
            output.Write(before is not null && (block.IsHeading || before.Table is not null) ? "\n" : "");
            foreach (
                var (line, isBold) in block.Table is { } table
                    ? Lines(table, block)
                    : [(Terminal.Printable(block.Text ?? ""), block.IsHeading)]
            )
            {
                output.WriteLine(styled && isBold ? $"\e[1m{line}\e[0m" : line);
            }

            before = block;
        }
    }

    private static IEnumerable<(string Line, bool IsBold)> Lines(Table table, Block block)
    {
        var rows = table.Rows.ToList();
        var headings = table.Columns.Select(Cell.Heading).ToArray();
        var texts = rows.ConvertAll(row => Array.ConvertAll(row, value => Terminal.Printable(Cell.Display(value))));
        var widths = headings.Select((heading, i) => texts.Select(row => row[i].Length).Append(heading.Length).Max()).ToArray();
        var onRight = headings.Select((_, i) => rows.Exists(row => Cell.IsNumber(row[i]))).ToArray();
        var rule = string.Join(Gap, widths.Select(width => new string('─', width)));
        if (block.HasHeader)
        {
            yield return (Join(headings), false);
            yield return (rule, false);
        }

        for (var r = 0; r < texts.Count; r++)
        {
            var isTotal = block.HasTotal && r == texts.Count - 1;
            if (isTotal)
            {
                yield return (rule, false);
            }

            var repeated = r == 0 ? 0 : Math.Min(block.GroupedColumns, texts[r].AsSpan().CommonPrefixLength(texts[r - 1]));
            yield return (Join([.. texts[r].Select((text, i) => i < repeated ? "" : text)]), isTotal);
        }

        string Join(string[] cells) =>
            string.Join(Gap, cells.Select((text, i) => onRight[i] ? text.PadLeft(widths[i]) : text.PadRight(widths[i])))
                .TrimEnd();
    }
}
