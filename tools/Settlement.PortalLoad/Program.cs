using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Settlement.PortalLoad;

// Clients read statements and explanations from a freshly started portal on the demo year, with no pause, while its last month is
// published. usage: dotnet run -c Release --project tools/Settlement.PortalLoad -- [SECONDS] [CLIENTS]
const double TargetMilliseconds = 200;
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var duration = TimeSpan.FromSeconds(args is [var seconds, ..] ? int.Parse(seconds, CultureInfo.InvariantCulture) : 60);
var clients = args is [_, var count] ? int.Parse(count, CultureInfo.InvariantCulture) : 50;

Console.Error.WriteLine("Making the demo year.");
using var product = new Product();
await product.Run("demo");
var runs = JsonDocument
    .Parse(await product.Run("runs", "--format", "json"))
    .RootElement.GetProperty("runs")
    .EnumerateArray()
    .ToLookup(run => run.GetProperty("state").GetString(), run => run.GetProperty("month").GetString()!);
var participants = File.ReadLines(Path.Join(product.Folder, "demo", "input", "participants.csv"))
    .Skip(1)
    .Select(line => line.Split(',')[0])
    .ToList();

// An auditor's token is checked as a participant's is, and can read them all.
var (readerToken, operatorToken) = (
    await product.Run("users", "token", "auditor"),
    await product.Run("users", "token", "operator")
);
var url = await product.Serve();
Console.Error.WriteLine($"Reading with {clients} clients for {duration.TotalSeconds} s.");
var clock = Stopwatch.StartNew();
var readers = Enumerable
    .Range(0, clients)
    .Select(i => new Reader(url, readerToken, participants[i % participants.Count], [.. runs["published"]], seed: i))
    .ToList();
var reading = Task.WhenAll(readers.Select(reader => reader.ReadWhile(() => clock.Elapsed < duration)));

await Task.Delay(duration / 3);
using var publisher = Reader.Client(url, operatorToken);
var before = clock.Elapsed;
using var published = await publisher.PostAsync($"/api/v1/months/{runs["draft"].Single()}/publications", null);
var publishing = clock.Elapsed - before;
await reading;

var times = readers.SelectMany(reader => reader.Times).ToList();
var errors = readers.Sum(reader => reader.Errors) + (published.IsSuccessStatusCode ? 0 : 1);
Console.WriteLine($"{"", -14}{"requests", 10}{"median", 10}{"95th", 10}{"99th", 10}{"most", 10}  (ms)");
foreach (var kind in times.GroupBy(time => time.Kind).OrderBy(kind => kind.Key, StringComparer.Ordinal))
{
    Print(kind.Key, kind);
}

var percentile95 = Print("all", times);
Console.WriteLine(
    $"{times.Count / clock.Elapsed.TotalSeconds:N0} requests a second on {Environment.ProcessorCount} cores, shared with "
        + $"the clients; {errors} errors; publishing took {publishing.TotalSeconds:N1} s."
);
return errors == 0 && percentile95 < TargetMilliseconds ? 0 : 1;

static double Print(string name, IEnumerable<(string Kind, double Milliseconds)> times)
{
    var sorted = times.Select(time => time.Milliseconds).Order().ToList();
    Console.WriteLine($"{name, -14}{sorted.Count, 10:N0}{At(0.5), 10:N0}{At(0.95), 10:N0}{At(0.99), 10:N0}{At(1), 10:N0}");
    return At(0.95);

    double At(double share) => sorted[(int)Math.Ceiling(share * sorted.Count) - 1];
}
