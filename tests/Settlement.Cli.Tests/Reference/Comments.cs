using System.Collections.Concurrent;
using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Settlement.Cli.Tests.Reference;

/// <summary>The documentation comments that the compiler wrote beside each assembly.</summary>
internal static class Comments
{
    private static readonly ConcurrentDictionary<Assembly, ILookup<string, XElement>> ByAssembly = new();

    /// <summary>It is null if the member has no comment.</summary>
    public static XElement Of(MemberInfo member) =>
        ByAssembly.GetOrAdd(member.Module.Assembly, Load)[Id(member)].FirstOrDefault();

    public static string Summary(MemberInfo member) => Markdown.Described(Text(Of(member)?.Element("summary")));

    /// <summary>One element of a comment, as a line of Markdown.</summary>
    public static string Text(XElement element) =>
        Regex.Replace(string.Concat(element?.Nodes().Select(Text) ?? []), @"\s+", " ").Trim();

    /// <summary>The last name in a reference such as <c>M:Space.Type.Method(System.String)</c>.</summary>
    public static string Cited(XElement element) => element.Attribute("cref").Value.Split('(')[0].Split('.')[^1];

    private static string Text(XNode node) =>
        node switch
        {
            XElement { Name.LocalName: "see" } see => Markdown.Code(Cited(see)),
            XElement { Name.LocalName: "paramref" } parameter => Markdown.Code(parameter.Attribute("name").Value),
            XElement code => Markdown.Code(code.Value),
            _ => ((XText)node).Value,
        };

    private static ILookup<string, XElement> Load(Assembly assembly) =>
        XDocument
            .Load(Path.ChangeExtension(assembly.Location, "xml"), LoadOptions.PreserveWhitespace)
            .Descendants("member")
            .ToLookup(member => member.Attribute("name").Value);

    private static string Id(MemberInfo member) =>
        member switch
        {
            Type type => $"T:{Name(type)}",
            MethodInfo method when method.GetParameters() is [_, ..] parameters =>
                $"M:{Name(member)}({string.Join(',', parameters.Select(parameter => Name(parameter.ParameterType)))})",
            _ => $"{member.MemberType.ToString()[0]}:{Name(member)}",
        };

    private static string Name(MemberInfo member) =>
        member switch
        {
            Type { IsGenericType: true } type =>
                $"{type.Namespace}.{type.Name.Split('`')[0]}{{{string.Join(',', type.GenericTypeArguments.Select(Name))}}}",
            Type type => type.FullName.Replace('+', '.'),
            _ => $"{Name(member.DeclaringType)}.{member.Name}",
        };
}
