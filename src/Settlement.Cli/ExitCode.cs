namespace Settlement.Cli;

internal static class ExitCode
{
    /// <summary>The command did what was asked.</summary>
    public const int Done = 0;

    /// <summary>
    /// <c>replay</c>, <c>verify</c>, <c>reconcile</c> or <c>study reproduce</c> found differences, or <c>adjust-stale</c> left a
    /// period unpublished.
    /// </summary>
    public const int Differences = 1;

    /// <summary>The input or the usage was bad. Nothing was stored or written.</summary>
    public const int BadInput = 2;

    /// <summary>Something else went wrong, such as a full disk or a lost connection.</summary>
    public const int Failed = 3;
}
