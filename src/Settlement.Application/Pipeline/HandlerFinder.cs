using MediatR;
using Microsoft.Extensions.DependencyInjection;

namespace Settlement.Application.Pipeline;

/// <summary>
/// Gives the mediator the handler of a request <c>X</c>, which is the class <c>XHandler</c> beside it. Registering handlers
/// would load every one of them at each start, which a short command would wait for.
/// </summary>
internal sealed class HandlerFinder(IServiceProvider services) : IServiceProvider
{
    /// <summary>The type that is named after a request, such as its handler or validator.</summary>
    public static Type? Beside(Type request, string suffix) => request.Assembly.GetType(request.FullName + suffix);

    public object? GetService(Type serviceType) =>
        serviceType.IsGenericType
        && serviceType.GetGenericTypeDefinition() == typeof(IRequestHandler<,>)
        && Beside(serviceType.GenericTypeArguments[0], "Handler") is { } handler
            ? ActivatorUtilities.CreateInstance(services, handler)
            : services.GetService(serviceType);
}
