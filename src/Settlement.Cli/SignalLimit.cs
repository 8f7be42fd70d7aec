using System.Runtime.InteropServices;

namespace Settlement.Cli;

/// <summary>
/// On Linux, the native runtime stops a thread for a collection by signalling it again and again. Under a tracer or on a busy
/// core the signals can queue faster than they are handled, and the process hangs (dotnet/runtime 121623). While this is held
/// none can be queued, which the runtime allows for: each thread then stops by itself, when it next allocates or calls the
/// system.
/// </summary>
internal sealed partial class SignalLimit : IDisposable
{
    private const int QueuedSignals = 11;

    private readonly Limit before;

    public SignalLimit()
    {
        if (
            OperatingSystem.IsLinux()
            && (GetLimit(QueuedSignals, out before) != 0 || SetLimit(QueuedSignals, before with { Current = 0 }) != 0)
        )
        {
            throw new InvalidOperationException("The limit on queued signals cannot be set.");
        }
    }

    public void Dispose() => _ = OperatingSystem.IsLinux() ? SetLimit(QueuedSignals, before) : 0;

    [LibraryImport("libc", EntryPoint = "getrlimit")]
    private static partial int GetLimit(int resource, out Limit limit);

    [LibraryImport("libc", EntryPoint = "setrlimit")]
    private static partial int SetLimit(int resource, in Limit limit);

    private readonly record struct Limit(nuint Current, nuint Highest);
}
