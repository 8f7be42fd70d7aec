using System.Globalization;

namespace Settlement.Application.Deriving;

/// <summary>
/// The adopted input that a change of facts reaches, by whether the meters still give it. The change's entry notes both, so that
/// a run can tell without loading any meter data.
/// </summary>
internal sealed record StaleAdoptions(IReadOnlyList<Adoption> Stale, IReadOnlyList<Adoption> Current)
{
    private const string StaleDetail = "makes_stale";
    private const string CurrentDetail = "leaves_current";

    /// <summary>Revised meter data no longer gives the input that was adopted from it.</summary>
    private static readonly FindingKind OutOfDate = new(
        "adopted-input-stale",
        Severity.Serious,
        "Work it out again, and adopt the new draft."
    );

    public static StaleAdoptions None { get; } = new([], []);

    /// <summary>Works out again each adoption in force that some changes could alter, as if they had been made.</summary>
    public static StaleAdoptions ReachedBy(IReadOnlyList<FactChange> changes, ILedger ledger, IRulebooks rulebooks, long head)
    {
        var data = new Lazy<MeterData>(() => new MeterData(ledger, head, changes));
        var byDataset = changes.ToLookup(change => change.Dataset);
        var reached = (
            from adoption in Adoption.InForce(ledger, head, DayRange.Always)
            let draft = adoption.Draft
            let rulebook = draft.RulebookIn(ledger, rulebooks)
            where
                draft
                    .Derivation.Reads(draft.Days, rulebook, draft.Entry.Details)
                    .Any(read => byDataset[read.Dataset].Any(change => change.Spans.Any(read.Days.Overlaps)))
            select (Adoption: adoption, IsCurrent: IsCurrent(adoption, rulebook))
        ).ToLookup(each => each.IsCurrent, each => each.Adoption);
        return new StaleAdoptions([.. reached[false]], [.. reached[true]]);

        bool IsCurrent(Adoption adoption, Rulebook rulebook)
        {
            try
            {
                return adoption.Gives(
                    adoption.Draft.Derivation.WorkOut(data.Value, rulebook, adoption.Draft.Days),
                    adoption.RowsAt(ledger, head)
                );
            }
            catch (RefusedException)
            {
                // What it was worked out from is no longer whole. Working it out again says what is lacking.
                return false;
            }
        }
    }

    /// <summary>For the entry of each adoption that is stale at a position, the entry that last found it so.</summary>
    public static Dictionary<long, long> At(ILedger ledger, long position)
    {
        var stale = new Dictionary<long, long>();
        foreach (var entry in ledger.Entries().TakeWhile(entry => entry.Sequence <= position))
        {
            Array.ForEach(Noted(entry, StaleDetail), adoption => stale[adoption] = entry.Sequence);
            Array.ForEach(Noted(entry, CurrentDetail), adoption => stale.Remove(adoption));
        }

        return stale;
    }

    /// <summary>
    /// What is known against the adopted input of a period: that it is stale, and the serious findings of its draft.
    /// </summary>
    public static IEnumerable<Problem> FindingsFor(TradingPeriod period, ILedger ledger, long position)
    {
        var adoptions = Adoption.InForce(ledger, position, period.Days);
        return Warnings(adoptions, ledger, position)
            .Concat(
                from adoption in adoptions
                from alike in EntryNotes.Of(adoption.Draft.Entry)?.Findings ?? []
                where alike.Severity == Severity.Serious
                from finding in alike.Listed
                select alike.ToProblem(finding)
            );
    }

    /// <summary>
    /// Meter data that is revised after a draft is made changes none of its inputs, but may leave one of them stale.
    /// </summary>
    public static IEnumerable<Problem> Since(StoredRun draft, ILedger ledger, long head) =>
        Warnings(Adoption.InForce(ledger, head, draft.Period.Days), ledger, head)
            .Except(Warnings(Adoption.InForce(ledger, draft.Position, draft.Period.Days), ledger, draft.Position));

    public static Problem Finding(Adoption adoption, string since) =>
        OutOfDate.At(
            null,
            $"With {since}, the meters no longer give {adoption.Draft.Title} as adopted in entry {adoption.Entry.Sequence}.",
            remedy: adoption.Draft.Remedy
        );

    public NewEntry NotedIn(NewEntry entry)
    {
        var details = new Dictionary<string, string>(entry.Details);
        foreach (
            var (name, adoptions) in new[] { (StaleDetail, Stale), (CurrentDetail, Current) }.Where(each => each.Item2.Count > 0)
        )
        {
            details[name] = string.Join(", ", adoptions.Select(adoption => Cell.Text(adoption.Entry.Sequence)));
        }

        return entry with
        {
            Details = details,
        };
    }

    /// <summary>A finding for each of them that is stale at a position.</summary>
    private static IEnumerable<Problem> Warnings(List<Adoption> adoptions, ILedger ledger, long position)
    {
        var stale = adoptions.Count == 0 ? [] : At(ledger, position);
        return from adoption in adoptions
            let key = adoption.Entry.Sequence
            where stale.ContainsKey(key)
            select Finding(adoption, $"entry {stale[key]}");
    }

    private static long[] Noted(LedgerEntry entry, string detail) =>
        Array.ConvertAll(entry.Details.GetValueOrDefault(detail)?.Split(", ") ?? [], text =>
            long.Parse(text, CultureInfo.InvariantCulture)
        );
}
