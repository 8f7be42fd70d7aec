using System.Text;
using System.Text.RegularExpressions;
using Deque.AxeCore.Commons;
using Microsoft.Playwright;
using Settlement.Web.Tests.Support;

namespace Settlement.Web.Tests.Browser;

/// <summary>Someone at a browser, who finds things by their words.</summary>
internal sealed class Visitor(IPage page) : IAsyncDisposable
{
    private const int PatienceMilliseconds = 60_000;
    private const int PhoneWidth = 375;

    private static readonly string Axe = new BundledAxeScriptProvider().GetScript();

    private readonly List<string> faults = [];

    public IPage Page { get; } = page;

    public static async Task<Visitor> Arrive(Chromium chromium, TestPortal portal, string user = null, Uri provider = null)
    {
        var context = await chromium.Browser.NewContextAsync(
            new()
            {
                BaseURL = portal.Url.ToString(),
                ViewportSize = new() { Width = PhoneWidth, Height = 800 },
            }
        );
        context.SetDefaultTimeout(PatienceMilliseconds);
        var visitor = new Visitor(await context.NewPageAsync());
        visitor.Watch(portal.Url, provider ?? portal.Url);
        await visitor.Page.GotoAsync(user is null ? "/" : "/sign-in");
        if (user is not null)
        {
            // By keyboard alone.
            await visitor.Page.GetByLabel("Name").FocusAsync();
            await visitor.Page.Keyboard.TypeAsync(user);
            await visitor.Page.Keyboard.PressAsync("Tab");
            await visitor.Page.Keyboard.InsertTextAsync(TestPortal.Password);
            await visitor.Page.Keyboard.PressAsync("Enter");
            await visitor.Page.GetByText("Sign out").WaitForAsync();
        }

        return visitor;
    }

    public Task Follow(string link) => Page.GetByRole(AriaRole.Link, new() { Name = link, Exact = true }).First.ClickAsync();

    public Task Press(string button) => Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    public Task Fill(string label, string text) => Page.GetByLabel(label).First.FillAsync(text);

    public Task Choose(string name, string text) =>
        Page.Locator("input[type=file]")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = name,
                    MimeType = "text/csv",
                    Buffer = Encoding.UTF8.GetBytes(text),
                }
            );

    public async Task<string> Download(string link) =>
        File.ReadAllText(await (await Page.RunAndWaitForDownloadAsync(() => Follow(link))).PathAsync());

    public async Task Reads(params string[] words)
    {
        foreach (var word in words)
        {
            await Assertions.Expect(Page.Locator("main")).ToContainTextAsync(word, new() { Timeout = PatienceMilliseconds });
        }
    }

    /// <summary>As <see cref="Reads"/>, and the page has no serious fault of accessibility and fits a phone.</summary>
    public async Task Sees(params string[] words)
    {
        await Reads(words);
        await Loaded();
        faults.AddRange(await SeriousFaults());
        if (await Page.EvaluateAsync<int>("document.documentElement.scrollWidth") is > PhoneWidth and var width)
        {
            faults.Add($"{Page.Url} is {width} pixels wide.");
        }
    }

    /// <summary>
    /// Axe is run in the page itself. Its Playwright package opens a second window each time, and sends back every rule that
    /// passed.
    /// </summary>
    public async Task<string[]> SeriousFaults()
    {
        if (!await Page.EvaluateAsync<bool>("'axe' in window"))
        {
            var session = await Page.Context.NewCDPSessionAsync(Page);
            await session.SendAsync("Runtime.evaluate", new() { ["expression"] = Axe });
            await session.DetachAsync();
        }

        return await Page.EvaluateAsync<string[]>(
            """
            async () => (await axe.run({ resultTypes: ["violations"] })).violations
                .filter(fault => ["serious", "critical"].includes(fault.impact))
                    .map(fault => `${location}: ${fault.id} at ${fault.nodes[0].html}`)
            """
        );
    }

    public void MetNoFault() => Assert.True(faults.Count == 0, string.Join('\n', faults));

    public async ValueTask DisposeAsync() => await Page.Context.CloseAsync();

    private void Watch(params Uri[] sites)
    {
        Page.PageError += (_, error) => faults.Add(error);
        Page.Request += (_, request) =>
            faults.AddRange(sites.Any(site => site.IsBaseOf(new Uri(request.Url))) ? [] : [$"It loaded {request.Url}."]);

        Page.Console += (_, message) =>
            faults.AddRange(message.Text.Contains("Content Security Policy", StringComparison.Ordinal) ? [message.Text] : []);
        Page.Dialog += async (_, dialog) =>
        {
            faults.AddRange(dialog.Type == "confirm" ? [] : [$"A script said {dialog.Message}."]);
            await dialog.AcceptAsync();
        };
    }

    public async Task Reaches(string href)
    {
        // Playwright would unescape an address that was given as text.
        var address = new Regex($"{Regex.Escape(href)}$");
        await Assertions.Expect(Page).ToHaveURLAsync(address, new() { Timeout = PatienceMilliseconds });
        await Loaded();
    }

    // The page is asked, because Playwright's own wait has timed out on a page that had already loaded.
    private async Task Loaded() =>
        await Page.EvaluateAsync(
            "document.readyState === 'complete' || new Promise(done => addEventListener('load', () => done()))"
        );
}
