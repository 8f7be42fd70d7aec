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
        record
            .Intact()
            .Unpacked(_ => new Publication(
                record.Sequence,
                new TradingPeriod(record.Month),
                record.Version,
                record.Run,
                StoredText.Day(record.InvoiceDate),
                StoredText.Day(record.DueDate),
                hash
            ));

    /// <summary>A line that the market gained after the invoice was issued was not billed, and so is zero.</summary>
    public static Invoice ToInvoice(this InvoiceRecord record, StatementForm form)
    {
        var lines = record
            .Intact()
            .Unpacked(_ =>
                StoredText.FromJson(record.Lines).ToDictionary(line => line.Key, line => StoredText.Amount(line.Value))
            );
        var statement = new Statement(
            record.Participant,
            form.Lines,
            [.. form.Lines.Select(line => lines.GetValueOrDefault(Keyword.Of(line)))]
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
        part.Intact().Compression == "gzip" ? part.Unpacked(_ => Gzip.Unpack(part.Content)) : part.Content;
}
