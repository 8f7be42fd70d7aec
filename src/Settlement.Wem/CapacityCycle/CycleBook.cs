namespace Settlement.Wem.CapacityCycle;

/// <summary>What the cycle's commands know: the market's standing data and, in a ledger, the cycle's own records.</summary>
/// <param name="ledger">Null when the data came from files.</param>
internal sealed class CycleBook(
    MarketInput input,
    Rulebook rulebook,
    IRulebooks rulebooks,
    TradingDay today,
    ILedger? ledger,
    long head
)
{
    public CapacityMarket Market => ((WemInput)input).Data;

    public Rulebook Rulebook => rulebook;

    public TradingDay Today => today;

    public Problems Warnings => input.Problems;

    /// <summary>The number that the next entry will have.</summary>
    public long NextEntry => head + 1;

    public bool IsLedger => ledger is not null;

    private ILedger Store => ledger ?? throw new InvalidOperationException("Only a ledger keeps records.");

    public IEnumerable<LedgerEntry> Entries(string kind, string? subject = null) =>
        ledger is null || head == 0 ? [] : ledger.Entries(kind, subject).Where(entry => entry.Sequence <= head);

    /// <param name="year">Null for every year.</param>
    public List<BenchmarkRecord> BenchmarkSteps(CapacityYear? year = null) =>
        [.. Entries(CycleEntries.Benchmark, year?.ToString()).Select(BenchmarkRecord.Of)];

    public SecurityRegister Security() => new(Entries(CycleEntries.Security), Entries(CycleEntries.Reversal));

    public List<BenchmarkInForce> BenchmarksInForce() =>
        BenchmarkInForce.OfEveryYear(Market.Cycles, BenchmarkSteps(), [.. Entries(CycleEntries.Auction)]);

    /// <summary>Clause 4.16.8: only a value in force prices a cycle.</summary>
    public BenchmarkInForce Benchmark(CapacityYear year) =>
        BenchmarksInForce().Find(value => value.Year == year) switch
        {
            null => throw new RefusedException(
                $"No benchmark price is in force for {year} (clause 4.16.8). "
                    + "Take one through \"cycle benchmark\", or import its row of cycles."
            ),
            { From: { } from } when from > today => throw new RefusedException(
                $"The benchmark price of {year} is not in force until {from} (clause 4.16.8)."
            ),
            var value => value,
        };

    public Facility Facility(string typed) =>
        FindFacility(typed)
        ?? throw new RefusedException(
            $"{typed} is not in facilities.{Spelling.Suggest(typed, Market.Facilities.Select(facility => facility.Code))}"
        );

    public Facility? FindFacility(string typed) =>
        Market.Facilities.FirstOrDefault(facility => facility.Code.Equals(typed, StringComparison.OrdinalIgnoreCase));

    /// <summary>Stores a record that states no fact.</summary>
    public Recorded Append(Actor actor, NewEntry entry) => new(Store.Append(head, actor, [entry])[0], []);

    /// <summary>Stores a record together with the facts that it states, which are checked as an import's are.</summary>
    /// <param name="rows">The record, and at most one row of each other dataset.</param>
    /// <param name="bearsOn">
    /// The days whose settlement they can change.
    /// </param>
    /// <param name="dryRun">Checks, and stores nothing.</param>
    public Recorded Append(Actor actor, NewEntry entry, IReadOnlyList<Row> rows, DayRange bearsOn, bool dryRun = false)
    {
        var (changes, warnings) = Checked(rows);
        var touched =
            head == 0 || changes.Count == 0
                ? []
                : Store
                    .Publications()
                    .Select(version => version.Period.Month)
                    .Distinct()
                    .Where(month => month.Days.Overlaps(bearsOn))
                    .Order()
                    .ToList();

        // A row that changes nothing is stated again, so that it can be traced to this record.
        entry = entry with
        {
            Rows = [.. rows.Select(row => changes.Find(change => change.Dataset == row.Dataset) ?? new RowChange(row, row))],
        };
        var reached = head == 0 ? StaleAdoptions.None : StaleAdoptions.ReachedBy(changes, Store, rulebooks, head);
        warnings.AddRange(reached.Stale.Select(adoption => StaleAdoptions.Finding(adoption, "this record")));
        return new Recorded(dryRun ? null : Store.Append(head, actor, [reached.NotedIn(entry)])[0], touched)
        {
            Warnings = warnings,
        };
    }

    /// <summary>
    /// The year's row of <c>cycles</c> with another requirement or other credits, and its other columns as they are. There is
    /// none if neither changes. It is an ordinary row, which a later import corrects.
    /// </summary>
    /// <param name="brcp">For a year that has no row yet.</param>
    public Row[] Quantities(CapacityYear year, decimal brcp, Megawatts? requirement, Megawatts? credits, string givenWith)
    {
        var (cycles, origin) = (WemDatasets.Cycles, new Origin(new Source($"quantities given with {givenWith}")));
        var held = input.Facts.Find(cycles.Row(origin, year));
        if (held is null && (requirement is null) != (credits is null))
        {
            throw new RefusedException(
                $"cycles has no row for {year}, so give both the requirement and the credits, or neither."
            );
        }

        var before = cycles.Row(origin, [.. held?.Values ?? [year, brcp]]);
        var after = before
            .With("requirement_mw", requirement ?? before["requirement_mw"])
            .With("credits_assigned_mw", credits ?? before["credits_assigned_mw"]);
        return after.DifferencesFrom(before).Any() ? [after] : [];
    }

    public Facts RowsIn(TradingMonth month) => Store.RowsAt(head, new MonthRange(month, month));

    private (List<RowChange> Changes, Problems Warnings) Checked(IReadOnlyList<Row> rows)
    {
        var tables = rows.Select(row => new InputTable(row.Origin.Source, row.Dataset) { Rows = { row } });
        var batch = new InputBatch([.. tables], [], new Dictionary<string, string>());
        var plan = new ImportPlan(input.Market, batch, head == 0 ? null : ledger, head, withdraw: false, isGuarded: false);
        ImportChecks.Apply(plan, batch, rulebook);
        batch.Problems.RefuseOnError();
        return ([.. plan.Changes.OfType<RowChange>()], [.. batch.Problems.Where(problem => problem.Origin == rows[0].Origin)]);
    }
}

/// <param name="Entry">Null if nothing was stored.</param>
/// <param name="Touched">Published months whose facts it changes.</param>
internal sealed record Recorded(LedgerEntry? Entry, IReadOnlyList<TradingMonth> Touched)
{
    public static Recorded Nothing { get; } = new(null, []);

    /// <summary>What the checks of an import found about the record.</summary>
    public Problems Warnings { get; init; } = [];
}
