using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.RateLimiting;
using Settlement.Web.Access;
using Settlement.Web.Hosting;

namespace Settlement.Web.Pages.Account;

[EnableRateLimiting(RequestLimits.Passwords)]
internal sealed class AccountPage : PortalPage
{
    public IReadOnlyList<ApiToken> Tokens { get; private set; } = [];

    public string? NewToken { get; private set; }

    public SignInMethod Method => Sessions.AccountOf(HttpContext)!.Method;

    public Task<IActionResult> OnPostTokenAsync(int? days, bool readOnly) =>
        Act(async () =>
        {
            NewToken = (await Send(new IssueToken(Actor.Name, days, readOnly))).Token;
            return null;
        });

    public Task<IActionResult> OnPostRevokeAsync(string? id) =>
        Act(async () =>
        {
            await Send(new RevokeTokens(Actor.Name, id ?? ""));
            return Done("The token is revoked.", "/account");
        });

    public Task<IActionResult> OnPostPasswordAsync(string? present) =>
        Act(async () => Links.Welcome(await Send(new ChangePassword(present ?? ""))));

    public Task<IActionResult> OnPostSignOutAsync() =>
        Act(async () =>
        {
            await Send(new SignOut());
            await HttpContext.SignOutAsync(Sessions.Cookie);
            if (Method != SignInMethod.SingleSignOn)
            {
                return Done("You are signed out, in every browser.", "/sign-in");
            }

            SingleSignOn.AskAgainNextTime(HttpContext);
            return Done(
                "You are signed out of the portal, in every browser, but not out of your organisation's account.",
                "/sign-in"
            );
        });

    protected override async Task Load() => Tokens = await Send(new ListTokens(Actor.Name));
}
