using System.Runtime;

namespace Settlement.Cli;

/// <summary>What makes a short command start sooner. None of it affects a result, so any part that fails is done without.</summary>
internal sealed class StartUp : IDisposable
{
    private readonly string? profile;
    private readonly string? ownCopy;

    /// <summary>Must come before anything that formats or compares text.</summary>
    public StartUp(string[] arguments)
    {
        // No result depends on a culture, and loading the tables for them takes time. SQL Server's driver refuses to work without them.
        if (!Array.Exists([.. arguments, Environment.GetEnvironmentVariable("SETTLEMENT_LEDGER") ?? ""], text => text.Contains("sqlserver:", StringComparison.OrdinalIgnoreCase)))
        {
            AppContext.SetSwitch("System.Globalization.Invariant", true);
            AppContext.SetSwitch("System.Globalization.PredefinedCulturesOnly", false);
        }

        // The runtime notes which methods a command compiles, and next time compiles them ahead on another core.
        // It rewrites that list in place, so each process works on a copy.
        if (arguments is [{ Length: > 0 and < 20 } command, ..] && command is not "serve" && !command.AsSpan().ContainsAnyExceptInRange('a', 'z')
            && Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify) is { Length: > 0 } cache)
        {
            var folder = Path.Join(cache, "settlement", "start-up");
            var name = Array.IndexOf(arguments, "--data") >= 0 ? command + "-data" : command;
            (profile, ownCopy) = (Path.Join(folder, name), Path.Join(folder, Path.GetRandomFileName()));
            Try(() =>
            {
                Directory.CreateDirectory(folder);
                if (File.Exists(profile))
                {
                    File.Copy(profile, ownCopy);
                }

                ProfileOptimization.SetProfileRoot(folder);
                ProfileOptimization.StartProfile(Path.GetFileName(ownCopy));
            });

            // It has been read by now, and a process that is killed should leave nothing behind.
            Try(() => File.Delete(ownCopy));
        }
    }

    public void Dispose()
    {
        if (profile is not null && ownCopy is not null)
        {
            ProfileOptimization.StartProfile(null);
            Try(() => File.Move(ownCopy, profile, overwrite: true));
        }
    }

    private static void Try(Action act)
    {
        try
        {
            act();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // The command only starts more slowly. The last is what .NET throws for a limit on the size of files.
        }
    }
}
