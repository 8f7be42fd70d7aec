namespace Settlement.Wem.Reconciling;

/// <summary>Sets a participant's own readings against the operator's.</summary>
internal sealed class ReadingDifferences(Problems problems)
{
    private const int FewestForPattern = 4;

    /// <summary>How many of the participant's readings have been looked at.</summary>
    public int Compared { get; private set; }

    /// <param name="operators">The operator's readings of the facility.</param>
    /// <param name="meter">The participant's.</param>
    public List<DifferingRow> Between(string owner, string facility, Meter operators, Meter meter, IntervalRange window)
    {
        var rows = new List<DifferingRow>();
        var (ours, theirs) = (operators.Over(window), meter.Over(window));
        Compared += theirs.Count(reading => !reading.IsMissing);
        foreach (var i in Enumerable.Range(0, window.Count).Where(i => !theirs[i].IsMissing && theirs[i] != ours[i]))
        {
            var interval = window.Start + i;
            rows.Add(
                new DifferingRow(
                    WemDatasets.Metering,
                    owner,
                    facility,
                    interval,
                    ours[i].IsMissing ? null : ours[i].ToString(),
                    operators.OriginOf(interval),
                    theirs[i].ToString(),
                    meter.OriginOf(interval),
                    facts =>
                    {
                        var held = facts.MeterOf(WemDatasets.Metering, facility);
                        var day = held.On(interval.Day)?.Copy() ?? new MeterDay(WemTime.Grid, interval.Day);
                        day.Readings[interval.IndexInDay] = theirs[i];
                        held.Put(day);
                    }
                )
            );
        }

        if (rows.Count >= FewestForPattern)
        {
            WarnOfPattern(facility, ours, theirs, rows[0].YourOrigin is { } origin ? new Origin(origin.Source) : null);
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
            problems.Warn($"every reading of {facility} is twice the operator's, so it seems to be MW where MWh is due.", file);
        }
        else if (both.TrueForAll(i => theirs[i] == ours[i - 1]))
        {
            problems.Warn(
                $"every reading of {facility} is the operator's of the interval before.",
                file,
                remedy: new Remedy.DeclareIntervalEnding()
            );
        }
    }
}
