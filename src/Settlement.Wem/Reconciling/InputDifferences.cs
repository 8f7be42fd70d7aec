using MediatR;

namespace Settlement.Wem.Reconciling;

/// <summary>Rows that differ, and what the statement of the facility's owner would gain if its own were right.</summary>
internal sealed record InputDifference(string Description, IReadOnlyList<DifferingRow> Rows, Statement Worth);

/// <summary>
/// Sets a participant's own outages and metering against the operator's, over the month and the windows that reach back from it.
/// </summary>
/// <param name="allOutages">
/// Whether the file is taken to list the outages of every facility of the participant, or only of those that it names.
/// </param>
internal sealed class InputDifferences(SettledPeriod month, OwnFiles own, bool allOutages)
{
    /// <summary>
    /// Each step is a settlement, so beyond this many the rows are valued a day at a time, and then a facility at a time.
    /// </summary>
    private const int MostSteps = 24;

    private const int FewestForPattern = 4;

    private readonly MarketMonth market = month.Workings.Month;
    private readonly Facts operators = month.Basis.Settlement.Input.Facts;

    /// <summary>How many of the participant's rows were looked at.</summary>
    public int Compared { get; private set; }

    /// <summary>The settlement on the participant's rows, once they have been valued; null if none differs.</summary>
    public SettlePeriods? Adopted { get; private set; }

    public async Task<List<InputDifference>> Value(ISender sender, CancellationToken cancellationToken)
    {
        var steps = Steps(Rows());
        var facts = steps.Count == 0 ? operators : operators.Copy();
        var attribution = new Attribution(sender, month.Basis.Settlement, month.Workings.Result);
        var differences = new List<InputDifference>();
        foreach (var rows in steps)
        {
            rows.ForEach(row => row.Adopt(facts));
            var (first, valued) = (rows[0], attribution.Causes.Count);
            var description =
                rows.Count == 1
                    ? first.ToString()
                    : $"{first.Facility}, {Cell.Count(rows.Count, "row")} of {first.Dataset} from {first.Start} to "
                        + $"{rows[^1].Start}";
            await attribution.Step(
                description,
                null,
                settlement => Adopted = settlement with { Input = LoadedMarket.Trusted(facts) },
                cancellationToken
            );
            if (attribution.Causes.Count == valued)
            {
                throw new RefusedException($"{market.Month} cannot be settled with your {description}.", first.YourOrigin);
            }

            differences.Add(
                new InputDifference(description, rows, Statement.Of(first.Participant, attribution.Causes[^1].Effects))
            );
        }

        return [.. differences.OrderByDescending(difference => difference.Worth.SettlementAmount.Size)];
    }

    private static List<List<DifferingRow>> Steps(List<DifferingRow> rows)
    {
        var steps = new List<List<DifferingRow>>();
        foreach (var dataset in rows.OrderBy(row => row.Start).GroupBy(row => row.Dataset))
        {
            var byDay = dataset.GroupBy(row => (row.Facility, row.Start.Day)).Select(day => day.ToList()).ToList();
            steps.AddRange(
                dataset.Count() <= MostSteps ? dataset.Select(row => new List<DifferingRow> { row })
                : byDay.Count <= MostSteps ? byDay
                : dataset.GroupBy(row => row.Facility).Select(facility => facility.ToList())
            );
        }

        return steps;
    }

    private List<DifferingRow> Rows()
    {
        var rows = new List<DifferingRow>();
        var theirs = own.Facts[WemDatasets.Outages].ToLookup(row => row.Text("facility"));
        var ours = (own.HasOutages ? operators[WemDatasets.Outages] : []).ToLookup(row => row.Text("facility"));
        foreach (var facility in market.Market.Facilities)
        {
            if (facility.RegistrationIn(market.Days)?.Participant is not { } owner || owner != (own.Participant ?? owner))
            {
                continue;
            }

            // Before a facility changed hands, its rows were another participant's.
            var since = facility
                .Registrations.Where(row => row.Participant != owner && row.Days.Last < market.Days.First)
                .Select(row => row.Days.Intervals.End)
                .DefaultIfEmpty()
                .Max();
            IntervalRange Reach(int lookBack) =>
                market.Intervals.ReachingBack(Math.Min(lookBack, market.Intervals.Start - since));

            if (own.HasOutages && (allOutages || theirs.Contains(facility.Code)))
            {
                rows.AddRange(
                    Outages(
                        owner,
                        facility.Code,
                        ours[facility.Code],
                        theirs[facility.Code],
                        Reach(month.Workings.Rules.OutageLookBack)
                    )
                );
            }

            if (own.Facts.MetersOf(WemDatasets.Metering).TryGetValue(facility.Code, out var meter))
            {
                rows.AddRange(Readings(owner, facility, meter, Reach(month.Workings.Rules.MeteringLookBack)));
            }
        }

        return rows;
    }

    private IEnumerable<DifferingRow> Outages(
        string owner,
        string facility,
        IEnumerable<Row> ours,
        IEnumerable<Row> theirs,
        IntervalRange reach
    )
    {
        // A file that goes no further back than the month says nothing about the outages before it.
        var listed = theirs.Where(row => row.Intervals.Overlaps(reach)).ToList();
        var start = listed
            .Where(row => !row.Intervals.Overlaps(market.Intervals))
            .Select(row => row.Intervals.Start)
            .Append(market.Intervals.Start)
            .Min();
        var covered = reach.Within(market.Intervals with { Start = start });
        Compared += listed.Count;
        return OutageDifferences.Between(owner, facility, [.. ours.Where(row => row.Intervals.Overlaps(covered))], listed, reach);
    }

    private List<DifferingRow> Readings(string owner, Facility facility, Meter meter, IntervalRange reach)
    {
        var rows = new List<DifferingRow>();
        var (ours, theirs) = (facility.Meter.Over(reach), meter.Over(reach));
        Compared += theirs.Count(reading => !reading.IsMissing);
        foreach (var i in Enumerable.Range(0, reach.Count).Where(i => !theirs[i].IsMissing && theirs[i] != ours[i]))
        {
            var interval = reach.Start + i;
            rows.Add(
                new DifferingRow(
                    WemDatasets.Metering,
                    owner,
                    facility.Code,
                    interval,
                    ours[i].IsMissing ? null : ours[i].ToString(),
                    facility.Meter.OriginOf(interval),
                    theirs[i].ToString(),
                    meter.OriginOf(interval),
                    facts =>
                    {
                        var held = facts.MeterOf(WemDatasets.Metering, facility.Code);
                        var day = held.On(interval.Day)?.Copy() ?? new MeterDay(WemTime.Grid, interval.Day);
                        day.Readings[interval.IndexInDay] = theirs[i];
                        held.Put(day);
                    }
                )
            );
        }

        if (rows.Count >= FewestForPattern)
        {
            WarnOfPattern(facility.Code, ours, theirs, rows[0].YourOrigin is { } origin ? new Origin(origin.Source) : null);
        }

        return rows;
    }

    /// <summary>Warns of a slip in how a whole file was made, if the readings show one.</summary>
    private void WarnOfPattern(string facility, Reading[] ours, Reading[] theirs, Origin? file)
    {
        var both = Enumerable
            .Range(1, ours.Length - 1)
            .Where(i => !theirs[i].IsMissing && !ours[i].IsMissing && !ours[i - 1].IsMissing)
            .ToList();
        if (both.Count < FewestForPattern)
        {
            return;
        }

        if (both.TrueForAll(i => theirs[i].MegawattHours == ours[i].Power.Value))
        {
            own.Problems.Warn(
                $"every reading of {facility} is twice the operator's, so it seems to be MW where MWh is due.",
                file
            );
        }
        else if (both.TrueForAll(i => theirs[i] == ours[i - 1]))
        {
            own.Problems.Warn(
                $"every reading of {facility} is the operator's of the interval before.",
                file,
                remedy: new Remedy.DeclareIntervalEnding()
            );
        }
    }
}
