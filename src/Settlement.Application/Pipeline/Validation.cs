using FluentValidation;
using MediatR;

namespace Settlement.Application.Pipeline;

/// <summary>Refuses a request <c>X</c> that the <c>XValidator</c> beside it faults, before any handler sees it.</summary>
/// <remarks>A rule gives its remedy as its state, with <c>WithState</c>.</remarks>
internal sealed class Validation<TRequest, TResponse> : IPipelineBehavior<TRequest, TResponse>
    where TRequest : notnull
{
    private static readonly IValidator<TRequest>? Validator = HandlerFinder.Beside(typeof(TRequest), "Validator") is { } type
        ? (IValidator<TRequest>?)Activator.CreateInstance(type)
        : null;

    public Task<TResponse> Handle(TRequest request, RequestHandlerDelegate<TResponse> next, CancellationToken cancellationToken)
    {
        var problems = new Problems();
        Validator
            ?.Validate(request)
            .Errors.ForEach(failure => problems.Error(failure.ErrorMessage, remedy: failure.CustomState as Remedy));
        problems.RefuseOnError();
        return next(cancellationToken);
    }
}
