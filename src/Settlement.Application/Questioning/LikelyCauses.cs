namespace Settlement.Application.Questioning;

internal enum CauseKind
{
    Sign,
    Gst,
    OwnInputs,
    Version,
    Rulebook,
    Lines,
    Outage,
    Interval,
    Day,
    Facility,
    Part,
    Rounding,
}

/// <summary>A coincidence of numbers that would account for a difference. It is a lead, not a proof.</summary>
/// <param name="Address">The step that it points to, if any.</param>
internal sealed record LikelyCause(CauseKind Kind, string Description, Address? Address = null);

/// <summary>The period as it comes out on other inputs or rules.</summary>
internal sealed record OtherResult(CauseKind Kind, string Description, IPeriodResult Result);

/// <summary>Looks for what would turn the operator's figure into the participant's.</summary>
internal sealed class LikelyCauses(
    StatementForm form,
    IWorkings workings,
    InvoiceRule invoices,
    IReadOnlyList<OtherResult> others,
    IReadOnlyList<OwnFigure> figures,
    Money tolerance
)
{
    private const int MostSteps = 3;

    // Seven roundings seldom all go one way.
    private const int DaysOfRounding = 3;

    // Two amounts that were each rounded can be a cent apart, and nine lines a few cents.
    private static readonly Money Cent = Money.Round(0.01m);
    private static readonly Money FewCents = Money.Round(0.05m);

    /// <summary>No other cause is looked for once a difference is this small. The roundings of a sum of days add up.</summary>
    public static bool IsRounding(StatementForm form, OwnFigure figure, IPeriodResult result) =>
        (figure.Amount - figure.In(result)).Size.Dollars
        <= FewCents.Dollars * (form.IsDaily && figure.Address.Day is null ? DaysOfRounding : 1);

    /// <summary>How a sentence begins that is about the figure in the files.</summary>
    private string Given => workings.Result is OwnResult ? "The operator's figure" : "Your figure";

    public List<LikelyCause> Of(OwnFigure figure)
    {
        var (theirs, ours) = (figure.Amount, figure.In(workings.Result));
        if (IsRounding(form, figure, workings.Result))
        {
            return [new LikelyCause(CauseKind.Rounding, $"Rounding: {form.RoundingNote}")];
        }

        List<LikelyCause> causes =
        [
            .. Presentation(theirs, ours),
            .. others
                .Where(other => Matches(theirs, figure.In(other.Result)))
                .Select(other => new LikelyCause(other.Kind, $"{Given} matches {other.Description}.")),
            .. FromLines(figure, theirs - ours),
            .. FromDays(figure, theirs - ours),
        ];
        return causes.Count > 0 && !theirs.IsZero ? causes : [.. causes, .. Steps(figure, figure.AsOnStatement(theirs - ours))];
    }

    private static CauseKind KindOf(Address? at) =>
        at switch
        {
            { Interval: not null } => CauseKind.Interval,
            { Day: not null } => CauseKind.Day,
            { Outage: not null } => CauseKind.Outage,
            { Facility: not null, Part: null } => CauseKind.Facility,
            _ => CauseKind.Part,
        };

    private bool Matches(Money a, Money b) => (a - b).Size <= (tolerance > Cent ? tolerance : Cent);

    private IEnumerable<LikelyCause> Presentation(Money theirs, Money ours)
    {
        var withGst = ours + invoices.Gst(ours);
        var (reversed, taxed, both) = (Matches(theirs, -ours), Matches(theirs, withGst), Matches(theirs, -withGst));
        if (reversed || both)
        {
            yield return new LikelyCause(
                CauseKind.Sign,
                "The sign is reversed. On a statement what the operator pays is positive; "
                    + $"a {form.FacilityColumn}'s amounts are all positive."
            );
        }

        if (taxed || (both && !reversed))
        {
            yield return new LikelyCause(
                CauseKind.Gst,
                $"{Given} includes {Wording.Number(invoices.GstPercent)}% GST. Statements are before GST."
            );
        }
    }

    private IEnumerable<LikelyCause> FromLines(OwnFigure figure, Money difference)
    {
        var lines = figures
            .Where(line =>
                figure.Column == OwnFigure.Total
                && line.Participant == figure.Participant
                && line.Address.Day == figure.Address.Day
                && line is { Facility: null, Column: not OwnFigure.Total }
            )
            .Select(line => (line.Column, Difference: line.Amount - line.In(workings.Result)))
            .Where(line => !line.Difference.IsZero)
            .ToList();
        if (lines.Count > 0 && Matches(difference, lines.Total(line => line.Difference)))
        {
            yield return new LikelyCause(
                CauseKind.Lines,
                $"It follows from the difference in {string.Join(" and ", lines.Select(line => line.Column))}."
            );
        }
    }

    private IEnumerable<LikelyCause> FromDays(OwnFigure figure, Money difference)
    {
        var days = figures
            .Where(day => day.Address.Day is not null && day.Address with { Day = null } == figure.Address)
            .Select(day => (day.Address, Difference: day.Amount - day.In(workings.Result)))
            .Where(day => !day.Difference.IsZero)
            .ToList();
        if (days.Count > 0 && Matches(difference, days.Total(day => day.Difference)))
        {
            yield return new LikelyCause(
                CauseKind.Day,
                $"It follows from the difference on {string.Join(" and ", days.Select(day => day.Address.Day))}.",
                days[0].Address
            );
        }
    }

    private IEnumerable<LikelyCause> Steps(OwnFigure figure, Money difference)
    {
        var root = workings.Explain(figure.Address);

        // A line that divides into days is searched by facility first, as an outage can span days.
        var byFacility = form.IsDaily ? Search(root, [], difference.Size, ByFacility).ToList() : [];
        var found = (byFacility.Count > 0 ? byFacility : Search(root, [], difference.Size, step => step.Parts))
            .OrderBy(path => (path[^1].Amount.Size - difference.Size).Size)
            .ThenBy(path => path.Length)
            .ToList();
        if (found.Count == 0 && figure.Amount.IsZero && figure.Facility is not null)
        {
            found.Add([root]);
        }

        return found
            .Take(MostSteps)
            .Select(
                (path, i) =>
                {
                    var step = path[^1];
                    var verb = step.Amount < Money.Zero == difference < Money.Zero ? "counts twice" : "leaves out";
                    var source = step.Sources is [var origin] ? $" [{origin}]" : "";
                    var more =
                        i == MostSteps - 1 && found.Count > MostSteps
                            ? $" It also equals {Cell.Count(found.Count - MostSteps, "other step")}."
                            : "";
                    return new LikelyCause(
                        KindOf(step.Address),
                        $"The difference equals {string.Join(" > ", path.Select(each => each.Title))}{source}, "
                            + $"{step.Amount}, as if {Given.ToLowerInvariant()} {verb} that amount.{more}",
                        step.Address
                    );
                }
            );
    }

    /// <summary>The steps that a line of a whole period shows beside its days, or else a step's parts.</summary>
    private IEnumerable<Explanation> ByFacility(Explanation step) =>
        step.Address is { IsWholePeriod: true, Line: not null, Facility: null, Part: null }
            ? step.Figures.Select(figure => figure.Address).OfType<Address>().Select(workings.Explain)
            : step.Parts;

    /// <summary>
    /// The way to each step of this size. Of steps that hold nothing but one another, the outage or else the last is named.
    /// </summary>
    private IEnumerable<Explanation[]> Search(
        Explanation parent,
        Explanation[] path,
        Money size,
        Func<Explanation, IEnumerable<Explanation>> partsOf
    )
    {
        foreach (var step in partsOf(parent).Where(step => step.Title != Explanation.RoundingTitle))
        {
            var matches = !step.Amount.IsZero && Matches(step.Amount.Size, size);

            // Within an outage or a day every amount has one sign, so no part is larger than the whole. That is not so of a
            // day that has lines of its own.
            var isLast =
                (step.Address is { Outage: not null } || (step.Address is { Day: not null } && !form.IsDaily))
                && (matches || step.Amount.Size < size);
            var deeper = isLast ? [] : Search(step, [.. path, step], size, partsOf).ToList();
            foreach (
                var found in matches && deeper.Count == 0
                    ?
                    [
                        [.. path, step],
                    ]
                    : deeper
            )
            {
                yield return found;
            }
        }
    }
}
