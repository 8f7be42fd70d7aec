using System.Diagnostics.CodeAnalysis;

namespace Settlement.Files;

/// <summary>
/// The packed tool has a native image of its commands that work from files. It leaves out the large libraries, and hands back any
/// work that needs one.
/// </summary>
internal static class NativeBuild
{
    private const string Switch = "Settlement.Native";

    /// <summary>A constant to the native compiler, which drops the code that it rules out.</summary>
    [FeatureSwitchDefinition(Switch)]
    public static bool IsRunning => AppContext.TryGetSwitch(Switch, out var isSet) && isSet;

    public static InvalidOperationException Lacks(string part) => new($"The native image has no {part}.");
}
