namespace Settlement.Core.Explanations;

/// <summary>A number that a formula uses, and how it came about.</summary>
/// <param name="Value">A typed cell.</param>
/// <param name="How">Its own formula with the numbers put in, or what it is.</param>
internal sealed record Figure(string Name, object Value, string How = "", string? Clause = null)
{
    public IReadOnlyList<Origin> Sources { get; init; } = [];

    /// <summary>Where it is explained further, if it is.</summary>
    public Address? Address { get; init; }

    /// <summary>Whether a plain number is dollars that are not yet rounded to the cent.</summary>
    public bool IsDollars { get; init; }

    /// <summary>For people, with its unit.</summary>
    public string Shown =>
        Value switch
        {
            Money or Megawatts or Reading => Value.ToString() ?? "",
            decimal number => IsDollars ? Wording.Dollars(number) : Wording.Number(number),
            _ => Cell.Display(Value),
        };

    public Figure From(params IEnumerable<Origin?> origins) => this with { Sources = [.. origins.OfType<Origin>().Distinct()] };
}

/// <summary>
/// One step of a derivation. As on a statement, what the operator pays is positive. Its figures, notes and parts are worked out
/// when they are read, so a step that stays closed costs almost nothing.
/// </summary>
/// <param name="Address">
/// What opens this step; null for one that is no more than it shows, such as a row of input or the rounding.
/// </param>
/// <param name="Formula">With the numbers put in. For a zero, the reason.</param>
internal sealed record Explanation(Address? Address, string Title, decimal Unrounded, string? Clause, string Formula)
{
    public const string RoundingTitle = "Rounding";

    private IReadOnlyList<Explanation>? parts;

    public Money Amount => Money.Round(Unrounded);

    public IEnumerable<Figure> Figures { get; init; } = [];

    /// <summary>The interpretations and caps that applied, and the reasons for a zero.</summary>
    public IEnumerable<string> Notes { get; init; } = [];

    public IReadOnlyList<Origin> Sources { get; init; } = [];

    /// <summary>What makes the parts, in any order; null for a last step.</summary>
    public Func<IEnumerable<Explanation>>? Divide { private get; init; }

    /// <summary>How many times its amount was rounded after its parts were added up.</summary>
    public int Roundings { get; init; } = 1;

    /// <summary>The interpretation that says what is rounded. Its parts take the same.</summary>
    public string RoundedUnder { get; init; } = "R1";

    /// <summary>Words its <see cref="Lead"/>. It is given the step, whose title and amount may have been changed since.</summary>
    public Func<Explanation, string>? Says { get; init; }

    /// <summary>Its conclusion, in a sentence or two for a reader who does not know the rules.</summary>
    public string Lead => Says?.Invoke(this) ?? Wording.Plainly(this);

    /// <summary>What happened to give rise to the whole of it, if one thing did.</summary>
    public Reason? Reason { get; init; }

    /// <summary>Whether its parts have reasons, or sum parts that do, so that it can be divided by cause.</summary>
    public bool HasCauses { get; init; }

    /// <summary>
    /// Its amount by cause, largest first and then any rounding. It is empty unless the step <see cref="HasCauses"/>.
    /// </summary>
    public IReadOnlyList<CauseShare> Causes => CauseShare.Of(this);

    /// <summary>When its amount arose, or null if there is too little to draw. The addresses of its parts tell.</summary>
    public TimeSpread? OverTime => TimeSpread.Of(this);

    /// <summary>
    /// Largest first, and then any rounding. If there are any, their amounts sum to <see cref="Amount"/> exactly.
    /// </summary>
    public IReadOnlyList<Explanation> Parts => parts ??= Open();

    private List<Explanation> Open()
    {
        if (Divide is null)
        {
            return [];
        }

        var found = Divide()
            .Select(part => part with { RoundedUnder = RoundedUnder })
            .OrderByDescending(part => part.Amount.Size)
            .ToList();
        if (Math.Abs(Unrounded - found.Sum(part => part.Unrounded)) > Money.MostRounding * Roundings)
        {
            throw new InvalidOperationException($"The parts of {Title} do not come to {Amount}.");
        }

        var rounding = Amount - found.Total(part => part.Amount);
        return rounding.IsZero
            ? found
            :
            [
                .. found,
                new Explanation(
                    null,
                    RoundingTitle,
                    rounding.Dollars,
                    null,
                    $"the sum is rounded, not each part (interpretation {RoundedUnder})"
                ),
            ];
    }
}
