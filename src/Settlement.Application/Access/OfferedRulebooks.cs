namespace Settlement.Application.Access;

/// <summary>
/// The rulebooks that a portal's users can name: the one that it was started with, and its market's shipped ones. A name is never
/// taken for a path on the server.
/// </summary>
internal sealed class OfferedRulebooks(IRulebooks files, Rulebook usual, IMarket market) : IRulebooks
{
    /// <summary>What months are run under unless another is chosen.</summary>
    public Rulebook Usual { get; } = usual;

    public IReadOnlyList<string> ShippedNames { get; } =
    [.. files.ShippedNames.Where(name => market.Governs(files.Load(name))).Prepend(usual.Name).Distinct()];

    public Rulebook Load(string nameOrPath)
    {
        if (!ShippedNames.Contains(nameOrPath))
        {
            throw new RefusedException($"There is no rulebook of that name. Choose from {string.Join(", ", ShippedNames)}.");
        }

        return nameOrPath == Usual.Name ? Usual : files.Load(nameOrPath);
    }

    public Rulebook OrUsual(string? name) => name is null ? Usual : Load(name);

    public Rulebook With(Rulebook rulebook, IReadOnlyList<RuleSetting> settings) => files.With(rulebook, settings);

    public string ToYaml(Rulebook rulebook) => files.ToYaml(rulebook);

    public Rulebook FromYaml(string yaml) => files.FromYaml(yaml);
}
