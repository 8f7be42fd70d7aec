using System.Globalization;
using FluentValidation;
using NodaTime;

namespace Settlement.Application.Questioning;

internal enum DisputeState
{
    Open,
    Upheld,
    Rejected,
}

internal sealed record DisputeMessage(Instant At, string By, string Text, DisputeState? Outcome);

/// <summary>A participant's objection to one line of one published statement, with all that has been said of it since.</summary>
/// <param name="Id">The sequence number of the entry that raised it.</param>
/// <param name="Amount">The line as it was published.</param>
internal sealed record Dispute(
    long Id,
    string Participant,
    TradingPeriod Period,
    int Version,
    Enum Line,
    Money Amount,
    IReadOnlyList<DisputeMessage> Messages
)
{
    public DisputeState State => Messages.LastOrDefault(message => message.Outcome is not null)?.Outcome ?? DisputeState.Open;
}

/// <summary>Disputes as ledger entries: one raises it, and each reply names that one as its subject.</summary>
internal static class DisputeEntries
{
    private const int LongestText = 4000;

    public static NewEntry Raising(Publication version, Statement statement, Enum line, string text) =>
        new(
            EntryKind.Dispute,
            version.Period.ToString(),
            $"{statement.Participant} disputes {Keyword.Of(line)} of {version.Period} version {version.Version}"
        )
        {
            Details = new Dictionary<string, string>
            {
                ["participant"] = statement.Participant,
                ["version"] = Text(version.Version),
                ["line"] = Keyword.Of(line),
                ["amount"] = Cell.Text(statement[line]),
                ["text"] = text.Trim(),
            },
        };

    public static NewEntry Replying(long id, string text, DisputeState? outcome)
    {
        var details = new Dictionary<string, string> { ["text"] = text.Trim() };
        if (outcome is { } state)
        {
            details["outcome"] = Keyword.Of(state);
        }

        return new NewEntry(
            EntryKind.Reply,
            Text(id),
            outcome is null ? $"Reply on dispute {id}" : $"Dispute {id} is {details["outcome"]}"
        )
        {
            Details = details,
        };
    }

    /// <summary>Those that the actor may see, newest first.</summary>
    public static List<Dispute> Read(ILedger ledger, Actor actor)
    {
        var replies = ledger.Entries(EntryKind.Reply).ToLookup(reply => reply.Subject);
        return
        [
            .. from raised in ledger.Entries(EntryKind.Dispute).Reverse()
            let details = raised.Details
            where actor.Sees(details["participant"])
            select new Dispute(
                raised.Sequence,
                details["participant"],
                TradingPeriod.Parse(raised.Subject),
                Number(details["version"]),
                Keyword.Read(details["line"], ledger.Market.RequireStatements().Lines),
                Money.Round(decimal.Parse(details["amount"], CultureInfo.InvariantCulture)),
                [.. replies[Text(raised.Sequence)].Prepend(raised).Select(Message)]
            ),
        ];
    }

    /// <summary>Another participant's dispute is refused in the same words as one that does not exist.</summary>
    public static Dispute Find(ILedger ledger, Actor actor, long id) =>
        Read(ledger, actor).Find(dispute => dispute.Id == id) ?? throw new NotFoundException($"There is no dispute {id}.");

    public static void IsMessage<T>(this IRuleBuilder<T, string> text) =>
        text.Must(words => !string.IsNullOrWhiteSpace(words) && words.Length <= LongestText && !words.Contains('\0'))
            .WithMessage("Give your reasons, in up to 4,000 characters.");

    private static DisputeMessage Message(LedgerEntry entry) =>
        new(
            entry.At,
            entry.Actor,
            entry.Details["text"],
            entry.Details.TryGetValue("outcome", out var outcome) ? Keyword.Read<DisputeState>(outcome) : null
        );

    private static string Text(long number) => number.ToString(CultureInfo.InvariantCulture);

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
