using FluentValidation;
using MediatR;

namespace Settlement.Wem.CapacityCycle;

/// <summary>Clauses 4.13.2 and 4.28C.9: the security that some capacity needs.</summary>
/// <param name="Brcp">Null for the value in force for the year.</param>
/// <param name="Year">Null for the rules of today.</param>
internal sealed record DetermineSecurity(Megawatts Capacity, decimal? Brcp, CapacityYear? Year, PeriodSource Source)
    : IRequest<SecurityAmount>;

internal sealed record SecurityAmount(SecurityRule Rule, decimal Brcp, Megawatts Capacity)
{
    public Money Amount => Rule.Amount(Brcp, Capacity);
}

internal sealed class DetermineSecurityValidator : AbstractValidator<DetermineSecurity>
{
    public DetermineSecurityValidator()
    {
        RuleFor(request => request.Brcp).Must(brcp => brcp is not <= 0).WithMessage("The benchmark price must be above zero.");
        RuleFor(request => request.Brcp)
            .NotNull()
            .When(request => request.Year is null)
            .WithMessage("Security is worked out from a benchmark price.")
            .WithState(_ => new Remedy.GiveBenchmarkPrice());
    }
}

internal sealed class DetermineSecurityHandler(CycleBooks books) : IRequestHandler<DetermineSecurity, SecurityAmount>
{
    public async Task<SecurityAmount> Handle(DetermineSecurity request, CancellationToken cancellationToken)
    {
        var year = request.Year ?? books.Today.Month.CapacityYear;
        var brcp = request.Brcp ?? (await books.Open(request.Source)).Benchmark(year).Brcp;
        return new SecurityAmount(
            SecurityRule.Section.At(books.RulebookOf(request.Source), year.FirstMonth),
            brcp,
            request.Capacity
        );
    }
}
