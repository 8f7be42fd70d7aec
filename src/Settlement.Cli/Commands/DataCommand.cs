using System.CommandLine;
using System.CommandLine.Parsing;

namespace Settlement.Cli.Commands;

internal static class DataCommand
{
    public static Command Create(Session session)
    {
        var dataset = Arguments.Optional("DATASET", "The dataset to show. Without one, the datasets are listed.");
        var code = Flags.Text("--code", "CODE", "Only rows that have this code, such as a facility's or a participant's.");
        var search = Flags.Text(
            "--search",
            "TEXT",
            "Only rows that have this in a cell or in their file's name. For readings, in their code."
        );
        var (from, to) = (Flags.Date("--from", "The first Trading Day."), Flags.Date("--to", "The last Trading Day."));
        var entry = Flags.Count("--entry", "Show the data as it stood at this entry of the log. The default is the latest.");
        var limit = Flags.Count(
            "--limit",
            $"The rows on a page, up to {Cell.Display(BrowseData.MostRows)}.",
            BrowseData.UsualRows
        );
        var page = Flags.Text("--page", "TEXT", "A later page, as the page before names it.");
        Option[] filters = [code, search, from, to, limit];
        return new Verb(
            "data",
            "Browse and search the data that the ledger holds, with the file and line of each row.",
            "data",
            "data outages --search forced --entry 1",
            "data metering --code ACACIA_COAL1 --from 2016-10-11 --to 2016-10-11"
        )
        {
            dataset,
            filters,
            entry,
            page,
            Flags.Ledger(),
        }.Does(session, async parsed =>
        {
            if (parsed.GetValue(dataset) is not { } name)
            {
                return Given([.. filters, entry, page]).FirstOrDefault() is { } given
                    ? throw new RefusedException(
                        $"{given.Option.Name} needs a dataset to look in, as in: settlement data outages"
                    )
                    : Datasets(await session.Send(new ListDatasets()));
            }

            var found = await session.Send(
                new BrowseData(name)
                {
                    Entry = parsed.GetValue(entry),
                    Code = parsed.GetValue(code),
                    Search = parsed.GetValue(search),
                    From = session.Day(parsed, from),
                    To = session.Day(parsed, to),
                    Limit = parsed.GetValue(limit),
                    Page = parsed.GetValue(page),
                }
            );
            var report = Rows(found);
            if (found.Next is { } next)
            {
                // It is a warning so that it reaches whoever sends the rows to a file.
                var repeated = string.Concat(
                    Given(filters).Select(given => $" {given.Option.Name} {Report.Quote(given.Tokens[0].Value)}")
                );
                report.Problems.Warn(
                    "There are more rows. For the next page: "
                        + $"settlement data {found.Dataset}{repeated} --entry {found.Entry} --page "
                        + $"{Report.Quote(next)}{session.LedgerHint}"
                );
            }

            return report;

            IEnumerable<OptionResult> Given(Option[] options) =>
                options.Select(parsed.GetResult).OfType<OptionResult>().Where(result => !result.Implicit);
        });
    }

    private static Report Datasets(IReadOnlyList<Dataset> datasets) =>
        new Report().Table(Table.Of("datasets", datasets, ("dataset", each => each.Name), ("meaning", each => each.Meaning)));

    private static Report Rows(DataPage found)
    {
        var table = new Table(
            "rows",
            [.. found.Dataset.Columns.Select(column => column.Name), "source_file", "source_line", "source_entry"],
            found.Rows.Select(row =>
                (object?[])
                    [
                        .. row.Cells,
                        row.Origin.Source.ToString(),
                        row.Origin.Line == 0 ? null : row.Origin.Line,
                        row.Origin.Source.Import,
                    ]
            )
        );
        return new Report()
            .Field("dataset", found.Dataset.Name)
            .Field("entry", found.Entry)
            .Field("total", found.Total)
            .Field("next_page", found.Next)
            .Line($"{found.Dataset} as at entry {found.Entry}{(found.Total is { } total ? $": {Cell.Count(total, "row")}" : "")}")
            .Table(table, ifEmpty: "No row matches.");
    }
}
