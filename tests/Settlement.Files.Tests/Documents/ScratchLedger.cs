namespace Settlement.Files.Tests.Documents;

internal static class ScratchLedger
{
    /// <summary>Runs a command that must succeed, on a ledger in the scratch folder.</summary>
    public static async Task<Outcome> InLedger(this Scratch scratch, params string[] arguments) =>
        (await Tool.Run([.. arguments, "--ledger", scratch["ledger.db"]])).Succeeded();
}
