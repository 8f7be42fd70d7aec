using MediatR;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Settlement.Web.Hosting;

namespace Settlement.Web.Api;

internal static class ImportRoutes
{
    public static void Map(RouteGroupBuilder routes) =>
        routes
            .MapPost("", async (ISender sender, IFormFileCollection files, [AsParameters] ImportForm form) =>
            {
                var outcome = await sender.Send(
                    new ImportUploads(
                        Typed.Files(files),
                        Typed.ChoiceOrNone<DateOrder>(form.Dates, "order of dates"),
                        Typed.ChoiceOrNone<DecimalMark>(form.Decimals, "decimal mark"),
                        form.IntervalEnding ?? false,
                        Typed.Text(form.Note),
                        form.Withdraw ?? false,
                        form.Again ?? false,
                        form.DryRun ?? false,
                        form.Replace ?? false
                    )
                );
                return new ImportShape(
                    outcome.Entry?.Sequence,
                    outcome.Entry?.Hash,
                    [
                        .. outcome.Counts.Select(count => new DatasetShape(
                            count.Dataset.Name,
                            count.New,
                            count.Changed,
                            count.Unchanged,
                            count.Withdrawn
                        )),
                    ],
                    [.. outcome.Repeated.Select(file => new RepeatShape(file.Name, file.Entry))],
                    [
                        .. outcome.Touched.Select(month => new TouchedMonthShape(
                            month.Period,
                            month.Version,
                            InputWindow.Describe(month.Route)
                        )),
                    ],
                    ProblemShape.Of(outcome.Problems),
                    [.. outcome.Covered.Select(each => new CoveredShape(each.Dataset.Name, each.Time))],
                    [
                        .. outcome.Changes.Select(value => new ChangedValueShape(
                            value.Dataset.Name,
                            value.Row,
                            Keyword.Of(value.Change),
                            value.Column,
                            value.Old,
                            value.New,
                            value.HeldIn?.ToString()
                        )),
                    ]
                );
            })
            .AddEndpointFilter(RefuseUnknownFields)
            .RequireAuthorization(new AuthorizeAttribute { Roles = Sessions.Operators })
            .TakesUpTo(RequestLimits.ImportBytes)
            .RequireRateLimiting(RequestLimits.Settling)
            .WithSummary("Adds files to the ledger, all or nothing. With dry_run=true it reports the same, and stores nothing.");

    /// <summary>A dry run that is mistyped, or put in the query, would otherwise be stored.</summary>
    private static ValueTask<object?> RefuseUnknownFields(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        string[] known = ["note", "dry_run", "withdraw", "again", "replace", "dates", "decimals", "interval_ending"];
        var request = context.HttpContext.Request;
        return request.Query.Keys.Concat(request.Form.Keys.Except(known)).FirstOrDefault() is { } unknown
            ? throw new Core.Findings.RefusedException(
                $"{unknown} is not understood here. Beside the files, send as form fields any of {string.Join(", ", known)}."
            )
            : next(context);
    }

    private sealed record ImportForm(
        [FromForm(Name = "note")] string? Note,
        [FromForm(Name = "dry_run")] bool? DryRun,
        [FromForm(Name = "withdraw")] bool? Withdraw,
        [FromForm(Name = "again")] bool? Again,
        [FromForm(Name = "replace")] bool? Replace,
        [FromForm(Name = "dates")] string? Dates,
        [FromForm(Name = "decimals")] string? Decimals,
        [FromForm(Name = "interval_ending")] bool? IntervalEnding
    );

    private sealed record ImportShape(
        long? Entry,
        string? Hash,
        List<DatasetShape> Datasets,
        List<RepeatShape> AlreadyImported,
        List<TouchedMonthShape> TouchedMonths,
        List<ProblemShape> Problems,
        List<CoveredShape> Covered,
        List<ChangedValueShape> Changes
    );

    private sealed record CoveredShape(string Dataset, string Time);

    private sealed record ChangedValueShape(
        string Dataset,
        string Row,
        string Change,
        string? Column,
        string? Old,
        string? New,
        string? HeldIn
    );

    private sealed record DatasetShape(string Dataset, long New, long Changed, long Unchanged, long Withdrawn);

    private sealed record RepeatShape(string File, long Entry);

    private sealed record TouchedMonthShape(TradingPeriod Month, int Version, string Through);
}
