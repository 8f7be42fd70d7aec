using System.Reflection;

namespace Settlement.Cli.Tests.Surface;

internal static class Declared
{
    private const BindingFlags Static = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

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
        Fields()
            .SelectMany(field =>
                field.FieldType.IsAssignableTo(typeof(T)) ? [(T)field.GetValue(null)]
                : field.FieldType.IsAssignableTo(typeof(IEnumerable<T>)) ? (IEnumerable<T>)field.GetValue(null)
                : []
            )
            .Distinct();

    /// <summary>Each static field or property that holds one such value, in the order in which its type declares them.</summary>
    public static IEnumerable<(MemberInfo Member, T Value)> Members<T>() =>
        Fields().Where(field => field.FieldType == typeof(T)).Select(field => (Named(field), (T)field.GetValue(null)));

    private static IEnumerable<FieldInfo> Fields() =>
        Assemblies
            .SelectMany(name => Assembly.Load(name).GetTypes())
            .Where(type => !type.ContainsGenericParameters)
            .SelectMany(type => type.GetFields(Static));

    // The field behind a property is named <Property>k__BackingField.
    private static MemberInfo Named(FieldInfo field) =>
        field.Name.Split('<', '>') is [_, var property, _] ? field.DeclaringType.GetProperty(property, Static) : field;
}
