namespace Settlement.Testing;

internal static class Places
{
    /// <summary>The root of the checkout.</summary>
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>Markets and public data that cannot be committed. Tests that need them skip without them.</summary>
    public static string Shared => Path.GetFullPath(Path.Join(Root, "..", "shared"));

    public static string WorkedExample => Case("worked-example");

    /// <summary>A committed market, with <c>input</c> and <c>expected</c> folders.</summary>
    public static string Case(string name) => Path.Join(Root, "tests", "cases", name);

    private static string FindRoot(string folder) =>
        File.Exists(Path.Join(folder, "Settlement.sln")) ? folder : FindRoot(Directory.GetParent(folder)!.FullName);
}
