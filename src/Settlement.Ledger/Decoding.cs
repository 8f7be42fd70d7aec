using NodaTime.Text;
using Settlement.Ledger.Model;
using Settlement.Ledger.Packing;

namespace Settlement.Ledger;

/// <summary>Stored records as the rest of the product knows them: the inverse of <see cref="EntryWriter"/>.</summary>
internal static class Decoding
{
    public static LedgerEntry ToEntry(this EntryRecord record) =>
        new(
            record.Sequence,
            InstantPattern.General.Parse(record.RecordedAt).Value,
            record.Actor,
            record.Kind,
            record.Subject,
            record.Summary,
            StoredText.FromJson(record.Details),
            record.Hash
        );

    public static Publication ToPublication(this PublicationRecord record, string hash) =>
        new(
            record.Intact().Sequence,
            new TradingMonth(record.Month),
            record.Version,
            record.Run,
            StoredText.Day(record.InvoiceDate),
            StoredText.Day(record.DueDate),
            hash
        );

    public static Invoice ToInvoice(this InvoiceRecord record)
    {
        var lines = StoredText.FromJson(record.Intact().Lines);
        var statement = new Statement(
            record.Participant,
            [.. Statement.Lines.Select(line => StoredText.Amount(lines[Keyword.Of(line)]))]
        );
        return new Invoice(
            record.Number,
            statement,
            record.Name,
            Money.Round(record.GstCents / 100m),
            Money.Round(record.InterestCents / 100m)
        );
    }

    public static byte[] ToBytes(this FilePartRecord part) =>
        part.Intact().Compression == "gzip" ? Gzip.Unpack(part.Content) : part.Content;
}
