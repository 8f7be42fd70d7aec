using Microsoft.Playwright;

namespace Settlement.Web.Tests.Browser;

public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = Chromium.Executable is null ? "Needs chromium on PATH. On Debian: source .ci/chromium && ensure_chromium" : null;
}

/// <summary>One browser for all the journeys.</summary>
[CollectionDefinition(nameof(Chromium))]
public sealed class Journeys : ICollectionFixture<Chromium>;

public sealed class Chromium : IAsyncLifetime
{
    // Each window would otherwise build its address bar's menus as web pages, which costs more than a visit to the portal.
    // This list takes the place of Playwright's, so it repeats those of its entries that keep the browser off the network.
    private const string Unwanted =
        "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,RenderDocument,"
        + "SpareRendererForSitePerProcess,PaintHolding,"
        + "AimEnabled,HttpsUpgrades,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch,"
        + "Translate";

    private IPlaywright playwright;

    public static string Executable { get; } =
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Join(folder, "chromium"))
            .FirstOrDefault(File.Exists);

    public IBrowser Browser { get; private set; }

    public async Task InitializeAsync()
    {
        if (Executable is not null)
        {
            playwright = await Playwright.CreateAsync();
            Browser = await playwright.Chromium.LaunchAsync(
                new() { ExecutablePath = Executable, Args = [Unwanted, "--disable-gpu"] }
            );
        }
    }

    public async Task DisposeAsync()
    {
        await (Browser?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
    }
}
