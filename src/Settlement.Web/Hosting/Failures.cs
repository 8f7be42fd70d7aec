using System.Text.Json;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.WebUtilities;
using Settlement.Web.Api;

namespace Settlement.Web.Hosting;

/// <summary>Why a request failed, in words that its sender may see.</summary>
internal sealed record Failure(int Status, string Detail, Problems? Problems = null)
{
    public string Title => ReasonPhrases.GetReasonPhrase(Status);
}

/// <summary>For a failure whose status and words are settled where it is met.</summary>
internal sealed class FailureException(Failure failure, Exception? cause = null) : Exception(failure.Detail, cause)
{
    public Failure Failure { get; } = failure;
}

/// <summary>
/// Turns every failure into problem details for the API, or into the error page. Only the log hears of the server's own faults.
/// </summary>
internal static class Failures
{
    public static Failure? Of(HttpContext context) => context.Features.Get<Failure>();

    public static async Task Explain(HttpContext context, RequestDelegate next)
    {
        var (request, response) = (context.Request, context.Response);
        Failure failure;
        try
        {
            await next(context);
            if (response.HasStarted || response.StatusCode < StatusCodes.Status400BadRequest)
            {
                return;
            }

            failure = Plain(response.StatusCode);
        }
        catch (Exception fault) when (!response.HasStarted)
        {
            failure = From(fault);
            if (failure.Status >= StatusCodes.Status500InternalServerError)
            {
                PortalLog.Fault(context, fault);
            }

            response.Clear();
        }

        response.StatusCode = failure.Status;
        if (ApiRoutes.Serves(request))
        {
            var details = new ProblemDetails
            {
                Status = failure.Status,
                Title = failure.Title,
                Detail = failure.Detail,
                Extensions = { ["request"] = context.TraceIdentifier },
            };
            details.Extensions["problems"] = ProblemShape.Of(failure.Problems ?? []);
            await Results.Problem(details).ExecuteAsync(context);
            return;
        }

        var asked = context.GetEndpoint();
        context.Features.Set(failure);
        context.SetEndpoint(null);
        request.RouteValues.Clear();
        (request.Method, request.Path, request.QueryString, request.ContentType, request.ContentLength) = (
            HttpMethods.Get,
            "/error",
            QueryString.Empty,
            null,
            null
        );
        request.Form = FormCollection.Empty;
        await next(context);

        // The request is measured under the route that failed, not under the error page.
        context.SetEndpoint(asked);
    }

    /// <summary>An address that leads nowhere is not found; it is no reason to sign in.</summary>
    public static Task UnknownAddress(HttpContext context, RequestDelegate next) =>
        context.GetEndpoint() is not { } endpoint || !OnlyInAttribute.Admits(endpoint.Metadata, () => ServedMarket.Current)
            ? Results.NotFound().ExecuteAsync(context)
            : next(context);

    private static Failure From(Exception fault) =>
        fault switch
        {
            FailureException known => known.Failure,
            NotFoundException missing => new(StatusCodes.Status404NotFound, missing.Message),
            RefusedException refusal => new(
                StatusCodes.Status400BadRequest,
                PortalAdvice.For(refusal.Problems.Errors[0]).ToString(),
                refusal.Problems
            ),
            DeniedException => Plain(StatusCodes.Status403Forbidden),
            BadHttpRequestException { InnerException: JsonException json } => new(
                StatusCodes.Status400BadRequest,
                $"The body is not the JSON that this route takes, at {json.Path ?? "$"}. "
                    + "Its members are described at /openapi/v1.json."
            ),
            TooManyFilesException many => new(StatusCodes.Status413PayloadTooLarge, many.Message),
            BadHttpRequestException bad => Plain(bad.StatusCode),
            LedgerMovedException busy => new(StatusCodes.Status503ServiceUnavailable, busy.Message),
            LedgerUnavailableException => new(
                StatusCodes.Status503ServiceUnavailable,
                "The ledger cannot be read or written just now. An entry is stored whole or not at all. Try again shortly."
            ),
            _ => Plain(StatusCodes.Status500InternalServerError),
        };

    private static Failure Plain(int status) =>
        new(
            status,
            status switch
            {
                StatusCodes.Status400BadRequest =>
                    "A value is missing or is not of the right kind. If you sent a form, it may have been open too long: "
                        + "reload it and try again.",
                StatusCodes.Status401Unauthorized =>
                    "This needs a valid API token, sent as the header Authorization: Bearer TOKEN.",
                StatusCodes.Status403Forbidden => "Your account is not allowed to do that.",
                StatusCodes.Status404NotFound => "There is nothing at this address.",
                StatusCodes.Status405MethodNotAllowed => "This address does not take that method.",
                StatusCodes.Status413PayloadTooLarge =>
                    $"That is too much to send at once. An import may be {RequestLimits.ImportBytes >> 20} MiB, zipped "
                        + $"if need be, and files to reconcile {RequestLimits.ReconcileBytes >> 20} MiB. "
                        + $"A message's attachments may be {DisputeEntries.AttachmentBytes >> 20} MiB.",
                StatusCodes.Status415UnsupportedMediaType => "Send JSON as application/json, and files as multipart/form-data.",
                StatusCodes.Status429TooManyRequests => "Too many requests. Wait a minute and try again.",
                _ => "Something went wrong on the server. Its log has the cause.",
            }
        );
}
