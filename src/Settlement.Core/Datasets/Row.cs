namespace Settlement.Core.Datasets;

/// <summary>A row of a dataset. Each value has the type that its column's kind gives; a blank is null.</summary>
internal sealed class Row(Dataset dataset, object?[] values, Origin origin)
{
    /// <summary>An amount has a fraction of a cent.</summary>
    private static readonly FindingKind FractionOfCent = new("fraction-of-a-cent", Severity.Notice, "Round it to the cent.");

    private string? identity;

    public Dataset Dataset { get; } = dataset;

    public IReadOnlyList<object?> Values => values;

    public Origin Origin { get; } = origin;

    /// <summary>Equal for two rows of a dataset exactly when one repeats or corrects the other.</summary>
    public string Identity =>
        identity ??= string.Join('\n', Indexes(column => column.IsIdentity).Select(i => Cell.Text(values[i]).ToUpperInvariant()));

    /// <summary>The identity for people: "COAL, 2015-10-01".</summary>
    public string Name =>
        string.Join(
            ", ",
            Indexes(column => column.IsIdentity).Where(i => values[i] is not null).Select(i => Cell.Text(values[i]))
        );

    public DayRange Days => new(Get<TradingDay>("from"), this["to"] is TradingDay last ? last : TradingDay.Never);

    public IntervalRange Intervals => new(Get<TradingInterval>("start"), Get<TradingInterval>("end"));

    /// <summary>The months for which the ledger loads it.</summary>
    public MonthRange FiledUnder => Dataset.IsFiledByMonth ? MonthRange.Of(Dataset.Span(this)) : MonthRange.All;

    /// <summary>See <see cref="Dataset.Owner"/>.</summary>
    public string? Owner => Dataset.Owner?.Invoke(this);

    public object? this[string column] => values[Dataset.IndexOf(column)];

    public T Get<T>(string column) => (T)(this[column] ?? throw new InvalidOperationException($"{Origin} has no {column}."));

    public string Text(string column) => Get<string>(column);

    public Row With(int column, object? value)
    {
        var changed = (object?[])values.Clone();
        changed[column] = value;
        return new Row(Dataset, changed, Origin);
    }

    public Row With(string column, object? value) => With(Dataset.IndexOf(column), value);

    /// <summary>The columns in which another row of the dataset says something else.</summary>
    public IEnumerable<Column> DifferencesFrom(Row other) =>
        Dataset.Columns.Where(
            (column, i) =>
                !(
                    column.IsCode
                        ? string.Equals(values[i] as string, other.Values[i] as string, StringComparison.OrdinalIgnoreCase)
                        : Equals(values[i], other.Values[i])
                )
        );

    public Problem Error(string column, string cause) => Problem.Error(cause, Origin, column);

    /// <summary>A warning if an amount in dollars has a fraction of a cent.</summary>
    public IEnumerable<Problem> WholeCents(string column) =>
        Get<decimal>(column) is var amount && Money.Round(amount).Dollars != amount
            ?
            [
                FractionOfCent.At(
                    Origin,
                    $"{Cell.Display(amount)} has a fraction of a cent, and counts as {Money.Round(amount)}.",
                    column
                ),
            ]
            : [];

    private IEnumerable<int> Indexes(Func<Column, bool> wanted) =>
        Enumerable.Range(0, values.Length).Where(i => wanted(Dataset.Columns[i]));
}
