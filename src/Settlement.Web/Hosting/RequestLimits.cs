using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Metadata;
using static System.FormattableString;

namespace Settlement.Web.Hosting;

/// <summary>How much one caller may ask of the portal. Each instance counts for itself.</summary>
internal static class RequestLimits
{
    public const int UsualRequestsAMinute = 30_000;
    public const int FormBytes = 64 << 10;
    public const int ReconcileBytes = 4 << 20;
    public const int DisputeBytes = DisputeEntries.AttachmentBytes + FormBytes;
    public const int ImportBytes = 256 << 20;
    public const int MostFiles = 10_000;

    /// <summary>For a route that settles a month: a user has two at once, and a few more wait.</summary>
    public const string Settling = "settling";

    /// <summary>For a page that checks a password, which is slow on purpose.</summary>
    public const string Passwords = "passwords";

    private const int MostFieldsBesideFiles = 100;
    private const int AnonymousShare = 10;
    private const int PasswordsAMinute = 30;

    public static IServiceCollection AddRequestLimits(this IServiceCollection services, int requestsAMinute) =>
        services
            .Configure<FormOptions>(forms =>
            {
                (forms.MultipartBodyLengthLimit, forms.ValueCountLimit) = (ImportBytes, MostFiles + MostFieldsBesideFiles);

                // One buffer for the whole body, where each file would otherwise have its own.
                (forms.BufferBody, forms.BufferBodyLengthLimit) = (true, ImportBytes);
            })
            .AddRateLimiter(limits =>
            {
                limits.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
                limits.OnRejected = (rejected, _) =>
                {
                    rejected.HttpContext.Response.Headers.RetryAfter = "60";
                    return ValueTask.CompletedTask;
                };
                limits.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(context =>
                    EachMinute(
                        Caller(context),
                        context.User.Identity?.IsAuthenticated == true
                            ? requestsAMinute
                            : Math.Max(1, requestsAMinute / AnonymousShare)
                    )
                );
                limits.AddPolicy(Passwords, context =>
                    HttpMethods.IsPost(context.Request.Method)
                        ? EachMinute(Caller(context), PasswordsAMinute)
                        : RateLimitPartition.GetNoLimiter("")
                );
                limits.AddPolicy(Settling, context =>
                    RateLimitPartition.GetConcurrencyLimiter(Caller(context), _ => new ConcurrencyLimiterOptions
                    {
                        PermitLimit = 2,
                        QueueLimit = 20,
                    })
                );
            });

    /// <summary>The server would stop such a body part-way, and the form's reader would then report only a bad request.</summary>
    public static Task RefuseLargeBody(HttpContext context, RequestDelegate next) =>
        context.Request.ContentLength
        > (context.GetEndpoint()?.Metadata.GetMetadata<IRequestSizeLimitMetadata>()?.MaxRequestBodySize ?? FormBytes)
            ? Results.StatusCode(StatusCodes.Status413PayloadTooLarge).ExecuteAsync(context)
            : next(context);

    /// <summary>
    /// The form's reader counts each file as a value, and a page or route would report too many as a bad request.
    /// </summary>
    public static async Task RefuseManyFiles(HttpContext context, RequestDelegate next)
    {
        var isUpload = context.Request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) == true;
        if (isUpload && await HasTooManyFiles(context.Request))
        {
            throw new TooManyFilesException();
        }

        await next(context);
    }

    private static async Task<bool> HasTooManyFiles(HttpRequest request)
    {
        try
        {
            return (await request.ReadFormAsync()).Files.Count > MostFiles;
        }
        catch (Exception fault) when (fault is InvalidDataException or (IOException and not BadHttpRequestException))
        {
            // Any other fault is met again, and reported, where the form is used.
            return fault.Message.Contains("value count limit", StringComparison.Ordinal);
        }
    }

    private static string Caller(HttpContext context) =>
        context.User.Identity?.Name is { } name ? $"user {name}" : $"address {context.Connection.RemoteIpAddress}";

    private static RateLimitPartition<string> EachMinute(string caller, int most) =>
        RateLimitPartition.GetFixedWindowLimiter(caller, _ => new FixedWindowRateLimiterOptions
        {
            PermitLimit = most,
            Window = TimeSpan.FromMinutes(1),
        });
}

internal sealed class TooManyFilesException()
    : Exception(Invariant($"That is more than {RequestLimits.MostFiles:N0} files, the most that can be sent at once. Zip them."));
