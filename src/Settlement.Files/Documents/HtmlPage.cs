using System.Text;
using Settlement.Files.Charts;

namespace Settlement.Files.Documents;

/// <summary>A page that is one file: it runs no script and fetches nothing. Everything added to it is escaped.</summary>
internal sealed class HtmlPage(string title)
{
    private const string Head = """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <style>
        :root { color-scheme: light dark; --rule: #8884; }
        body { font: 15px/1.5 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
        h1 { font-size: 1.7rem; line-height: 1.2; }
        h2 { margin-top: 2.5rem; padding-top: .75rem; border-top: 2px solid #0072b2; }
        h1, h2, p, dd { overflow-wrap: anywhere; }
        dl { display: flex; flex-wrap: wrap; gap: 1rem 2.5rem; }
        dd { margin: 0; font-size: 1.35rem; font-weight: 600; }
        .conclusion { font-size: 1.15rem; }
        .chart { display: block; width: 100%; margin: 1.25rem 0; }
        .for-narrow { display: none; max-width: 28rem; }
        @media screen and (max-width: 44rem) { .for-wide { display: none; } .for-narrow { display: block; } }
        .wide { overflow-x: auto; margin: 1.25rem 0; }
        summary { cursor: pointer; }
        table { border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums; }
        th, td { padding: .25rem .7rem; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: bottom; }
        .number { text-align: right; }
        td.number { white-space: nowrap; }
        tfoot { font-weight: 600; }
        @media print { .wide { overflow: visible; } .chart, tr { break-inside: avoid; } h2 { break-after: avoid; } }
        </style>

        """;

    private readonly StringBuilder body = new();

    public HtmlPage Heading(string text) => Element("h2", text);

    public HtmlPage Paragraph(string text) => Element("p", text);

    /// <summary>What the page comes to, for a reader who goes no further.</summary>
    public HtmlPage Conclusion(string text) => Element("p", text, " class=\"conclusion\"");

    /// <summary>The first row of a table as a few headline figures.</summary>
    public HtmlPage Figures(Table table)
    {
        var row = table.Rows.First();
        body.Append("<dl>\n");
        for (var i = 0; i < row.Length; i++)
        {
            body.Append("<div><dt>")
                .Append(Markup.Escape(Cell.Heading(table.Columns[i])))
                .Append("</dt><dd>")
                .Append(Markup.Escape(Cell.Display(row[i])))
                .Append("</dd></div>\n");
        }

        body.Append("</dl>\n");
        return this;
    }

    public HtmlPage Chart(Chart chart)
    {
        body.Append(chart.ToHtml()).Append('\n');
        return this;
    }

    /// <param name="hasTotal">Whether the last row is a total.</param>
    public HtmlPage Table(Table table, bool hasTotal = false)
    {
        var rows = table.Rows.ToList();
        var classes = new string[table.Columns.Count];
        body.Append("<div class=\"wide\" tabindex=\"0\"><table>\n<thead><tr>");
        for (var i = 0; i < classes.Length; i++)
        {
            classes[i] = rows.Exists(row => Cell.IsNumber(row[i])) ? " class=\"number\">" : ">";
            body.Append("<th scope=\"col\"")
                .Append(classes[i])
                .Append(Markup.Escape(Cell.Heading(table.Columns[i])))
                .Append("</th>");
        }

        body.Append("</tr></thead>\n<tbody>\n");
        for (var r = 0; r < rows.Count; r++)
        {
            body.Append(hasTotal && r == rows.Count - 1 ? "</tbody><tfoot><tr>" : "<tr>");
            for (var i = 0; i < classes.Length; i++)
            {
                body.Append("<td").Append(classes[i]).Append(Markup.Escape(Cell.Display(rows[r][i]))).Append("</td>");
            }

            body.Append("</tr>\n");
        }

        body.Append(hasTotal && rows.Count > 0 ? "</tfoot>" : "</tbody>").Append("</table></div>\n");
        return this;
    }

    /// <summary>A table that stays closed until it is asked for.</summary>
    public HtmlPage Folded(string summary, Table table, bool hasTotal = false)
    {
        body.Append("<details>");
        Element("summary", summary).Table(table, hasTotal);
        body.Append("</details>\n");
        return this;
    }

    public void Write(Stream stream)
    {
        var heading = Markup.Escape(title);
        using var writer = new StreamWriter(
            stream,
            new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            1 << 13,
            leaveOpen: true
        );
        writer.Write($"{Head}<title>{heading}</title>\n</head>\n<body>\n<main>\n<h1>{heading}</h1>\n");
        writer.Write(body);
        writer.Write("</main>\n</body>\n</html>\n");
    }

    private HtmlPage Element(string name, string text, string attributes = "")
    {
        body.Append('<')
            .Append(name)
            .Append(attributes)
            .Append('>')
            .Append(Markup.Escape(text))
            .Append("</")
            .Append(name)
            .Append(">\n");
        return this;
    }
}
