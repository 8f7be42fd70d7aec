using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Settlement.Ledger.Tests.Faults;

/// <summary>
/// Stands on loopback in front of the tests' PostgreSQL server, and cuts the connection on which the client first sends a word.
/// </summary>
internal sealed class Proxy : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly TaskCompletionSource cut = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Uri server;
    private readonly byte[] word;

    public Proxy(string location, string word)
    {
        (server, this.word) = (new Uri(location), Encoding.ASCII.GetBytes(word));
        listener.Start();
        Location = new UriBuilder(server)
        {
            Host = "127.0.0.1",
            Port = ((IPEndPoint)listener.LocalEndpoint).Port,
            Query = "SslMode=Disable",
        }
            .Uri
            .AbsoluteUri;
        _ = Accept();
    }

    public string Location { get; }

    /// <summary>Whether the server gets the message and acts on it, so that only its reply is lost.</summary>
    public bool Delivers { get; init; }

    /// <summary>Whether later connections are refused.</summary>
    public bool StaysDown { get; init; }

    /// <summary>Done while the client waits for its reply.</summary>
    public Action BeforeCut { get; set; } = () => { };

    public bool HasCut => cut.Task.IsCompleted;

    public void Dispose() => listener.Dispose();

    private async Task Accept()
    {
        try
        {
            while (true)
            {
                _ = Relay(await listener.AcceptTcpClientAsync());
            }
        }
        catch (Exception stopped) when (stopped is SocketException or ObjectDisposedException or InvalidOperationException)
        {
            // The listener has been closed.
        }
    }

    private async Task Relay(TcpClient accepted)
    {
        using var client = accepted;
        using var upstream = new TcpClient { NoDelay = true };
        client.NoDelay = true;
        await upstream.ConnectAsync(server.Host, server.Port > 0 ? server.Port : 5432);
        var isLast = false;
        await Task.WhenAny(
            Pump(client, upstream, bytes => !(isLast |= !HasCut && bytes.Span.IndexOf(word) >= 0) || Delivers),
            Pump(upstream, client, _ => !isLast)
        );
        if (isLast)
        {
            BeforeCut();
            cut.TrySetResult();
            if (StaysDown)
            {
                listener.Stop();
            }
        }
    }

    private static async Task Pump(TcpClient from, TcpClient to, Func<ReadOnlyMemory<byte>, bool> passes)
    {
        var buffer = new byte[1 << 16];
        for (int read; (read = await from.GetStream().ReadAsync(buffer)) > 0 && passes(buffer.AsMemory(0, read)); )
        {
            await to.GetStream().WriteAsync(buffer.AsMemory(0, read));
        }
    }
}
