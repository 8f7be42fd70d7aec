using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.RateLimiting;
using Settlement.Web.Hosting;

namespace Settlement.Web.Pages;

[AllowAnonymous]
[DisableRateLimiting]
internal sealed class ErrorPage : PortalPage
{
    public Failure Failure => Failures.Of(HttpContext)!;

    protected override Task Load() =>
        Failures.Of(HttpContext) is null
            ? throw new BadHttpRequestException("", StatusCodes.Status404NotFound)
            : Task.CompletedTask;
}
