using FluentValidation;
using MediatR;

namespace Settlement.Wem.CapacityCycle;

/// <summary>Clauses 4.16.6 to 4.16.8 and 2.26: moves a year's benchmark price on by one step.</summary>
internal sealed record TakeBenchmarkStep(CapacityYear Year, BenchmarkStep Step, Rulebook Rulebook)
    : IRequest<BenchmarkStepTaken>,
        IAppends
{
    /// <summary>For a draft or a final value. A final value is the draft's unless one is given.</summary>
    public decimal? Brcp { get; init; }

    /// <summary>Public. For a rejection, its reasons.</summary>
    public string? Note { get; init; }

    /// <summary>The paths of reports and submissions, which become public.</summary>
    public IReadOnlyList<string> Attachments { get; init; } = [];

    /// <summary>The date in the operator's notice.</summary>
    public TradingDay? From { get; init; }

    /// <summary>With <see cref="Credits"/>, lets a notice start the year's row of <c>cycles</c>.</summary>
    public Megawatts? Requirement { get; init; }

    public Megawatts? Credits { get; init; }
}

/// <param name="Title">The price's name at the step's date.</param>
/// <param name="PricesYear">Whether the year has a row of <c>cycles</c>, so that the value now prices it.</param>
internal sealed record BenchmarkStepTaken(BenchmarkRecord Record, string Title, bool PricesYear, Recorded Recorded);

internal sealed class TakeBenchmarkStepValidator : AbstractValidator<TakeBenchmarkStep>
{
    public TakeBenchmarkStepValidator()
    {
        RuleFor(request => request.Note).Must(CycleEntries.IsNote).WithMessage(CycleEntries.NoteRule);
        RuleFor(request => request.Brcp)
            .Must(brcp => brcp is not { } value || (value > 0 && CycleEntries.IsWholeCents(value)))
            .WithMessage("The benchmark price must be above zero, in whole cents.");
        RuleFor(request => request.Brcp)
            .Null()
            .When(request => request.Step is not (BenchmarkStep.Draft or BenchmarkStep.Final))
            .WithMessage("Only a draft or a final report proposes a value (clauses 4.16.6 and 4.16.7).");
        RuleFor(request => request.Note)
            .NotEmpty()
            .When(request => request.Step == BenchmarkStep.Rejected)
            .WithMessage("A rejection must give its reasons (clause 2.26.2).");
        RuleFor(request => request.From)
            .NotNull()
            .When(request => request.Step == BenchmarkStep.InForce)
            .WithMessage("A notice must give the date from which the value is in force (clause 4.16.8).");
        RuleFor(request => request.From)
            .Must((request, from) => !(from > request.Year.Days.First))
            .WithMessage(request =>
                $"A value in force only from {request.From} cannot price {request.Year}, which starts on "
                + $"{request.Year.Days.First} (clause 4.16.8)."
            );
        RuleFor(request => request)
            .Must(request => request.Step == BenchmarkStep.InForce || request is { From: null, Requirement: null, Credits: null })
            .WithMessage("Only a notice takes a date, a requirement or credits.");
        RuleFor(request => request)
            .Must(request => request is not ({ Requirement.IsPositive: false } or { Credits.IsPositive: false }))
            .WithMessage("The requirement and the credits must be above zero.");
    }
}

internal sealed class TakeBenchmarkStepHandler(CycleBooks books, Actor actor)
    : IRequestHandler<TakeBenchmarkStep, BenchmarkStepTaken>
{
    public async Task<BenchmarkStepTaken> Handle(TakeBenchmarkStep request, CancellationToken cancellationToken)
    {
        var (year, step, rulebook) = request;
        var book = await books.Open(new PeriodSource(Rulebook: rulebook), mayBeNew: true);
        var steps = book.BenchmarkSteps(year);
        BenchmarkSteps.CheckOrder(year, steps.LastOrDefault()?.Step, step);

        var rule = BenchmarkRule.Section.At(rulebook, (request.From ?? book.Today).Month);
        var brcp = ValueOf(request, rule, steps);
        var summary =
            $"{rule.Title} of {year}, {Money.Round(brcp)}: "
            + $"{Wording.Words(step)}{(request.From is { } from ? $" from {from}" : "")}";
        var entry = new NewEntry(CycleEntries.Benchmark, year.ToString(), summary)
        {
            Details = CycleEntries.Details(("step", step), ("brcp", brcp), ("from", request.From), ("note", request.Note)),
            Files = Attached(request.Attachments),
        };
        var rows = step == BenchmarkStep.InForce ? RowsOfNotice(request, book, brcp, steps) : [];
        var recorded = rows.Length == 0 ? book.Append(actor, entry) : book.Append(actor, entry, rows, year.Days);
        return new BenchmarkStepTaken(
            BenchmarkRecord.Of(recorded.Entry!),
            rule.Title,
            rows.Length > 1 || (rows.Length > 0 && book.Market.CycleOf(year) is not null),
            recorded
        );
    }

    private static decimal ValueOf(TakeBenchmarkStep request, BenchmarkRule rule, List<BenchmarkRecord> steps)
    {
        var set = rule.SetPrice(request.Year);
        var brcp = request.Brcp
            ?? set
            ?? (
                request.Step == BenchmarkStep.Draft
                    ? throw new RefusedException("A draft must propose a value (clause 4.16.6).")
                    : steps[^1].Brcp
            );
        return set is { } first && brcp != first
            ? throw new RefusedException(
                $"{request.Year} is the first cycle, whose benchmark price is {Money.Round(first)} (clause 4.16.2)."
            )
            : brcp;
    }

    /// <summary>A row of <c>cycles</c> needs the requirement and the credits, which may be known only later.</summary>
    private static Row[] RowsOfNotice(TakeBenchmarkStep request, CycleBook book, decimal brcp, List<BenchmarkRecord> steps)
    {
        // The row's origin is what "explain" prints for the price, so it names the steps that led here.
        var path = steps
            .Skip(steps.FindLastIndex(record => record.Step == BenchmarkStep.Draft))
            .Select(record => $"{Wording.Words(record.Step)} {record.Entry.Sequence}");
        var origin = new Origin(
            new Source($"benchmark notice in force from {request.From}, after entries {string.Join(", ", path)}")
        );
        return
        [
            CycleDatasets.Notices.Row(origin, request.Year, brcp),
            .. book.Quantities(request.Year, brcp, request.Requirement, request.Credits, "the notice"),
        ];
    }

    private static List<OriginalFile> Attached(IReadOnlyList<string> paths)
    {
        if (paths.GroupBy(Path.GetFileName).FirstOrDefault(alike => alike.Count() > 1) is { } twice)
        {
            throw new RefusedException($"Two of the files are named {twice.Key}. Rename one.");
        }

        return
        [
            .. paths.Select(path =>
            {
                try
                {
                    return File.Exists(path)
                        ? OriginalFile.At(Path.GetFileName(path), path)
                        : throw new RefusedException("there is no such file to attach.", new Origin(new Source(path)));
                }
                catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
                {
                    throw new RefusedException($"it cannot be read: {fault.Message}", new Origin(new Source(path)));
                }
            }),
        ];
    }
}
