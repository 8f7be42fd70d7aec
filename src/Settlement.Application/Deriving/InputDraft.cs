using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using NodaTime.Text;

namespace Settlement.Application.Deriving;

/// <summary>
/// Rows that were worked out from the meter data known at a position. Its entry keeps the results and the rulebook as files.
/// </summary>
internal sealed record InputDraft(LedgerEntry Entry, IDerivation Derivation, DayRange Days, long Position)
{
    private const string RulebookFile = "rulebook.yaml";

    public string Title => Derivation.Title(Days);

    public Remedy.Derive Remedy => RemedyFor(Derivation, Days);

    public static Remedy.Derive RemedyFor(IDerivation derivation, DayRange days) =>
        new(derivation.Target.Name, derivation.Arguments(days).First, derivation.Arguments(days).Last);

    /// <summary>In the order in which they were made.</summary>
    public static List<InputDraft> All(ILedger ledger) =>
        [
            .. ledger
                .Entries(EntryKind.InputDraft)
                .Select(entry => new InputDraft(
                    entry,
                    ledger.Market.Derivations.Single(derivation => derivation.Target.Name == entry.Subject),
                    new DayRange(Day(entry.Details["from"]), Day(entry.Details["to"])),
                    long.Parse(entry.Details["position"], CultureInfo.InvariantCulture)
                )),
        ];

    public static InputDraft In(ILedger ledger, long entry) =>
        All(ledger).Find(draft => draft.Entry.Sequence == entry)
        ?? throw new NotFoundException($"Entry {entry} is not a draft from meter data.");

    public static NewEntry EntryFor(
        IDerivation derivation,
        DayRange days,
        long position,
        IDerived derived,
        string rulebookYaml
    ) =>
        new EntryNotes(FindingGroup.Of(derived.Warnings), [], []).KeptWith(
            new NewEntry(EntryKind.InputDraft, derivation.Target.Name, $"Draft of {derivation.Title(days)}")
            {
                Details = new Dictionary<string, string>(derived.Details)
                {
                    ["from"] = $"{days.First}",
                    ["to"] = $"{days.Last}",
                    ["position"] = Cell.Text(position),
                },
                Files = [.. derived.Files.Append((RulebookFile, Encoding.UTF8.GetBytes(rulebookYaml))).Select(Kept)],
            }
        );

    public Rulebook RulebookIn(ILedger ledger, IRulebooks rulebooks)
    {
        using var yaml = new MemoryStream();
        var file = FilesIn(ledger).Find(file => file.Name == RulebookFile)
            ?? throw new LedgerDamagedException($"the rulebook of entry {Entry.Sequence} is missing");
        ledger.CopyFile(file.Sha256, yaml);
        return rulebooks.FromYaml(Encoding.UTF8.GetString(yaml.ToArray()));
    }

    /// <summary>Works the same days out under the same rulebook, on what the ledger knew at a position.</summary>
    public IDerived Again(ILedger ledger, IRulebooks rulebooks, long position) =>
        Derivation.WorkOut(new MeterData(ledger, position), RulebookIn(ledger, rulebooks), Days);

    /// <summary>The names of its results that another working out does not give.</summary>
    public List<string> FilesUnlike(IDerived other, ILedger ledger)
    {
        var given = other.Files.Select(Kept).Select(file => (file.Name, file.Sha256)).ToHashSet();
        return
        [
            .. FilesIn(ledger)
                .Where(file => file.Name != RulebookFile && !given.Contains((file.Name, file.Sha256)))
                .Select(file => file.Name),
        ];
    }

    private static OriginalFile Kept((string Name, byte[] Content) file) =>
        new(file.Name, Convert.ToHexStringLower(SHA256.HashData(file.Content)), file.Content.Length, "", () =>
            new MemoryStream(file.Content)
        );

    private static TradingDay Day(string text) => TradingDay.Of(LocalDatePattern.Iso.Parse(text).Value);

    private List<StoredFile> FilesIn(ILedger ledger) => [.. ledger.Files().Where(file => file.Entry == Entry.Sequence)];
}
