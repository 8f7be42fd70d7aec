using Settlement.Files.Rulebooks;

namespace Settlement.Files.Documents;

/// <summary>What an invoice says of the operator. A value may have several lines; one that is empty is left off.</summary>
/// <param name="Payment">How to pay the operator.</param>
/// <param name="Font">The full path of a TrueType font to use in place of the built-in one.</param>
internal sealed record OperatorDetails(
    string Name,
    string Abn = "",
    string Address = "",
    string Contact = "",
    string Payment = "",
    string? Font = null
)
{
    public const string Variable = "SETTLEMENT_OPERATOR";
    public const string DefaultFile = "operator.yaml";

    private static readonly string[] Keys = ["name", "abn", "address", "contact", "payment", "font"];

    public static OperatorDetails Unnamed { get; } = new("The market operator");

    /// <summary>
    /// From the file given, or else the one that the environment names, or else the default file if there is one.
    /// </summary>
    public static OperatorDetails Find(string? path = null)
    {
        path ??= Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } named ? named : null;
        path ??= File.Exists(DefaultFile) ? DefaultFile : null;
        return path is null ? Unnamed : Read(path);
    }

    private static OperatorDetails Read(string path)
    {
        var root = YamlFile.Load(path);
        var pairs = root.Pairs
            ?? throw new RefusedException($"the operator's details are a map of keys: {string.Join(", ", Keys)}.", root.Origin);
        var problems = new Problems();
        problems.AddRange(
            pairs
                .Where(pair => !Keys.Contains(pair.Key))
                .Select(pair => Problem.Error($"there is no key {pair.Key}.{Spelling.Suggest(pair.Key, Keys)}", pair.Origin))
        );
        var font = Value("font") is { Length: > 0 } file
            ? Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path)) ?? "", file)
            : null;
        var details = new OperatorDetails(
            Value("name"),
            Value("abn"),
            Value("address"),
            Value("contact"),
            Value("payment"),
            font
        );
        if (details.Name.Length == 0)
        {
            problems.Error("the operator needs a name.", root.Origin);
        }

        if (font is not null && !PdfFonts.CanUse(font))
        {
            problems.Error(
                $"{font} is not a TrueType (.ttf) font that can be read.",
                pairs.Find(pair => pair.Key == "font")?.Origin
            );
        }

        problems.RefuseOnError();
        return details;

        string Value(string key)
        {
            var lines = pairs.Find(pair => pair.Key == key)?.Value is { } value ? value.Items ?? [value] : [];
            problems.AddRange(
                lines
                    .Where(line => line.Text is null)
                    .Select(line =>
                        Problem.Error(
                            $"{key} takes text, or a list of lines. Put a line that has a colon in quotes.",
                            line.Origin
                        )
                    )
            );
            return string.Join('\n', lines.Select(line => line.Text));
        }
    }
}
