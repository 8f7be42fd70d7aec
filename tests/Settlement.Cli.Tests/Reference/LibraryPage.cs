using System.Reflection;
using System.Runtime.CompilerServices;
using static Settlement.Cli.Tests.Reference.Markdown;

namespace Settlement.Cli.Tests.Reference;

internal static class LibraryPage
{
    private const BindingFlags Own =
        BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    // The page says this once, of every type.
    private const string Immutable = "This type is immutable and safe to share between threads.";

    private static readonly Type[] Types =
    [
        .. typeof(Engine.Market).Assembly.GetExportedTypes().OrderBy(type => type.Name, StringComparer.Ordinal),
    ];

    private static readonly Dictionary<Type, string> Keywords = new()
    {
        [typeof(void)] = "void",
        [typeof(bool)] = "bool",
        [typeof(int)] = "int",
        [typeof(long)] = "long",
        [typeof(decimal)] = "decimal",
        [typeof(string)] = "string",
    };

    public static Dictionary<string, string> Parts() =>
        new()
        {
            ["index"] = string.Join(", ", Types.Select(type => Link(type.Name, type.Name))),
            ["types"] = Blocks(Types.Select(Describe)),
        };

    private static string Describe(Type type) =>
        Blocks([
            $"### {type.Name}",
            Sentences(
                Comments.Summary(type),
                Comments.Text(Comments.Of(type).Element("remarks")).Replace(Immutable, "", StringComparison.Ordinal).Trim()
            ),
            Table(
                type.GetFields(Own).Where(field => field.IsLiteral),
                ("Value", field => Code(field.Name)),
                ("Meaning", Comments.Summary)
            ),
            Table(
                type.GetProperties(Own),
                ("Property", property => Code(property.Name)),
                ("Type", property => Code(Sentences(Modifier(property), Name(new NullabilityInfoContext().Create(property))))),
                ("Meaning", Comments.Summary)
            ),
            .. type.GetMethods(Own).Where(method => !method.IsSpecialName).Select(Describe),
        ]);

    private static string Modifier(PropertyInfo property) =>
        property switch
        {
            { GetMethod.IsStatic: true } => "static",
            _ when property.IsDefined(typeof(RequiredMemberAttribute)) => "required init",
            { CanWrite: true } => "init",
            _ => "",
        };

    private static string Describe(MethodInfo method)
    {
        var nullability = new NullabilityInfoContext();
        var parameters = method
            .GetParameters()
            .Select(parameter =>
                $"{Name(nullability.Create(parameter))} {parameter.Name}{(parameter.IsOptional ? " = default" : "")}"
            );
        var signature = $"{Name(nullability.Create(method.ReturnParameter))} {method.Name}({string.Join(", ", parameters)})";
        var comment = Comments.Of(method);
        return Blocks(
            $"**{Code(method.IsStatic ? $"static {signature}" : signature)}**",
            Comments.Summary(method),
            Bullets([
                .. comment.Elements("param").Select(each => $"{Code(each.Attribute("name").Value)}: {Comments.Text(each)}"),
                .. comment.Elements("returns").Select(each => $"Returns: {Comments.Text(each)}"),
                .. comment.Elements("exception").Select(each => $"Throws {Code(Comments.Cited(each))}: {Comments.Text(each)}"),
            ])
        );
    }

    private static string Name(NullabilityInfo type)
    {
        var plain = Nullable.GetUnderlyingType(type.Type) ?? type.Type;
        var name = plain.IsGenericType
            ? $"{plain.Name.Split('`')[0]}<{string.Join(", ", type.GenericTypeArguments.Select(Name))}>"
            : Keywords.GetValueOrDefault(plain, plain.Name);
        return type.ReadState == NullabilityState.Nullable ? $"{name}?" : name;
    }
}
