namespace Settlement.Core.Findings;

/// <summary>A file, or one sheet of a workbook.</summary>
/// <param name="Import">The ledger entry that brought it in, since many imports may have a file of one name.</param>
internal sealed record Source(string File, string? Sheet = null, long? Import = null)
{
    public override string ToString() => Sheet is null ? File : $"{File}, sheet {Sheet}";
}

/// <summary>Where a fact was written.</summary>
/// <param name="Line">The line as an editor shows it, or 0 for the file as a whole.</param>
internal sealed record Origin(Source Source, int Line = 0)
{
    public override string ToString() =>
        (Line == 0 ? Source.ToString() : $"{Source}{(Source.Sheet is null ? "" : ",")} line {Line}")
        + (Source.Import is { } entry ? $" (ledger entry {entry})" : "");
}
