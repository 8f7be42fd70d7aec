using Settlement.Engine.Hosting;
using Settlement.Files.Rulebooks;
using Settlement.Wem;
using Settlement.Wem.Pricing;

namespace Settlement.Engine;

/// <summary>
/// The method and parameters of each clause, with the dates from which they apply. All that it extends is folded in, and every
/// value has been checked.
/// </summary>
/// <remarks>This type is immutable and safe to share between threads.</remarks>
public sealed class Rulebook
{
    private static readonly RulebookFiles Books = new([.. Handlers.Markets.All.SelectMany(market => market.Sections).Distinct()]);
    private static readonly Lazy<IReadOnlyList<string>> Names = new(() =>
        Handlers.Run<IReadOnlyList<string>>(() => [.. Books.ShippedNames.Where(name => IsFor(WemMarket.Instance, name))])
    );

    private Rulebook(string nameOrPath) => Rules = Books.Load(nameOrPath);

    /// <summary>The shipped rulebooks that settle a month of the WEM, in ordinal order. A later release may have more.</summary>
    public static IReadOnlyList<string> ShippedNames => Names.Value;

    /// <summary>Its name, such as <c>rc-2013-20</c>.</summary>
    public string Name => Rules.Name;

    /// <summary>A line that says what it is, or an empty string if it has none.</summary>
    public string Title => Rules.Title;

    internal Core.Rules.Rulebook Rules { get; }

    /// <summary>A rulebook or reform that comes with the library. No file is opened, whatever the name.</summary>
    /// <param name="name">
    /// One of <see cref="ShippedNames"/>, <c>wem-2023</c> for weeks, or one of PJM's, such as <c>pjm-2018</c>, in either case.
    /// </param>
    /// <returns>The rulebook.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="name"/> is null.</exception>
    /// <exception cref="RefusedException">None has that name.</exception>
    public static Rulebook Shipped(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Handlers.Run(() =>
            Settles(name)
                ? new Rulebook(name)
                : throw new Core.Findings.RefusedException(
                    $"{name} is not one of the library's rulebooks."
                        + $"{Spelling.Suggest(name, Books.ShippedNames.Where(Settles))}"
                )
        );
    }

    /// <summary>Reads a rulebook of your own, which may extend a shipped one or another file.</summary>
    /// <param name="path">A YAML file.</param>
    /// <returns>The rulebook. It does not see later changes to the file.</returns>
    /// <exception cref="ArgumentException"><paramref name="path"/> is null or empty.</exception>
    /// <exception cref="RefusedException">
    /// The file is missing or malformed, or has an unknown key or a value out of range.
    /// </exception>
    public static Rulebook Read(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);

        // A bare name would be taken for the shipped rulebook that has it.
        return Handlers.Run(() => new Rulebook(RulebookFiles.ShippedText(path) is null ? path : Path.Join(".", path)));
    }

    /// <summary>Works out a Capacity Year's Reserve Capacity Price (clause 4.29.1), as <c>settlement price</c> does.</summary>
    /// <param name="cycle">The outcome of the year's Reserve Capacity Cycle.</param>
    /// <returns>The price under the formula in force in that year, or the auction's if one was run.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="cycle"/> is null.</exception>
    /// <exception cref="RefusedException">A figure is out of range, or the rulebook has no price for that year.</exception>
    public CapacityPrice Price(Cycle cycle)
    {
        ArgumentNullException.ThrowIfNull(cycle);
        return Handlers.Run(() => new CapacityPrice(Handlers.Send(new DeterminePrice(cycle.Checked(), Rules))));
    }

    /// <summary>Returns <see cref="Name"/>.</summary>
    /// <returns>The name.</returns>
    public override string ToString() => Name;

    // The tool also ships a rulebook for the market-power screens.
    private static bool Settles(string name) => Handlers.Markets.All.Any(market => IsFor(market, name));

    private static bool IsFor(IMarket market, string name) =>
        RulebookFiles.ShippedText(name) is { } yaml && market.Governs(Books.FromYaml(yaml));
}
