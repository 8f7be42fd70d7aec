namespace Settlement.Wem.Reconciling;

/// <summary>
/// Sets a participant's own outages and metering against the operator's, over the month and the windows that reach back from it.
/// </summary>
internal sealed class OwnRows(Workings workings, OwnFiles own, Facts operators)
{
    private const int FewestForPattern = 4;

    private readonly MarketMonth market = workings.Month;
    private readonly bool hasOutages = own.Given.Contains(WemDatasets.Outages);
    private int compared;

    public RowComparison Compare()
    {
        var rows = new List<DifferingRow>();
        var theirs = own.Facts[WemDatasets.Outages].ToLookup(row => row.Text("facility"));
        var ours = (hasOutages ? operators[WemDatasets.Outages] : []).ToLookup(row => row.Text("facility"));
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
            IntervalRange Window(int lookBack) =>
                market.Intervals.ReachingBack(Math.Min(lookBack, market.Intervals.Start - since));

            if (hasOutages && (own.IsNamed || theirs.Contains(facility.Code)))
            {
                rows.AddRange(
                    Outages(
                        owner,
                        facility.Code,
                        ours[facility.Code],
                        theirs[facility.Code],
                        Window(workings.Rules.OutageLookBack)
                    )
                );
            }

            if (own.Facts.MetersOf(WemDatasets.Metering).TryGetValue(facility.Code, out var meter))
            {
                rows.AddRange(Readings(owner, facility, meter, Window(workings.Rules.MeteringLookBack)));
            }
        }

        return new RowComparison(compared, rows);
    }

    private IEnumerable<DifferingRow> Outages(
        string owner,
        string facility,
        IEnumerable<Row> ours,
        IEnumerable<Row> theirs,
        IntervalRange window
    )
    {
        // A file that goes no further back than the month says nothing about the outages before it.
        var listed = theirs.Where(row => row.Intervals.Overlaps(window)).ToList();
        var start = listed
            .Where(row => !row.Intervals.Overlaps(market.Intervals))
            .Select(row => row.Intervals.Start)
            .Append(market.Intervals.Start)
            .Min();
        var covered = window.Within(market.Intervals with { Start = start });
        compared += listed.Count;
        return OutageDifferences.Between(
            owner,
            facility,
            [.. ours.Where(row => row.Intervals.Overlaps(covered))],
            listed,
            window
        );
    }

    private List<DifferingRow> Readings(string owner, Facility facility, Meter meter, IntervalRange window)
    {
        var rows = new List<DifferingRow>();
        var (ours, theirs) = (facility.Meter.Over(window), meter.Over(window));
        compared += theirs.Count(reading => !reading.IsMissing);
        foreach (var i in Enumerable.Range(0, window.Count).Where(i => !theirs[i].IsMissing && theirs[i] != ours[i]))
        {
            var interval = window.Start + i;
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
