using System.Diagnostics;
using System.Text.Json;
using Settlement.Web.Access;
using Settlement.Web.Tests.Browser;

namespace Settlement.Web.Tests.Support;

public sealed class ProviderFactAttribute : FactAttribute
{
    public ProviderFactAttribute() =>
        Skip =
            Directory.Exists(Path.Join(TestProvider.Folder, "node_modules", "oidc-provider")) && Chromium.Executable is not null
                ? null
                : "Needs npm's oidc-provider and chromium. To install the first: source .ci/oidc && ensure_oidc_provider";
}

/// <summary>A real OpenID Connect provider on loopback, which insists on PKCE and takes a user's word for who they are.</summary>
internal sealed class TestProvider : IDisposable
{
    public const string Secret = "s3cret+of/the client";

    private readonly Scratch folder = new();
    private readonly Dictionary<string, object> users = [];
    private readonly Process process;

    public TestProvider()
    {
        var script = Path.Join(Places.Root, "tests", "Settlement.Web.Tests", "Support", "oidc_provider.mjs");
        process = Process.Start(
            new ProcessStartInfo("node", [script, Folder, folder["users.json"], Secret])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        process.BeginErrorReadLine();
        Url = new Uri(process.StandardOutput.ReadLine());
    }

    public static string Folder => Path.Join(Places.Root, "artifacts", "oidc");

    public Uri Url { get; }

    public static Dictionary<string, string> Variables(string authority) =>
        new()
        {
            ["SETTLEMENT_OIDC_AUTHORITY"] = authority,
            ["SETTLEMENT_OIDC_CLIENT_ID"] = "portal",
            ["SETTLEMENT_OIDC_CLIENT_SECRET"] = Secret,
            ["SETTLEMENT_OIDC_SCOPES"] = "market",
            ["SETTLEMENT_OIDC_ROLE_CLAIM"] = "groups",
            ["SETTLEMENT_OIDC_OPERATORS"] = "desk; cn=settlers,ou=groups",
            ["SETTLEMENT_OIDC_AUDITORS"] = "audit",
            ["SETTLEMENT_OIDC_PARTICIPANTS"] = "traders",
        };

    public SignInSettings Settings(params (string Name, string Value)[] changes)
    {
        var variables = Variables(Url.ToString());
        Array.ForEach(changes, change => variables[change.Name] = change.Value);
        return SignInSettings.Read(variables.GetValueOrDefault);
    }

    /// <summary>Registers the portal at these addresses, and starts to answer.</summary>
    public void Serve(params Uri[] portals)
    {
        process.StandardInput.WriteLine(string.Join(' ', portals.Select(portal => new Uri(portal, "/sso/callback"))));
        Assert.Equal("ready", process.StandardOutput.ReadLine());
    }

    public void Says(string subject, string name, string[] groups, object participant = null)
    {
        users[subject] = new
        {
            preferred_username = name,
            groups,
            participant,
        };
        folder.Write("users.json", JsonSerializer.Serialize(users));
    }

    /// <summary>Goes from the portal to the provider as a browser would, and gives the address that it is sent back to.</summary>
    public async Task<Uri> Visit(Caller browser, string subject, string start = "/sso")
    {
        var address = (await browser.Get(start)).Is(302).Headers.Location;
        while (Url.IsBaseOf(address))
        {
            var login = address.AbsolutePath.StartsWith("/interaction/", StringComparison.Ordinal) ? $"?login={subject}" : "";
            address = new Uri(address, (await browser.Get(address.AbsoluteUri + login)).Is(303).Headers.Location);
        }

        return address;
    }

    public async Task<Answer> SignIn(Caller browser, string subject, string start = "/sso") =>
        await browser.Get((await Visit(browser, subject, start)).PathAndQuery);

    public void Stop()
    {
        if (!process.HasExited)
        {
            process.StandardInput.Close();
            process.WaitForExit();
        }
    }

    public void Dispose()
    {
        Stop();
        process.Dispose();
        folder.Dispose();
    }
}
