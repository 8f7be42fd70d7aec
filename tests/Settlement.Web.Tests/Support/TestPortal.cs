using Microsoft.AspNetCore.Builder;
using NodaTime;
using Settlement.Cli;
using Settlement.Cli.Output;
using Settlement.Ledger;
using Settlement.Ledger.Accounts;
using Settlement.Ledger.Databases;
using Settlement.Web.Access;
using Settlement.Web.Hosting;

namespace Settlement.Web.Tests.Support;

/// <summary>
/// A portal on a free loopback port, over the worked example. October 2016 is published as version 1 (run 2); COAL's outage has
/// since been halved, and run 5 is the draft of that adjustment. Two more participants have a script and a formula for their
/// codes and names.
/// </summary>
internal sealed class TestPortal : IAsyncDisposable
{
    public const string Password = "correct horse battery";
    public const string Script = "<script>alert(1)</script>";
    public const string Formula = "=1+1";
    public const int PublishedRun = 2;
    public const int DraftRun = 5;

    /// <summary>ALPHA's refund in the draft. The outage's interval fell from 500 MW at $31.25 to 200 MW at $8.25.</summary>
    public const decimal DraftRefund = -105_625m + (500 * 31.25m) - (200 * 8.25m);

    public const string Correction = "outage,facility,kind,start,end,mw\nO2,COAL,forced,2016-10-11 09:00,2016-10-11 09:30,300\n";

    private static readonly Lazy<Task<(byte[] File, Dictionary<string, string> Tokens)>> Template = new(MakeTemplate);

    private readonly List<IDisposable> owned = [];
    private readonly Database database;

    private TestPortal(string location)
    {
        Location = location;
        database = Database.At(location, staysOpen: true);
        Ledger = new DatabaseLedger(database, Tool.Markets, SystemClock.Instance) { IsServed = true };
        Accounts = new DatabaseAccounts(database, SystemClock.Instance);
    }

    public string Location { get; }

    public ILedger Ledger { get; }

    public DatabaseAccounts Accounts { get; }

    public WebApplication App { get; private set; }

    public Uri Url => new(App.Urls.Single());

    public Dictionary<string, string> Tokens { get; private init; } = [];

    private IMailServer Mail { get; init; }

    private SignInSettings SignIn { get; init; } = new();

    /// <summary>A copy of the ledger, for a test to change.</summary>
    public static async Task<string> Copy(Scratch folder) => folder.Write("settlement.db", (await Template.Value).File);

    public static async Task<TestPortal> Start(int requestsAMinute = RequestLimits.UsualRequestsAMinute)
    {
        var folder = new Scratch();
        var portal = new TestPortal(await Copy(folder)) { Tokens = (await Template.Value).Tokens };
        portal.owned.Add(folder);
        return await portal.Listen(requestsAMinute);
    }

    /// <summary>On a ledger that the test has made.</summary>
    public static Task<TestPortal> On(string location) => new TestPortal(location).Listen(RequestLimits.UsualRequestsAMinute);

    /// <summary>A further instance on the same ledger, which sends mail.</summary>
    public Task<TestPortal> Mailing(IMailServer server) =>
        new TestPortal(Location) { Tokens = Tokens, Mail = server }.Listen(RequestLimits.UsualRequestsAMinute);

    /// <summary>A further instance on the same ledger, where users sign in otherwise.</summary>
    public Task<TestPortal> With(SignInSettings signIn) =>
        new TestPortal(Location) { Tokens = Tokens, SignIn = signIn }.Listen(RequestLimits.UsualRequestsAMinute);

    public Caller Anonymous() => Own(new Caller(Url));

    public Caller Bearing(string token) => Own(new Caller(Url, token));

    public Caller Api(string user) => Bearing(Tokens[user]);

    public async Task<Caller> SignedIn(string user)
    {
        var caller = Anonymous();
        (await caller.SignIn(user, Password)).Is(302);
        return caller;
    }

    public Task<Outcome> Command(params string[] arguments) => Tool.Run([.. arguments, "--ledger", Location]);

    public async ValueTask DisposeAsync()
    {
        await App.DisposeAsync();
        database.Reopen();
        owned.ForEach(thing => thing.Dispose());
    }

    private static async Task<(byte[], Dictionary<string, string>)> MakeTemplate()
    {
        using var folder = new Scratch();
        var input = folder.WorkedExample();
        File.AppendAllText(Path.Join(input, "participants.csv"), $"{Script},{Script}\n{Formula},{Formula}\n");
        File.AppendAllText(Path.Join(input, "ircr.csv"), $"2016-10,{Script},0\n2016-10,{Formula},0\n");
        var portal = new TestPortal(folder["settlement.db"]);
        string[][] commands =
        [
            ["import", input],
            ["run", "2016-10"],
            ["publish", "2016-10", "--date", "2016-12-08"],
            [
                "import",
                folder.Write("rates.csv", "from,annual_rate_pct\n2016-01-01,2\n"),
                folder.Write("outages.csv", Correction),
            ],
            ["adjust", "2016-10"],
        ];
        foreach (var command in commands)
        {
            (await portal.Command(command)).Succeeded();
        }

        (string, Role, string)[] users =
        [
            ("olive", Role.Operator, null),
            ("oscar", Role.Operator, null),
            ("audrey", Role.Auditor, null),
            ("alpha", Role.Participant, "ALPHA"),
            ("beta", Role.Participant, "BETA"),
            ("script", Role.Participant, Script),
            ("formula", Role.Participant, Formula),
        ];
        foreach (var (name, role, participant) in users)
        {
            portal.Tokens[name] = await portal.Accounts.NewToken(await portal.Accounts.Add(name, role, participant, Password));
        }

        portal.database.Reopen();
        return (File.ReadAllBytes(portal.Location), portal.Tokens);
    }

    private async Task<TestPortal> Listen(int requestsAMinute)
    {
        using var session = new Session(new Terminal(TextWriter.Null, TextWriter.Null));
        var rulebooks = new OfferedRulebooks(session.Rulebooks, Ledger);
        App = Portal.Build(
            new PortalSettings("http://127.0.0.1:0", Ledger, Accounts, rulebooks)
            {
                RequestsAMinute = requestsAMinute,
                Logging = _ => { },
                SignIn = SignIn,
                Mail = Mail,
                MailPause = TimeSpan.FromMilliseconds(100),
            }
        );
        await App.StartAsync();
        return this;
    }

    private Caller Own(Caller caller)
    {
        owned.Add(caller);
        return caller;
    }
}
