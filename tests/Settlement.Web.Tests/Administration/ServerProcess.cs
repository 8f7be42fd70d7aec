using System.Diagnostics;

namespace Settlement.Web.Tests.Administration;

/// <summary><c>settlement serve</c> as a process of its own.</summary>
internal sealed class ServerProcess : IDisposable
{
    private readonly Process process;
    private readonly Task<string> errors;

    private ServerProcess(ProcessStartInfo start)
    {
        process = Process.Start(start);
        errors = process.StandardError.ReadToEndAsync();
    }

    public Uri Url { get; private set; }

    public int Id => process.Id;

    public static async Task<ServerProcess> Start(ProcessStartInfo start)
    {
        var server = new ServerProcess(start);
        if (await server.process.StandardOutput.ReadLineAsync() is not { } serving)
        {
            Assert.Fail(await server.errors);
            return null;
        }

        server.Url = new Uri(serving.Split(' ')[^1]);
        return server;
    }

    /// <summary>Stops it as a service manager does, and gives its log.</summary>
    public async Task<string> Stop()
    {
        using var signal = Process.Start("sh", ["-c", $"kill -TERM {Id}"]);
        await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
        Assert.True(process.ExitCode == 0, await errors);
        return await errors;
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}

/// <summary>A test that needs Linux, and some programs.</summary>
internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute(params string[] programs)
    {
        Programs = programs;
        var missing = programs.Where(program => Find(program) is null).Select(program => $" and {program}").ToList();
        Skip = OperatingSystem.IsLinux() && missing.Count == 0 ? null : $"Needs Linux{string.Concat(missing)}.";
    }

    public IReadOnlyList<string> Programs { get; }

    public bool NeedsPostgres
    {
        get;
        set => (field, Skip) = (value, Skip ?? TestDatabase.Unavailable(Provider.PostgreSql));
    }

    public static string Find(string program) =>
        $"{Environment.GetEnvironmentVariable("PATH")}:/usr/sbin"
            .Split(':')
            .Select(folder => Path.Join(folder, program))
            .FirstOrDefault(File.Exists);
}
