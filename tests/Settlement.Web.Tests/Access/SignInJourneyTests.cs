using Settlement.Web.Access;
using Settlement.Web.Tests.Browser;
using Settlement.Web.Tests.Support;

namespace Settlement.Web.Tests.Access;

[Collection(nameof(Chromium))]
public class SignInJourneyTests(Chromium chromium)
{
    [ProviderFact]
    public async Task A_user_signs_in_through_the_provider_and_is_asked_again_after_signing_out()
    {
        await using var site = await SingleSignOnTests.Site.Start();
        site.Provider.Says("u1", "dana.with.a.long.name@settlements.example.invalid", ["desk"]);
        await using var dana = await Visitor.Arrive(chromium, site.Portal, provider: site.Provider.Url);

        await dana.Page.GotoAsync("/users");
        await dana.Sees("Sign in through your organisation");
        await LogIn();
        await dana.Sees("Single sign-on", "sso:dana.with.a.long.name@");

        await dana.Press("Sign out");
        await dana.Reads("not out of your organisation's account");
        site.Provider.Says("u1", "dana", []);
        await LogIn();
        await dana.Sees("You have no access. Your organisation has given you no role");
        dana.MetNoFault();

        async Task LogIn()
        {
            await dana.Follow("Sign in through your organisation");
            await dana.Fill("Login", "u1");
            await dana.Press("Go on");
        }
    }

    [BrowserFact]
    public async Task An_operator_must_set_up_an_app_and_then_signs_in_with_it()
    {
        await using var local = await TestPortal.Start();
        await using var portal = await local.With(new SignInSettings(SecondFactorFor.Staff));
        await using var olive = await Visitor.Arrive(chromium, portal, "olive");

        await olive.Sees("You must set up a second factor");
        var (key, step) = (TestApp.FromBase32(await olive.Page.Locator("#key").InnerTextAsync()), TestApp.Now);
        await olive.Fill("Your password", TestPortal.Password);
        await olive.Fill("Code from the app", TestApp.Code(key, step));
        await olive.Press("Set it up");
        await olive.Sees("Recovery codes");

        await olive.Press("Sign out");
        await olive.Reads("signed out");
        await olive.Page.GotoAsync("/account");
        await olive.Fill("Name", "olive");
        await olive.Fill("Password", TestPortal.Password);
        await olive.Press("Sign in");
        await olive.Sees("six digits");
        await olive.Fill("Code", TestApp.Code(key, step + 1));
        await olive.Press("Sign in");
        await olive.Sees("password and a code");
        olive.MetNoFault();
    }
}
