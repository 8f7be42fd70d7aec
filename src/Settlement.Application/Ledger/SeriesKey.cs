namespace Settlement.Application.Ledger;

/// <summary>
/// What the ledger files a meter or a series under: its dataset and its code, with a tab between, which no code can hold.
/// </summary>
internal static class SeriesKey
{
    // The meters of a dataset with this name are filed under their codes alone. Stored ledgers depend on that.
    private const string Metering = "metering";

    public static string Of(Dataset dataset, string code) => dataset.Name == Metering ? code : $"{dataset.Name}\t{code}";

    public static (Dataset Dataset, string Code) Parse(string key, IEnumerable<Dataset> datasets)
    {
        var (name, code) = key.Split('\t') is [var first, var second] ? (first, second) : (Metering, key);
        return (datasets.First(dataset => dataset.Name == name), code);
    }
}
