using FluentValidation;
using MediatR;
using Settlement.Wem.Market;
using Settlement.Wem.Reconciling;

namespace Settlement.Application.Questioning;

/// <summary>Sets a participant's own figures, metering or outages against a settled month.</summary>
/// <param name="Participant">If given, nothing in the answer or in a refusal tells of any other.</param>
/// <param name="Tolerance">The largest difference in a figure, in dollars, that still counts as agreement.</param>
internal sealed record Reconcile(
    SettledPeriod Month,
    IReadOnlyList<string> Paths,
    string? Participant = null,
    decimal Tolerance = 0
) : IRequest<Reconciliation>
{
    public ReadOptions ReadOptions { get; init; } = new();
}

internal sealed record FigureDifference(OwnFigure Yours, Money Operators, IReadOnlyList<LikelyCause> Causes)
{
    public Money Difference => Yours.Amount - Operators;
}

/// <param name="Figures">Largest first, as <paramref name="Inputs"/> are.</param>
internal sealed record Reconciliation(
    int FiguresCompared,
    IReadOnlyList<FigureDifference> Figures,
    int RowsCompared,
    IReadOnlyList<InputDifference> Inputs,
    Problems Problems
)
{
    public bool Agrees => Figures.Count == 0 && Inputs.Count == 0;
}

internal sealed class ReconcileValidator : AbstractValidator<Reconcile>
{
    public ReconcileValidator()
    {
        RuleFor(request => request.Paths).NotEmpty().WithMessage("Give a file to reconcile.");
        RuleFor(request => request.Tolerance).GreaterThanOrEqualTo(0).WithMessage("The tolerance cannot be negative.");
    }
}

internal sealed class ReconcileHandler(ISender sender, IInputFiles files, IRulebooks rulebooks, Lazy<ILedger> ledger)
    : IRequestHandler<Reconcile, Reconciliation>
{
    public async Task<Reconciliation> Handle(Reconcile request, CancellationToken cancellationToken)
    {
        var (basis, workings, _) = request.Month;
        var own = OwnFiles.Read(files, request);
        var inputs = new InputDifferences(request.Month, own, allOutages: request.Participant is not null);
        var rows = await inputs.Value(sender, cancellationToken);
        if (own.Figures.Count + inputs.Compared + rows.Count == 0 && !(own.HasOutages && request.Participant is not null))
        {
            throw new RefusedException(
                $"No row of {string.Join(", ", request.Paths)} falls in {workings.Month.Month}, so there is nothing to compare."
            );
        }

        var differing = own
            .Figures.Where(figure => (figure.Amount - figure.In(workings.Result)).Size.Dollars > request.Tolerance)
            .ToList();

        // Each other result is a whole settlement, so none is worked out unless a difference needs it.
        var others = differing.TrueForAll(figure => LikelyCauses.IsRounding(figure.Amount - figure.In(workings.Result)))
            ? []
            : await OtherResults(request.Month, inputs, cancellationToken);
        var causes = new LikelyCauses(
            workings,
            InvoiceRule.Section.At(basis.Settlement.Rulebook, workings.Month.Month),
            others,
            own.Figures,
            Money.Round(request.Tolerance)
        );
        var figures = differing
            .Select(figure => new FigureDifference(figure, figure.In(workings.Result), causes.Of(figure)))
            .OrderByDescending(figure => figure.Difference.Size);
        return new Reconciliation(own.Figures.Count, [.. figures], inputs.Compared, rows, own.Problems);
    }

    private async Task<List<OtherResult>> OtherResults(
        SettledPeriod month,
        InputDifferences inputs,
        CancellationToken cancellationToken
    )
    {
        var (settlement, run, publication) = month.Basis;
        var others = new List<OtherResult>();
        if (inputs.Adopted is { } adopted)
        {
            others.Add(
                new OtherResult(
                    CauseKind.OwnInputs,
                    "the month settled on your own metering and outages",
                    (await sender.Send(adopted, cancellationToken)).Results[^1]
                )
            );
        }

        foreach (
            var version in run is null
                ? []
                : ledger
                    .Value.Publications()
                    .Where(version => version.Month == run.Month && version.Version != publication?.Version)
        )
        {
            others.Add(
                new OtherResult(
                    CauseKind.Version,
                    $"version {version.Version}, published on {version.Date}",
                    ledger.Value.ResultOf(version.Run)
                )
            );
        }

        foreach (var name in rulebooks.ShippedNames.Where(name => name != settlement.Rulebook.Name))
        {
            try
            {
                var settled = await sender.Send(settlement with { Rulebook = rulebooks.Load(name) }, cancellationToken);
                others.Add(new OtherResult(CauseKind.Rulebook, $"the rulebook {name}", settled.Results[^1]));
            }
            catch (RefusedException)
            {
                // Rules that cannot settle this month did not give the participant its figure.
            }
        }

        return others;
    }
}
