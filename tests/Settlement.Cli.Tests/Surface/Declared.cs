using System.Reflection;

namespace Settlement.Cli.Tests.Surface;

internal static class Declared
{
    private static readonly string[] Assemblies =
    [
        "Settlement.Core",
        "Settlement.Wem",
        "Settlement.Pjm",
        "Settlement.Application",
        "Settlement.Files",
        "Settlement.Studies",
        "settlement",
    ];

    /// <summary>
    /// Every value of a type that the product keeps in a static member, alone or in a list, so that a new one needs no mention
    /// here.
    /// </summary>
    public static IEnumerable<T> All<T>() =>
        Assemblies
            .SelectMany(name => Assembly.Load(name).GetTypes())
            .Where(type => !type.ContainsGenericParameters)
            .SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
            .SelectMany(field =>
                field.FieldType.IsAssignableTo(typeof(T)) ? [(T)field.GetValue(null)]
                : field.FieldType.IsAssignableTo(typeof(IEnumerable<T>)) ? (IEnumerable<T>)field.GetValue(null)
                : []
            )
            .Distinct();
}
