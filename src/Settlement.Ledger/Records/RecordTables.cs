using System.Data.Common;
using Settlement.Ledger.Model;

namespace Settlement.Ledger.Records;

/// <summary>The tables of <see cref="LedgerContext"/>, for plain SQL. A test holds the two to each other.</summary>
internal static class RecordTables
{
    public static readonly IRecordTable<EntryRecord> Entries = new RecordTable<EntryRecord>(
        "Entries",
        ["Sequence", "RecordedAt", "Actor", "Kind", "Subject", "Summary", "Details", "ContentHash", "PreviousHash", "Hash"],
        row =>
            new()
            {
                Sequence = row.GetInt64(0),
                RecordedAt = row.GetString(1),
                Actor = row.GetString(2),
                Kind = row.GetString(3),
                Subject = row.GetString(4),
                Summary = row.GetString(5),
                Details = row.GetString(6),
                ContentHash = row.GetString(7),
                PreviousHash = row.GetString(8),
                Hash = row.GetString(9),
            }
    );

    public static readonly IRecordTable<FileRecord> Files = Content<FileRecord>(
        "Files",
        ["Name", "Sha256", "Length", "ReadAs"],
        row =>
            new()
            {
                Name = row.GetString(0),
                Sha256 = row.GetString(1),
                Length = row.GetInt64(2),
                ReadAs = row.GetString(3),
            }
    );

    public static readonly IRecordTable<FilePartRecord> FileParts = Content<FilePartRecord>(
        "FileParts",
        ["Sha256", "Compression", "Content"],
        row =>
            new()
            {
                Sha256 = row.GetString(0),
                Compression = row.GetString(1),
                Content = row.GetFieldValue<byte[]>(2),
            }
    );

    public static readonly IRecordTable<FactRecord> Facts = Content<FactRecord>(
        "Facts",
        ["Dataset", "RowKey", "Action", "Cells", "FirstMonth", "LastMonth", "File", "Sheet", "Line"],
        row =>
            new()
            {
                Dataset = row.GetString(0),
                RowKey = row.GetString(1),
                Action = row.GetString(2),
                Cells = row.GetString(3),
                FirstMonth = row.GetInt32(4),
                LastMonth = row.GetInt32(5),
                File = row.GetString(6),
                Sheet = row.GetString(7),
                Line = row.GetInt32(8),
            }
    );

    public static readonly IRecordTable<ReadingsRecord> Readings = Content<ReadingsRecord>(
        "Readings",
        ["Facility", "Month", "Packed"],
        row =>
            new()
            {
                Facility = row.GetString(0),
                Month = row.GetInt32(1),
                Packed = row.GetFieldValue<byte[]>(2),
            }
    );

    public static readonly IRecordTable<RunRecord> Runs = Content<RunRecord>(
        "Runs",
        ["Month", "Position", "RulebookName", "Rulebook", "ProductVersion", "Outputs", "Caps"],
        row =>
            new()
            {
                Month = row.GetInt32(0),
                Position = row.GetInt64(1),
                RulebookName = row.GetString(2),
                Rulebook = row.GetString(3),
                ProductVersion = row.GetString(4),
                Outputs = row.GetFieldValue<byte[]>(5),
                Caps = row.GetFieldValue<byte[]>(6),
            }
    );

    public static readonly IRecordTable<PublicationRecord> Publications = Content<PublicationRecord>(
        "Publications",
        ["Month", "Version", "Run", "InvoiceDate", "DueDate"],
        row =>
            new()
            {
                Month = row.GetInt32(0),
                Version = row.GetInt32(1),
                Run = row.GetInt64(2),
                InvoiceDate = row.GetString(3),
                DueDate = row.GetString(4),
            }
    );

    public static readonly IRecordTable<InvoiceRecord> Invoices = Content<InvoiceRecord>(
        "Invoices",
        ["Number", "Participant", "Name", "Lines", "GstCents", "InterestCents", "TotalCents"],
        row =>
            new()
            {
                Number = row.GetInt32(0),
                Participant = row.GetString(1),
                Name = row.GetString(2),
                Lines = row.GetString(3),
                GstCents = row.GetInt64(4),
                InterestCents = row.GetInt64(5),
                TotalCents = row.GetInt64(6),
            }
    );

    /// <summary>Every table but the entries. Verification walks this list, so a table left off it would not be covered.</summary>
    public static readonly IRecordTable<ContentRecord>[] Contents =
    [
        Files,
        FileParts,
        Facts,
        Readings,
        Runs,
        Publications,
        Invoices,
    ];

    public static IRecordTable<ContentRecord> Of(ContentRecord record) =>
        record switch
        {
            FileRecord => Files,
            FilePartRecord => FileParts,
            FactRecord => Facts,
            ReadingsRecord => Readings,
            RunRecord => Runs,
            PublicationRecord => Publications,
            InvoiceRecord => Invoices,
            _ => throw new ArgumentOutOfRangeException(nameof(record)),
        };

    /// <summary>The columns that every such table has come after its own.</summary>
    private static RecordTable<T> Content<T>(string name, string[] own, Func<DbDataReader, T> read)
        where T : ContentRecord => new(name, [.. own, "Sequence", "Ordinal", "Hash"], row =>
        {
            var record = read(row);
            record.Sequence = row.GetInt64(own.Length);
            record.Ordinal = row.GetInt32(own.Length + 1);
            record.Hash = row.GetString(own.Length + 2);
            return record;
        });
}
