using System.Diagnostics;
using MediatR;

namespace Settlement.Web.Hosting;

/// <summary>
/// One JSON object to a line. It never holds a query, a body or a command's contents, any of which may be secret.
/// </summary>
internal static partial class PortalLog
{
    public const string Category = "Settlement";

    public static void ToStandardError(ILoggingBuilder logging) =>
        logging
            .AddFilter("Microsoft", LogLevel.Warning)
            // It warns of each cookie key that is not encrypted, which is the administrator's choice.
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            // It logs a failure to start, which the command reports in plain words.
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .AddJsonConsole(json => (json.TimestampFormat, json.UseUtcTimestamp) = ("yyyy-MM-ddTHH:mm:ss.fffZ", true));

    public static async Task Request(HttpContext context, RequestDelegate next)
    {
        var (started, method, path) = (Stopwatch.GetTimestamp(), context.Request.Method, context.Request.Path.Value);
        await next(context);
        var (log, milliseconds) = (LogOf(context), (long)Stopwatch.GetElapsedTime(started).TotalMilliseconds);
        Answered(
            log,
            method,
            path,
            context.Response.StatusCode,
            context.User.Identity?.Name ?? Actor.Anonymous.Name,
            milliseconds,
            context.TraceIdentifier
        );
    }

    public static void Fault(HttpContext context, Exception fault) => Failed(LogOf(context), fault, context.TraceIdentifier);

    [LoggerMessage(2, LogLevel.Information, "{Command} by {User}: {Outcome} in {Milliseconds} ms")]
    public static partial void Handled(ILogger log, string command, string user, string outcome, long milliseconds);

    [LoggerMessage(1, LogLevel.Information, "{Method} {Path} {Status} for {User} in {Milliseconds} ms (request {Request})")]
    private static partial void Answered(
        ILogger log,
        string method,
        string? path,
        int status,
        string user,
        long milliseconds,
        string request
    );

    [LoggerMessage(3, LogLevel.Error, "Request {Request} failed")]
    private static partial void Failed(ILogger log, Exception fault, string request);

    private static ILogger LogOf(HttpContext context) =>
        context.RequestServices.GetRequiredService<ILoggerFactory>().CreateLogger(Category);
}

/// <summary>
/// The first step of the pipeline, so that it sees denials too. What a handler sends in its turn is not logged.
/// </summary>
internal sealed class CommandLog<TRequest, TResponse>(ILoggerFactory logs, Actor actor) : IPipelineBehavior<TRequest, TResponse>
    where TRequest : notnull
{
    public Task<TResponse> Handle(
        TRequest request,
        RequestHandlerDelegate<TResponse> next,
        CancellationToken cancellationToken
    ) => AllowedRequest.IsUnderWay ? next(cancellationToken) : Logged(next, cancellationToken);

    private async Task<TResponse> Logged(RequestHandlerDelegate<TResponse> next, CancellationToken cancellationToken)
    {
        var (started, outcome) = (Stopwatch.GetTimestamp(), "done");
        using var span = Telemetry.StartUseCase(typeof(TRequest).Name);
        try
        {
            return await next(cancellationToken);
        }
        catch (Exception fault)
        {
            outcome = fault switch
            {
                DeniedException => "denied",
                RefusedException => "refused",
                _ => "failed",
            };
            throw;
        }
        finally
        {
            var (log, milliseconds) = (
                logs.CreateLogger(PortalLog.Category),
                (long)Stopwatch.GetElapsedTime(started).TotalMilliseconds
            );
            PortalLog.Handled(log, typeof(TRequest).Name, actor.Name, outcome, milliseconds);
            Telemetry.EndUseCase(span, typeof(TRequest).Name, outcome, Stopwatch.GetElapsedTime(started));
        }
    }
}
