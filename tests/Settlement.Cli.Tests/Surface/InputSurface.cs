using Settlement.Files.Layouts;
using Settlement.Pjm.Input;
using Settlement.Studies.Screens.Input;
using Settlement.Wem.Input;

namespace Settlement.Cli.Tests.Surface;

internal static class InputSurface
{
    public static IEnumerable<string> Describe() =>
        Layout
            .Of([.. Declared.All<Dataset>()])
            .SelectMany(layout =>
                layout
                    .Columns.SelectMany(Describe)
                    .Append(
                        "requires "
                            + $"{Promises.Listed(layout.Columns.Where(column => !column.IsOptional).Select(column => column.Name))}"
                    )
                    .Append(
                        "is identified by "
                            + $"{Promises.Listed(layout.Columns.Where(column => column.IsIdentity).Select(column => column.Name))}"
                    )
                    .Select(promise =>
                        $"{Market(layout.Dataset)} "
                        + $"{layout.Dataset.Name}{(layout.OperatorName is null ? "" : $" as {layout.OperatorName}")}: {promise}"
                    )
            );

    private static IEnumerable<string> Describe(Column column) =>
        [
            $"{column.Name} is "
                + $"{Keyword.Of(column.Kind)}{(column.MayBeNegative ? ", signed" : "")}{(column.MayBeBlank ? ", or blank" : "")}{(column.Default is null ? "" : $", default {Cell.Text(column.Default)}")}",
            .. column.OtherNames.Select(name => $"{column.Name} is also {name}"),
            .. column.Choices.Select(choice => $"{column.Name} may be {Keyword.Of(choice)}"),
        ];

    // Datasets of different markets share names.
    private static string Market(Dataset dataset) =>
        WemDatasets.All.Contains(dataset) ? "wem"
        : PjmDatasets.All.Contains(dataset) ? "pjm"
        : ScreenDatasets.All.Contains(dataset) ? "screens"
        : "other";
}
