namespace Settlement.Ledger.Model;

// Columns are text, bytes and integers only, and never null, so that no database's rounding or collation can alter one.
// A month is TradingMonth.Number, that of a run or publication is TradingPeriod.Number, and money is in cents.

/// <summary>A row stored with an entry. Its own hash lets verification name it, and not just its entry.</summary>
internal abstract class ContentRecord
{
    public long Sequence { get; set; }

    /// <summary>Its place among all the entry's records, of whatever table, from 1.</summary>
    public int Ordinal { get; set; }

    public string Hash { get; set; } = "";

    public string ComputeHash() => Seal.Of([Sequence, Ordinal, .. Sealed()]);

    /// <summary>Its columns, in the order in which its table lists them.</summary>
    public object[] Values() => [.. Sealed()[1..], Sequence, Ordinal, Hash];

    /// <summary>The record in words, for the message that it was altered.</summary>
    public abstract string Describe();

    /// <summary>The name of the kind of record, then every other column.</summary>
    protected abstract object[] Sealed();
}

internal static class ContentRecords
{
    /// <summary>Nothing is settled, invoiced or exported from a record that does not match its hash.</summary>
    public static T Intact<T>(this T record)
        where T : ContentRecord =>
        record.Hash == record.ComputeHash()
            ? record
            : throw new LedgerDamagedException($"in entry {record.Sequence}, {record.Describe()} has been altered");
}

/// <summary>A file's name in one import.</summary>
internal sealed class FileRecord : ContentRecord
{
    public required string Name { get; init; }

    public required string Sha256 { get; init; }

    public required long Length { get; init; }

    public required string ReadAs { get; init; }

    public override string Describe() => $"the record of the file {Name}";

    protected override object[] Sealed() => ["file", Name, Sha256, Length, ReadAs];
}

/// <summary>A piece of a file's bytes. They are stored once, with the first entry that brings the file.</summary>
internal sealed class FilePartRecord : ContentRecord
{
    public required string Sha256 { get; init; }

    /// <summary><c>gzip</c>, or <c>none</c> for a file that was compressed already.</summary>
    public required string Compression { get; init; }

    public required byte[] Content { get; init; }

    public override string Describe() => $"the content of the file {Sha256}";

    protected override object[] Sealed() => ["file part", Sha256, Compression, Content];
}

/// <summary>A row of a dataset as it stands from this entry on, or its withdrawal.</summary>
internal sealed class FactRecord : ContentRecord
{
    public const string Stated = "stated";
    public const string Withdrawn = "withdrawn";

    public required string Dataset { get; init; }

    /// <summary>A hash of the dataset and the row's identity: short enough for any index, and blind to collation.</summary>
    public required string RowKey { get; init; }

    public required string Action { get; init; }

    /// <summary>A JSON object of the row's cells that are not blank, by column.</summary>
    public required string Cells { get; init; }

    /// <summary>
    /// With <see cref="LastMonth"/>, the months of this row and of all that it supersedes, so that whoever loads those also loads
    /// this.
    /// </summary>
    public required int FirstMonth { get; init; }

    public required int LastMonth { get; init; }

    public required string File { get; init; }

    public required string Sheet { get; init; }

    public required int Line { get; init; }

    public override string Describe() => $"the {Dataset} row from {File} line {Line}";

    protected override object[] Sealed() => ["fact", Dataset, RowKey, Action, Cells, FirstMonth, LastMonth, File, Sheet, Line];
}

/// <summary>
/// All of a facility's readings in a month, or all the rows of a five-minute series, as they stand from this entry on. On the
/// <see cref="Shelf"/> of channels, it is only what this entry changes of a group of meters.</summary>
internal sealed class ReadingsRecord : ContentRecord
{
    public required string Facility { get; init; }

    public required int Month { get; init; }

    public required byte[] Packed { get; init; }

    public override string Describe() => $"the readings of {Facility.Replace('\t', ' ').TrimEnd()} for {Shelves.MonthOf(Month)}";

    protected override object[] Sealed() => ["readings", Facility, Month, Packed];
}

internal sealed class RunRecord : ContentRecord
{
    public required int Month { get; init; }

    public required long Position { get; init; }

    public required string RulebookName { get; init; }

    public required string Rulebook { get; init; }

    public required string ProductVersion { get; init; }

    public required byte[] Outputs { get; init; }

    /// <summary>Apart from the outputs, because later months need only this.</summary>
    public required byte[] Caps { get; init; }

    public override string Describe() => $"the run of {new TradingPeriod(Month)}";

    protected override object[] Sealed() => ["run", Month, Position, RulebookName, Rulebook, ProductVersion, Outputs, Caps];
}

internal sealed class PublicationRecord : ContentRecord
{
    public required int Month { get; init; }

    public required int Version { get; init; }

    public required long Run { get; init; }

    public required string InvoiceDate { get; init; }

    public required string DueDate { get; init; }

    public override string Describe() => $"the publication of {new TradingPeriod(Month)} version {Version}";

    protected override object[] Sealed() => ["publication", Month, Version, Run, InvoiceDate, DueDate];
}

internal sealed class InvoiceRecord : ContentRecord
{
    public required int Number { get; init; }

    public required string Participant { get; init; }

    public required string Name { get; init; }

    /// <summary>A JSON object of the statement's lines, in dollars.</summary>
    public required string Lines { get; init; }

    public required long GstCents { get; init; }

    public required long InterestCents { get; init; }

    public required long TotalCents { get; init; }

    public override string Describe() => $"invoice {Number} to {Participant}";

    protected override object[] Sealed() => ["invoice", Number, Participant, Name, Lines, GstCents, InterestCents, TotalCents];
}
