using System.Security.Cryptography;
using System.Text;
using NodaTime;
using NodaTime.Text;
using Settlement.Application.Importing.Channels;
using Settlement.Core.Channels;
using Settlement.Ledger.Model;
using Settlement.Ledger.Packing;
using Settlement.Ledger.Records;

namespace Settlement.Ledger;

/// <summary>Turns a new entry into sealed records.</summary>
/// <param name="db">Read only to learn which files are kept already and what the superseded rows were filed under.</param>
internal sealed class EntryWriter(LedgerConnection db, Actor actor, Instant now)
{
    // Small enough for any database's limit on a value.
    private const int PartBytes = 16 << 20;

    private const long MostBytesHeld = 64 << 20;

    /// <returns>The content of an entry with large files is worked out again each time that it is read, and never held.</returns>
    public (EntryRecord Entry, IEnumerable<ContentRecord> Content) Write(NewEntry entry, long sequence, string previousHash)
    {
        List<ContentRecord> rest =
        [
            .. Facts(entry.Rows),
            .. Readings(entry, sequence),
            .. Series(entry, sequence),
            .. Run(entry),
            .. Publication(entry),
        ];
        var content = Files(entry.Files)
            .Concat(rest)
            .Concat(Channels(entry.Channels, sequence))
            .Select(
                (record, index) =>
                {
                    (record.Sequence, record.Ordinal) = (sequence, index + 1);
                    record.Hash = record.ComputeHash();
                    return record;
                }
            );
        if (entry.Files.Sum(file => file.Length) < MostBytesHeld)
        {
            content = content.ToList();
        }

        var sealedEntry = new EntryRecord
        {
            Sequence = sequence,
            RecordedAt = InstantPattern.General.Format(now),
            Actor = Storable(actor.Name),
            Kind = entry.Kind,
            Subject = Storable(entry.Subject),
            Summary = Storable(entry.Summary),
            Details = StoredText.ToJson(
                entry.Details.OrderBy(detail => detail.Key, StringComparer.Ordinal).Select(detail => (detail.Key, detail.Value))
            ),
            ContentHash = Seal.Of(content.Select(record => record.Hash)),
            PreviousHash = previousHash,
        };
        sealedEntry.Hash = sealedEntry.ComputeHash();
        return (sealedEntry, content);
    }

    /// <summary>PostgreSQL holds no NUL, and no database gives back half of a surrogate pair.</summary>
    private static string Storable(string text) => Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)).Replace('\0', '\uFFFD');

    private IEnumerable<ContentRecord> Files(IReadOnlyList<OriginalFile> files)
    {
        HashSet<string> kept =
            files.Count == 0 ? [] : [.. db.Query($"""SELECT "Sha256" FROM "Files" """, row => row.GetString(0))];
        return files
            .Select(
                ContentRecord (file) =>
                    new FileRecord
                    {
                        Name = Storable(file.Name),
                        Sha256 = file.Sha256,
                        Length = file.Length,
                        ReadAs = file.ReadAs,
                    }
            )
            .Concat(files.Where(file => kept.Add(file.Sha256)).ToList().SelectMany(Parts));
    }

    private static IEnumerable<FilePartRecord> Parts(OriginalFile file)
    {
        var isCompressed = Path.GetExtension(file.Name).ToUpperInvariant() is ".GZ" or ".ZIP" or ".XLSX";
        using var stream = file.Open();
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[Math.Clamp(file.Length, 1, PartBytes)];
        for (int read; (read = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)) > 0; )
        {
            hash.AppendData(buffer, 0, read);
            yield return new FilePartRecord
            {
                Sha256 = file.Sha256,
                Compression = isCompressed ? "none" : "gzip",
                Content = isCompressed ? buffer[..read] : Gzip.Pack(buffer.AsSpan(0, read)),
            };
        }

        if (Convert.ToHexStringLower(hash.GetHashAndReset()) != file.Sha256)
        {
            throw new RefusedException("it changed while it was being imported. Try again.", new Origin(new Source(file.Name)));
        }
    }

    private IEnumerable<FactRecord> Facts(IReadOnlyList<RowChange> changes)
    {
        var superseded = FactReader
            .WithKeys(
                db,
                changes
                    .Where(change => change.Before is not null || change.IsRestored)
                    .Select(change => FactReader.KeyOf(change.Row))
            )
            .ToLookup(fact => fact.RowKey);
        foreach (var change in changes)
        {
            var (row, key) = (change.Row, FactReader.KeyOf(change.Row));
            var months = row.FiledUnder;
            yield return new FactRecord
            {
                Dataset = row.Dataset.Name,
                RowKey = key,
                Action = change.After is null ? FactRecord.Withdrawn : FactRecord.Stated,
                Cells = StoredText.Cells(row, change.IsRestored),
                FirstMonth = superseded[key].Select(fact => fact.FirstMonth).Append(months.First.Number).Min(),
                LastMonth = superseded[key].Select(fact => fact.LastMonth).Append(months.Last.Number).Max(),
                File = Storable(change.Origin.Source.File),
                Sheet = Storable(change.Origin.Source.Sheet ?? ""),
                Line = change.Origin.Line,
            };
        }
    }

    private static ReadingsRecord[] Readings(NewEntry entry, long sequence)
    {
        if (entry.Readings is not var (changes, after))
        {
            return [];
        }

        var records = new ReadingsRecord[changes.Count];
        Parallel.For(0, records.Length, i => records[i] = new ReadingsRecord
            {
                Facility = SeriesKey.Of(changes[i].Dataset, changes[i].Code),
                Month = Shelves.Of(changes[i].Dataset).Number(changes[i].Month),
                Packed = PackedReadings.Pack(
                    after.MetersOf(changes[i].Dataset)[changes[i].Code],
                    changes[i].Month.Days,
                    sequence
                ),
            });
        return records;
    }

    private static ReadingsRecord[] Series(NewEntry entry, long sequence) =>
        entry.Series is not ({ Count: > 0 } changes, var after)
            ? []
            :
            [
                .. changes
                    .Select(change => (Change: change, Rows: after.Of(change.Dataset, change.Code)))
                    .ToList()
                    .AsParallel()
                    .AsOrdered()
                    .Select(each => new ReadingsRecord
                    {
                        Facility = SeriesKey.Of(each.Change.Dataset, each.Change.Code),
                        Month = Shelves.Of(each.Change.Dataset).Number(each.Change.Month),
                        Packed = PackedSeries.Pack(each.Rows, each.Change.Month.Days, sequence),
                    }),
            ];

    private static IEnumerable<ReadingsRecord> Channels(ChannelChange? change, long sequence) =>
        from meters in change is null ? [] : MeterGroup.All
        from days in change!.Days.Read(meters).GroupBy(day => day.Date.Month).OrderBy(days => days.Key)
        select new ReadingsRecord
        {
            Facility = ChannelChunks.KeyOf(meters),
            Month = Shelf.Channels.Number(days.Key),
            Packed = ChannelChunks.Pack(days, change!.Dataset.Grid, sequence),
        };

    private static IEnumerable<RunRecord> Run(NewEntry entry)
    {
        if (entry.Run is var (run, rulebook, result))
        {
            yield return new RunRecord
            {
                Month = run.Period.Number,
                Position = run.Position,
                RulebookName = Storable(run.RulebookName),
                Rulebook = Storable(rulebook),
                ProductVersion = run.ProductVersion,
                Outputs = PackedResult.Outputs(result),
                Caps = PackedResult.Caps(result),
            };
        }
    }

    private static IEnumerable<ContentRecord> Publication(NewEntry entry)
    {
        if (entry.Publication is not var (version, invoices))
        {
            yield break;
        }

        yield return new PublicationRecord
        {
            Month = version.Period.Number,
            Version = version.Version,
            Run = version.Run,
            InvoiceDate = version.Date.ToString(),
            DueDate = version.Due.ToString(),
        };
        foreach (var invoice in invoices)
        {
            yield return new InvoiceRecord
            {
                Number = invoice.Number,
                Participant = invoice.Participant,
                Name = Storable(invoice.Name),
                Lines = StoredText.ToJson(invoice.Lines.Lines.Select(line => (Keyword.Of(line), Cell.Text(invoice.Lines[line])))),
                GstCents = Cents(invoice.Gst),
                InterestCents = Cents(invoice.Interest),
                TotalCents = Cents(invoice.Total),
            };
        }

        static long Cents(Money amount) => (long)(amount.Dollars * 100);
    }
}
