namespace Settlement.Web.Hosting;

internal static class SecurityHeaders
{
    /// <summary>No inline script or style, and nothing from another host.</summary>
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public static Task Add(HttpContext context, RequestDelegate next)
    {
        // As the response starts, because a failure clears what was set before it.
        context.Response.OnStarting(() =>
        {
            var headers = context.Response.Headers;
            (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers["Referrer-Policy"]) = (
                Policy,
                "nosniff",
                "no-referrer"
            );
            headers.TryAdd("Cache-Control", "no-store");

            // A browser would hold every other port of localhost to it as well.
            if (context.Request.IsHttps && !context.Request.Host.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase))
            {
                headers.StrictTransportSecurity = "max-age=31536000";
            }

            return Task.CompletedTask;
        });
        return next(context);
    }
}
