namespace Settlement.Cli.Tests.Manual;

/// <summary>A process has one current folder, so tests that change it run while no other does.</summary>
[CollectionDefinition(nameof(CurrentFolder), DisableParallelization = true)]
public sealed class CurrentFolder
{
    private const string LedgerVariable = "SETTLEMENT_LEDGER";

    /// <summary>Also hides the developer's own ledger from a command that names none.</summary>
    internal static async Task<T> Within<T>(string folder, Func<Task<T>> work)
    {
        var (before, ledger) = (Environment.CurrentDirectory, Environment.GetEnvironmentVariable(LedgerVariable));
        Environment.CurrentDirectory = folder;
        Environment.SetEnvironmentVariable(LedgerVariable, null);
        try
        {
            return await work();
        }
        finally
        {
            Environment.CurrentDirectory = before;
            Environment.SetEnvironmentVariable(LedgerVariable, ledger);
        }
    }
}
