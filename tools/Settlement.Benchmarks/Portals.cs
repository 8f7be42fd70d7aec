using System.Diagnostics;

namespace Settlement.Benchmarks;

/// <summary>The portal's answers, timed by its clients. They share the machine with it and with PostgreSQL.</summary>
internal static class Portals
{
    private const int Clients = 50;
    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(40);

    /// <summary>A market of the WEM's size, whose last month is published while its first eleven are read.</summary>
    public static void Year(Bench bench)
    {
        var (data, ledger) = (bench.Market(100, 12), Servers.NewLedger(bench, "portal"));
        bench.Tool("import", "import", data, "--ledger", ledger).Run();
        bench.Tool("run", "run", Settling.First, "--to", Settling.Last(12), "--ledger", ledger).Run();
        bench.Tool("publish", "publish", Settling.First, "--to", Settling.Last(11), "--ledger", ledger).Run();
        var (months, token) = (Enumerable.Range(1, 11).Select(Settling.Last).ToList(), Token(bench, ledger, "auditor"));
        FirstExplanations(bench, ledger, token, Participants(data)[0], months).Wait();
        Load(bench, ledger, token, Participants(data), months, toPublish: Settling.Last(12)).Wait();
    }

    /// <summary>Everyone reads the month that was published last.</summary>
    public static void LatestMonth(Bench bench, string ledger, string data) =>
        Load(bench, ledger, Token(bench, ledger, "auditor"), Participants(data), [Settling.Last(12)], toPublish: null).Wait();

    /// <summary>As in the portal, an explanation is opened from its statement.</summary>
    private static async Task FirstExplanations(Bench bench, string ledger, string token, string participant, List<string> months)
    {
        using var portal = new PortalProcess(bench, ledger);
        using var client = PortalClient.Client(portal.Url, token);
        var times = new List<double>();
        foreach (var statement in months.Select(month => $"/api/v1/months/{month}/statements/{participant}"))
        {
            await client.GetByteArrayAsync(statement);
            var clock = Stopwatch.StartNew();
            await client.GetByteArrayAsync($"{statement}/explanation?line=capacity_cost_refund");
            times.Add(clock.Elapsed.TotalMilliseconds);
        }

        Console.WriteLine(
            "\nThe first explanation of each month, "
                + $"in a portal that has just started\n  {string.Join(", ", times.Select(time => $"{time:N0}"))} ms"
        );
    }

    /// <summary>An auditor's token is checked as a participant's is, and can read every statement.</summary>
    private static async Task Load(
        Bench bench,
        string ledger,
        string token,
        List<string> participants,
        List<string> months,
        string? toPublish
    )
    {
        var publisher = toPublish is null ? "" : Token(bench, ledger, "operator");
        using PortalProcess first = new(bench, ledger),
            second = new(bench, ledger);
        var clock = Stopwatch.StartNew();
        foreach (var portal in new[] { first, second })
        {
            using var client = PortalClient.Client(portal.Url, token);
            await client.GetByteArrayAsync($"/api/v1/months/{months[^1]}/statements/{participants[0]}/explanation");
        }

        var opening = clock.Elapsed / 2;
        clock.Restart();
        var clients = Enumerable
            .Range(0, Clients)
            .Select(i => new PortalClient(
                (i % 2 == 0 ? first : second).Url,
                token,
                participants[i % participants.Count],
                months,
                seed: i
            ))
            .ToList();
        var reading = Task.WhenAll(clients.Select(client => client.ReadWhile(() => clock.Elapsed < Duration)));
        if (toPublish is not null)
        {
            await Task.Delay(Duration / 3);
            using var client = PortalClient.Client(first.Url, publisher);
            using var published = await client.PostAsync($"/api/v1/months/{toPublish}/publications", null);
            published.EnsureSuccessStatusCode();
        }

        await reading;
        var times = clients.SelectMany(client => client.Times).Order().ToList();
        Console.WriteLine(
            $"\n{Clients} clients for {Duration.TotalSeconds} s on two new portals, with {participants.Count:N0} participants\n"
                + $"  Each first answered one request for an explanation, in {opening.TotalSeconds:N1} s. Then there were\n"
                + $"  {times.Count:N0} requests and {clients.Sum(client => client.Errors)} errors. Median {At(0.5):N0} ms, "
                + $"95th percentile {At(0.95):N0} ms, 99th {At(0.99):N0} ms, longest {At(1):N0} ms. "
                + $"The larger portal took {Math.Max(first.PeakMegabytes, second.PeakMegabytes):N0} MB."
        );

        double At(double share) => times[(int)Math.Ceiling(share * times.Count) - 1];
    }

    private static List<string> Participants(string data) =>
        [.. File.ReadLines(Path.Join(data, "participants.csv")).Skip(1).Select(line => line.Split(',')[0])];

    private static string Token(Bench bench, string ledger, string role)
    {
        bench.Tool("users add", "users", "add", role, "--role", role, "--ledger", ledger).Run();
        return bench.Tool("users token", "users", "token", role, "--ledger", ledger).Output();
    }
}
