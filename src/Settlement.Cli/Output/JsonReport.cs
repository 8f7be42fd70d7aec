using System.Text;
using System.Text.Json;

namespace Settlement.Cli.Output;

/// <summary>A report for scripts: one object, with its fields, an array for each table, and its problems.</summary>
internal static class JsonReport
{
    public static void Write(Report report, TextWriter output)
    {
        using var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            report.Fields.ForEach(field => JsonCells.Write(json, field.Name, field.Value));
            var problems = Table.Of(
                "problems",
                report.Problems,
                ("severity", problem => problem.IsError ? "error" : "warning"),
                ("file", problem => problem.Origin?.Source.File),
                ("sheet", problem => problem.Origin?.Source.Sheet),
                ("line", problem => problem.Origin is { Line: > 0 } origin ? origin.Line : null),
                ("column", problem => problem.Column),
                ("cause", problem => CommandLineAdvice.For(problem).Cause),
                ("code", problem => problem.Code),
                ("serious", problem => problem.Severity != Severity.Notice),
                ("at_stake", problem => problem.AtStake)
            );
            foreach (var table in report.Tables.Append(problems))
            {
                JsonCells.Write(json, table.Name.Replace('-', '_'), table);
            }

            json.WriteEndObject();
        }

        output.WriteLine(Encoding.UTF8.GetString(buffer.GetBuffer(), 0, (int)buffer.Length));
    }
}
