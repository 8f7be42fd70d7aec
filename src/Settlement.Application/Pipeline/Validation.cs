using FluentValidation;
using MediatR;
using Settlement.Domain.Market;

namespace Settlement.Application.Pipeline;

/// <summary>Refuses a request that its validator faults, before any handler sees it.</summary>
internal sealed class Validation<TRequest, TResponse>(IEnumerable<IValidator<TRequest>> validators) : IPipelineBehavior<TRequest, TResponse>
    where TRequest : notnull
{
    public Task<TResponse> Handle(TRequest request, RequestHandlerDelegate<TResponse> next, CancellationToken cancellationToken)
    {
        var problems = new Problems();
        foreach (var validator in validators)
        {
            validator.Validate(request).Errors.ForEach(failure => problems.Error(failure.ErrorMessage));
        }

        problems.RefuseOnError();
        return next(cancellationToken);
    }
}
