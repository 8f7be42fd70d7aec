using System.Diagnostics;
using System.Net.Http.Headers;
using System.Text.Json;

namespace Settlement.Benchmarks;

/// <summary>
/// A client that opens one participant's statement of a month, and then follows its explanation down, one part at random at each
/// step.
/// </summary>
internal sealed class PortalClient(Uri url, string token, string participant, IReadOnlyList<string> months, int seed)
{
    private readonly Random random = new(seed);

    /// <summary>The milliseconds that each request took.</summary>
    public List<double> Times { get; } = [];

    public int Errors { get; private set; }

    public static HttpClient Client(Uri url, string token) =>
        new(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = url,
            DefaultRequestHeaders = { Authorization = new AuthenticationHeaderValue("Bearer", token) },
        };

    public async Task ReadWhile(Func<bool> isTime)
    {
        using var client = Client(url, token);
        while (isTime())
        {
            var statement = $"/api/v1/months/{months[random.Next(months.Count)]}/statements/{participant}";
            await Get(client, statement);
            for (var step = $"{statement}/explanation"; step is not null && isTime(); )
            {
                step = await Get(client, step) is { } body ? AnyPart(body) : null;
            }
        }
    }

    private string? AnyPart(byte[] explanation)
    {
        using var json = JsonDocument.Parse(explanation);
        var parts = json
            .RootElement.GetProperty("parts")
            .EnumerateArray()
            .Where(part => part.GetProperty("amount").GetDecimal() != 0)
            .ToList();
        return parts.Count == 0 ? null : parts[random.Next(parts.Count)].GetProperty("open").GetString();
    }

    private async Task<byte[]?> Get(HttpClient client, string path)
    {
        var started = Stopwatch.GetTimestamp();
        try
        {
            return await client.GetByteArrayAsync(path);
        }
        catch (Exception fault) when (fault is HttpRequestException or TaskCanceledException)
        {
            if (Errors++ == 0)
            {
                Console.Error.WriteLine($"{path}: {fault.Message}");
            }

            return null;
        }
        finally
        {
            Times.Add(Stopwatch.GetElapsedTime(started).TotalMilliseconds);
        }
    }
}
