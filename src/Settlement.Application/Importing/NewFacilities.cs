namespace Settlement.Application.Importing;

/// <summary>
/// The operator's files cover the whole market, and an import skips the facilities that it does not know.
/// So a file that was imported before still has something to give once one of those is registered.
/// </summary>
internal sealed class NewFacilities(IMarket market, InputBatch batch, ILedger ledger, long head)
{
    private readonly Dictionary<long, Facts> standing = [];

    private Dataset Facilities => market.Datasets.First(dataset => dataset.CodesName == CommonDatasets.Facilities);

    /// <summary>
    /// Cuts a table down to the facilities that have become known since an entry, and says whether anything is left.
    /// </summary>
    public bool KeepOnlySince(long entry, InputTable table)
    {
        var (then, now) = (Known(RegisteredAt(entry)), Known(RegisteredAt(head).Concat(Listed(Facilities))));
        table.Rows.RemoveAll(row => !IsNew(row["facility"]));
        table.RejectedRows.RemoveAll(row => !IsNew(row["facility"]));
        table.Events?.Mentions.RemoveAll(mention => !IsNew(mention.Facility));
        table.Meters.Keys.Where(code => !IsNew(code)).ToList().ForEach(code => table.Meters.Remove(code));
        table.FacilityFaults.Keys.Where(code => !IsNew(code)).ToList().ForEach(code => table.FacilityFaults.Remove(code));
        return table.Rows.Count + table.Meters.Count + table.FacilityFaults.Count > 0;

        bool IsNew(object? cell) => cell is string code && then.Resolve(code) is null && now.Resolve(code) is not null;
    }

    private IEnumerable<Row> Listed(Dataset dataset) =>
        batch.Tables.Where(table => table.Dataset == dataset).SelectMany(table => table.Rows);

    private IEnumerable<Row> RegisteredAt(long position) =>
        (standing.TryGetValue(position, out var facts) ? facts : standing[position] = ledger.RowsAt(position, MonthRange.None))[
            Facilities
        ];

    private Codes Known(IEnumerable<Row> facilities)
    {
        var codes = new Codes(Facilities) { AreChecked = true };
        codes.Alias(Listed(CommonDatasets.Aliases), []);
        foreach (var row in facilities)
        {
            codes.Define(row.Text("facility"));
        }

        return codes;
    }
}
