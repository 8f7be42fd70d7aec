using Settlement.Web.Api;
using Settlement.Web.Hosting;

namespace Settlement.Web.Access;

/// <summary>
/// Holds two kinds of caller to less than their role: a read-only token, and a user who has yet to set up a required second
/// factor. It refuses whatever it has not been told is safe, so a new route or page needs nothing.
/// </summary>
internal static class Confinement
{
    public const string EnrolmentPath = "/account/second-factor";

    private static readonly string[] OpenBeforeEnrolment = [EnrolmentPath, "/sign-in", "/assets", "/error"];

    /// <summary>For a route that is posted only because it takes a body.</summary>
    public static RouteHandlerBuilder ChangesNothing(this RouteHandlerBuilder route) => route.WithMetadata(new OnlyReads());

    public static bool MustEnrol(HttpContext context) =>
        Sessions.AccountOf(context) is { } account
        && context.RequestServices.GetRequiredService<SignInSettings>().MustEnrol(account);

    public static FailureException NotEnrolled() => Forbidden("Set up your second factor in the portal first.");

    public static Task Apply(HttpContext context, RequestDelegate next)
    {
        var (request, token) = (context.Request, Sessions.AccountOf(context)?.Token);
        if (
            token is { IsReadOnly: true }
            && !HttpMethods.IsGet(request.Method)
            && context.GetEndpoint()?.Metadata.GetMetadata<OnlyReads>() is null
        )
        {
            throw Forbidden("This token is read-only.");
        }

        if (token is not null || !MustEnrol(context) || IsOpenBeforeEnrolment(request))
        {
            return next(context);
        }

        return ApiRoutes.Serves(request) ? throw NotEnrolled() : Results.LocalRedirect(EnrolmentPath).ExecuteAsync(context);
    }

    private static bool IsOpenBeforeEnrolment(HttpRequest request) =>
        OpenBeforeEnrolment.Any(path => request.Path.StartsWithSegments(path))
        || (HttpMethods.IsPost(request.Method) && request.Path == "/account" && request.QueryString.Value == "?handler=SignOut");

    private static FailureException Forbidden(string why) => new(new Failure(StatusCodes.Status403Forbidden, why));

    private sealed class OnlyReads;
}
