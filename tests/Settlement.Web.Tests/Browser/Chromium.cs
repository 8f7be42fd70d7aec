using Microsoft.Playwright;

namespace Settlement.Web.Tests.Browser;

public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Chromium.Executable is null ? "Needs chromium on PATH. On Debian: source .ci/chromium && ensure_chromium" : null;
}

/// <summary>One browser for all the journeys.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright playwright;

    public static string Executable { get; } =
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => Path.Join(folder, "chromium")).FirstOrDefault(File.Exists);

    public IBrowser Browser { get; private set; }

    public async Task InitializeAsync()
    {
        if (Executable is not null)
        {
            playwright = await Playwright.CreateAsync();
            Browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Executable });
        }
    }

    public async Task DisposeAsync()
    {
        await (Browser?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
    }
}
