using MediatR;
using Microsoft.AspNetCore.Mvc;
using Settlement.Web.Access;
using Settlement.Web.Hosting;

namespace Settlement.Web.Api;

internal static class ExplanationRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet(
                "/explanation",
                async (
                    ISender sender,
                    IMarket market,
                    HttpRequest request,
                    string month,
                    string participant,
                    int? version,
                    long? run,
                    string? line,
                    string? facility,
                    string? part,
                    string? outage,
                    string? day,
                    string? interval,
                    string? meter
                ) =>
                {
                    var keys = new Dictionary<string, string?>
                    {
                        ["line"] = line,
                        ["facility"] = facility,
                        ["part"] = part,
                        ["outage"] = outage,
                        ["day"] = day,
                        ["interval"] = interval,
                        ["meter"] = meter,
                    };
                    var (published, step) = await sender.Send(
                        new ExplainAmount(
                            Typed.Period(market, month),
                            version,
                            run,
                            Address.Parse(market.Statements, market.Grid, Typed.PathCode(participant), keys.GetValueOrDefault)
                        )
                    );
                    return new ExplanationShape(
                        published?.Version,
                        step.Title,
                        step.Amount,
                        step.Clause,
                        step.Formula,
                        [
                            .. step.Figures.Select(figure => new FigureShape(
                                figure.Name,
                                figure.Shown,
                                figure.How,
                                figure.Clause,
                                Open(figure.Address),
                                Sources(figure.Sources)
                            )),
                        ],
                        [.. step.Notes],
                        Sources(step.Sources),
                        [
                            .. step.Parts.Select(next => new PartShape(
                                next.Title,
                                next.Amount,
                                next.Clause,
                                next.Formula,
                                Open(next.Address),
                                Sources(next.Sources)
                            )),
                        ],
                        step.Lead,
                        [.. step.Causes.Select(cause => new CauseShareShape(cause.Title, cause.Amount, Open(cause.Address)))],
                        [
                            .. step.OverTime?.Amounts.Select(each => new TimedAmountShape(
                                each.Day,
                                each.Interval?.ToString(),
                                each.Amount
                            ))
                                ?? [],
                        ],
                        market.Glossary.UsedBy(step).ConvertAll(TermShape.Of)
                    );

                    string? Open(Address? at) => at is null ? null : $"{request.Path}{Links.Query(published?.Version, run, at)}";
                }
            )
            .WithSummary(
                "How an amount was worked out, one step at a time. Each part's \"open\" is the address of the next step."
            );

        routes
            .MapPost(
                "/reconciliation",
                async (
                    ISender sender,
                    IMarket market,
                    string month,
                    string participant,
                    int? version,
                    [FromQuery(Name = "only_listed")] bool? onlyListed,
                    IFormFileCollection files
                ) =>
                    ReconciliationShape.Of(
                        await sender.Send(
                            new ReconcileUploads(
                                Typed.Period(market, month),
                                Typed.PathCode(participant),
                                version,
                                Typed.Files(files),
                                onlyListed ?? false
                            )
                        )
                    )
            )
            .ChangesNothing()
            .TakesUpTo(RequestLimits.ReconcileBytes)
            .RequireRateLimiting(RequestLimits.Settling)
            .WithSummary("Sets the participant's own figures, metering or outages against the operator's. Nothing is kept.");
    }

    public static void MapGlossary(RouteGroupBuilder routes) =>
        routes
            .MapGet("/glossary", (IMarket market) => market.Glossary.All.Select(TermShape.Of))
            .WithSummary("What each term, clause and interpretation means.");

    private static List<SourceShape> Sources(IEnumerable<Origin> origins) =>
        [
            .. origins.Select(origin => new SourceShape(
                origin.Source.File,
                origin.Source.Sheet,
                origin.Line,
                origin.Source.Import
            )),
        ];

    private sealed record ExplanationShape(
        int? Version,
        string Title,
        Money Amount,
        string? Clause,
        string Formula,
        List<FigureShape> Figures,
        List<string> Notes,
        List<SourceShape> Sources,
        List<PartShape> Parts,
        string Lead,
        List<CauseShareShape> Causes,
        List<TimedAmountShape> OverTime,
        List<TermShape> Terms
    );

    private sealed record CauseShareShape(string Cause, Money Amount, string? Open);

    private sealed record TimedAmountShape(TradingDay Day, string? Interval, Money Amount);

    private sealed record PartShape(
        string Title,
        Money Amount,
        string? Clause,
        string Formula,
        string? Open,
        List<SourceShape> Sources
    );

    private sealed record FigureShape(
        string Name,
        string Shown,
        string Formula,
        string? Clause,
        string? Open,
        List<SourceShape> Sources
    );

    private sealed record TermShape(TermKind Kind, string Name, string Meaning)
    {
        public static TermShape Of(Term term) => new(term.Kind, term.Name, term.Meaning);
    }

    private sealed record SourceShape(string File, string? Sheet, int Line, long? LedgerEntry);

    private sealed record ReconciliationShape(
        bool Agrees,
        int FiguresCompared,
        int RowsCompared,
        List<FigureDifferenceShape> Differences,
        List<InputDifferenceShape> Inputs,
        List<ProblemShape> Problems,
        string? TakenAs
    )
    {
        public static ReconciliationShape Of(Reconciliation found) =>
            new(
                found.Agrees,
                found.FiguresCompared,
                found.RowsCompared,
                [
                    .. found.Figures.Select(figure => new FigureDifferenceShape(
                        figure.Yours.Facility,
                        figure.Yours.Column,
                        figure.Yours.Amount,
                        figure.Operators,
                        figure.Difference,
                        [.. figure.Causes.Select(cause => cause.Description)]
                    )),
                ],
                [
                    .. found.Inputs.Select(input => new InputDifferenceShape(
                        input.Description,
                        input.Worth.SettlementAmount,
                        [
                            .. input.Rows.Select(row => new DifferingRowShape(
                                row.Dataset.Name,
                                row.Facility,
                                row.Start,
                                row.Yours,
                                row.Operators
                            )),
                        ]
                    )),
                ],
                ProblemShape.Of(found.Problems),
                found.TakenAs
            );
    }

    private sealed record FigureDifferenceShape(
        string? Facility,
        string Figure,
        Money Yours,
        Money Operator,
        Money Difference,
        List<string> LikelyCauses
    );

    private sealed record InputDifferenceShape(string Description, Money Worth, List<DifferingRowShape> Rows);

    private sealed record DifferingRowShape(
        string Dataset,
        string Facility,
        TradingInterval Start,
        string? Yours,
        string? Operator
    );
}
