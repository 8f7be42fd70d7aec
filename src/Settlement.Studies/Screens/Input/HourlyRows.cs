using System.Runtime.InteropServices;
using Settlement.Studies.Screens.Energy;

namespace Settlement.Studies.Screens.Input;

/// <summary>Puts the packed datasets, which are nearly all of the input, into a market.</summary>
/// <param name="offerCaps">The offer cap of each day of the timeline.</param>
internal sealed class HourlyRows(ScreenInput input, EnergyMarket market, IReadOnlyList<decimal> offerCaps)
{
    private readonly Dictionary<string, ResourceRecord> records = market.Resources.ToDictionary(record => record.Id);
    private readonly List<Source> sources = [];

    private delegate void RowVisitor(in HourlyRow row);

    public void AddOffers()
    {
        // Counting first lets each list be its final size, as growing them would double the peak of memory.
        var counts = new int[market.Resources.Count];
        ForEach(ScreenDatasets.Offers, (in row) => counts[row.Resource.Index]++);
        var blocks = Array.ConvertAll(counts, count => new List<OfferRow>(count));
        ForEach(ScreenDatasets.Offers, (in row) =>
            blocks[row.Resource.Index].Add(new OfferRow(row.Hour, row.Place, row.Cells[2], row.Cells[3], row.Cells[4]))
        );
        var isWhole = input.IsWhole(ScreenDatasets.Offers);
        foreach (var record in market.Resources)
        {
            AddOffers(record, blocks[record.Index], isWhole);
            blocks[record.Index] = [];
        }
    }

    public void AddSchedules()
    {
        var places = new Place[]?[market.Resources.Count, 2];
        ForEach(ScreenDatasets.Schedules, (in row) =>
        {
            ref var first = ref (places[row.Resource.Index, (int)row.Timeframe] ??= new Place[market.Timeline.HourCount])[
                row.Hour
            ];
            var mw = new Megawatts(row.Cells[3]);
            if (first == default)
            {
                first = row.Place;
                row.Resource.Schedule(row.Timeframe, row.Hour, mw);
            }
            else if (row.Resource.Scheduled(row.Timeframe, row.Hour) != mw.Value)
            {
                input.Problems.Add(
                    ScreenInput.Conflict(
                        mw,
                        OriginOf(row.Place),
                        row.Resource.Scheduled(row.Timeframe, row.Hour),
                        OriginOf(first),
                        "mw"
                    )
                );
            }
        });
    }

    public void AddPrices()
    {
        var hours =
            new Dictionary<(Timeframe Timeframe, int Hour), SortedList<int, (decimal Demand, decimal Price, Place Place)>>();
        ForEach(ScreenDatasets.Prices, (in row) =>
        {
            var (interval, demand, price) = (
                Megawatts.Unscale(row.Cells[2]),
                Megawatts.Unscale(row.Cells[3]),
                Megawatts.Unscale(row.Cells[4])
            );
            var intervals = hours.GetValueOrDefault((row.Timeframe, row.Hour)) ?? (hours[(row.Timeframe, row.Hour)] = []);
            CheckPrice(price, row.Hour, row.Place);
            if (interval is < 1 or > HourPrices.IntervalCount || !decimal.IsInteger(interval))
            {
                input.Problems.Error(
                    $"{Cell.Display(interval)} is not an interval from 1 to {HourPrices.IntervalCount}.",
                    OriginOf(row.Place),
                    "interval"
                );
            }
            else if (
                !intervals.TryAdd((int)interval, (demand, price, row.Place))
                && intervals[(int)interval] is var first
                && (first.Demand, first.Price) != (demand, price)
            )
            {
                input.Problems.Add(
                    first.Price != price
                        ? ScreenInput.Conflict(price, OriginOf(row.Place), first.Price, OriginOf(first.Place), "price")
                        : ScreenInput.Conflict(demand, OriginOf(row.Place), first.Demand, OriginOf(first.Place), "demand_mw")
                );
            }
        });
        foreach (var ((timeframe, hour), intervals) in hours.Where(hour => hour.Value.Count > 0))
        {
            if (intervals.Count == HourPrices.IntervalCount || intervals.Keys is [1])
            {
                market[timeframe, hour] = new HourPrices(
                    [.. intervals.Values.Select(row => row.Price)],
                    [.. intervals.Values.Select(row => row.Demand)]
                );
            }
            else
            {
                input.Problems.Warn(
                    $"this hour has {intervals.Count} of its {HourPrices.IntervalCount} intervals, so its price counts "
                        + "as missing.",
                    OriginOf(intervals.Values[0].Place)
                );
            }
        }
    }

    /// <param name="isWhole">
    /// This is false if a row was refused. The gap that it leaves is then not reported as a second fault.
    /// </param>
    private void AddOffers(ResourceRecord record, List<OfferRow> blocks, bool isWhole)
    {
        blocks.Sort();
        record.Offers.Reserve(blocks.Count);
        var steps = new List<OfferStep>();
        for (var i = 0; i < blocks.Count; i++)
        {
            var (block, before) = (blocks[i], i > 0 && blocks[i - 1].Hour == blocks[i].Hour ? blocks[i - 1] : (OfferRow?)null);
            if (before is not { } same || block with { Place = same.Place } != same)
            {
                CheckBlock(record, block, before, isWhole);
                steps.Add(new OfferStep(block.To, block.Price));
            }

            if (i + 1 == blocks.Count || blocks[i + 1].Hour != block.Hour)
            {
                record.Offers.Set(block.Hour, CollectionsMarshal.AsSpan(steps));
                steps.Clear();
            }
        }
    }

    private void CheckBlock(ResourceRecord record, OfferRow block, OfferRow? before, bool isWhole)
    {
        CheckPrice(Megawatts.Unscale(block.Price), block.Hour, block.Place);
        var (column, fault) = (block, before) switch
        {
            _ when block.To <= block.From => ("to_mw", $"{Shown(block.To)} is not above from_mw, {Shown(block.From)}."),
            ({ From: > 0 }, null) when isWhole => (
                "from_mw",
                $"{record.Id} has a gap: its first block of the hour starts at {Shown(block.From)}, not 0."
            ),
            (_, { } last) when block.From < last.To => (
                "from_mw",
                $"this block of {record.Id} starts at {Shown(block.From)}, and overlaps the one to {Shown(last.To)} at "
                    + $"{OriginOf(last.Place)}."
            ),
            (_, { } last) when block.From > last.To && isWhole => (
                "from_mw",
                $"{record.Id} has a gap: this block starts at {Shown(block.From)}, but the one at {OriginOf(last.Place)} "
                    + $"ends at {Shown(last.To)}."
            ),
            (_, { } last) when block.Price < last.Price && !record.Resource.IsBid => (
                "price",
                $"{Shown(block.Price)} is less than {Shown(last.Price)} at {OriginOf(last.Place)}. "
                    + "A supply price cannot fall as MW rises."
            ),
            _ => ("", null),
        };
        if (fault is not null)
        {
            input.Problems.Error(fault, OriginOf(block.Place), column);
        }

        static string Shown(long millionths) => Cell.Display(Megawatts.Unscale(millionths));
    }

    private void CheckPrice(decimal price, int hour, Place place)
    {
        var cap = offerCaps[market.Timeline.DayOf(hour)];
        if (price > cap || price < -ScreenRules.Highest)
        {
            var limit =
                price > cap
                    ? $"above the offer cap of {Cell.Display(cap)}"
                    : $"below the limit of {Cell.Display(-ScreenRules.Highest)}";
            input.Problems.Error($"{Cell.Display(price)} is {limit}.", OriginOf(place), "price");
        }
    }

    private Origin OriginOf(Place place) => new(sources[place.Source], place.Line);

    /// <summary>
    /// Gives each row whose hour and resource are known. Each different time and code is looked up once, at its first row.
    /// </summary>
    private void ForEach(Dataset dataset, RowVisitor visit)
    {
        var names = dataset.Columns.Select(column => column.Name).ToList();
        var (hourAt, resourceAt, timeframeAt) = (
            names.IndexOf(ScreenInput.HourColumn),
            names.IndexOf(ScreenInput.ResourceColumn),
            names.IndexOf("run")
        );
        var lookUpHour = (object time, Origin origin) => input.Hour(input.InstantOf((Timestamp)time), origin);
        var lookUpResource = (object typed, Origin origin) =>
            input.Code(ScreenInput.ResourceColumn, (string)typed, origin) is { } id ? records.GetValueOrDefault(id) : null;
        foreach (var table in input.Tables(dataset))
        {
            var (packed, source) = (
                table.Packed ?? throw new ArgumentException($"{dataset} is not packed.", nameof(dataset)),
                sources.Count
            );
            var (hours, resources) = (new List<int?>(), new List<ResourceRecord?>());
            sources.Add(table.Source);
            packed.ForEach(
                (cells, line) =>
                {
                    var hour = Recall(hours, packed, hourAt, cells, line, lookUpHour);
                    var resource = resourceAt < 0 ? null : Recall(resources, packed, resourceAt, cells, line, lookUpResource);
                    if (hour is not null && (resource is not null || resourceAt < 0))
                    {
                        visit(
                            new HourlyRow(
                                hour.Value,
                                resource,
                                timeframeAt < 0 ? default : (Timeframe)packed.Values(timeframeAt)[(int)cells[timeframeAt]],
                                new Place(source, line),
                                cells
                            )
                        );
                    }
                }
            );
        }
    }

    // Values are numbered in the order in which they first appear, and one from a faulty row may be skipped.
    private T Recall<T>(
        List<T> known,
        PackedRows packed,
        int column,
        ReadOnlySpan<long> cells,
        int line,
        Func<object, Origin, T> lookUp
    )
    {
        while (known.Count <= cells[column])
        {
            known.Add(lookUp(packed.Values(column)[known.Count], new Origin(sources[^1], line)));
        }

        return known[(int)cells[column]];
    }

    /// <summary>Where a row is, in eight bytes.</summary>
    private readonly record struct Place(int Source, int Line);

    private readonly record struct OfferRow(int Hour, Place Place, long From, long To, long Price) : IComparable<OfferRow>
    {
        public int CompareTo(OfferRow other) =>
            Hour != other.Hour
                ? Hour.CompareTo(other.Hour)
                : (From, Place.Source, Place.Line).CompareTo((other.From, other.Place.Source, other.Place.Line));
    }

    /// <param name="cells">They are in the order of the dataset's columns.</param>
    private readonly ref struct HourlyRow(
        int hour,
        ResourceRecord? resource,
        Timeframe timeframe,
        Place place,
        ReadOnlySpan<long> cells
    )
    {
        public int Hour => hour;

        public ResourceRecord Resource => resource ?? throw new InvalidOperationException("This dataset names no resource.");

        public Timeframe Timeframe => timeframe;

        public Place Place => place;

        public ReadOnlySpan<long> Cells { get; } = cells;
    }
}
