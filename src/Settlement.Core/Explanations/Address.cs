using NodaTime;
using NodaTime.Text;

namespace Settlement.Core.Explanations;

/// <summary>Which amount of a participant's period is meant. Each key narrows it, and any may be left out.</summary>
internal record Address(string Participant)
{
    public Enum? Line { get; init; }

    public string? Facility { get; init; }

    public Enum? Part { get; init; }

    public string? Outage { get; init; }

    public string? Meter { get; init; }

    public TradingDay? Day { get; init; }

    public TradingInterval? Interval { get; init; }

    /// <summary>The keys that are set, named as their flags are. <see cref="Parse"/> reads them back.</summary>
    public IEnumerable<(string Name, string Value)> Keys =>
        Cells.Skip(1).Where(key => key.Value is not null).Select(key => (key.Name, Cell.Text(key.Value)));

    /// <summary>Whose amount it is, and then every key, set or not.</summary>
    public virtual (string Name, object? Value)[] Cells =>
        [
            ("participant", Participant),
            ("line", Line),
            ("facility", Facility),
            ("part", Part),
            ("outage", Outage),
            ("day", Day),
            ("interval", Interval),
            ("meter", Meter),
        ];

    /// <summary>Caps and rounding apply to a whole period, so anything narrower is shown before them.</summary>
    public bool IsWholePeriod => Day is null && Interval is null;

    /// <param name="key">The value of a key by its name, or null.</param>
    public static Address Parse(StatementForm form, IntervalGrid grid, string participant, Func<string, string?> key)
    {
        return new Address(participant)
        {
            Line = Given("line") is { } line && Loosen(line) != "settlement_amount" ? Choice(line, "line", form.Lines) : null,
            Facility = Given("facility"),
            Part = Given("part") is { } part ? Choice(part, "part", form.Parts) : null,
            Outage = Given("outage"),
            Meter = Given("meter"),
            Day = Given("day") is { } day ? TradingDay.Of(Time(grid, day, "uuuu-MM-dd", "a day, such as 2016-10-11").Date) : null,
            Interval = Given("interval") is { } interval ? IntervalAt(grid, interval) : null,
        };

        string? Given(string name) => key(name)?.Trim() is { Length: > 0 } value ? value : null;
    }

    /// <summary>The intervals of a period that it covers.</summary>
    public IntervalRange Within(IntervalRange period) =>
        this switch
        {
            { Interval: { } interval } => new IntervalRange(interval, interval + 1),
            { Day: { } day } => period.Start.Grid.IntervalsOf(day),
            _ => period,
        };

    /// <summary>An interval of a clock that changes is printed with its offset.</summary>
    private static TradingInterval IntervalAt(IntervalGrid grid, string typed) =>
        grid.FixedOffset is null
        && OffsetDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd HH:mmo<+HH:mm>").Parse(typed)
            is { Success: true, Value: { Year: >= 2000 and < 2100 } time }
        && time.Minute % grid.Minutes == 0
            ? grid.Containing(time.ToInstant())
            : grid.Containing(Time(grid, typed, "uuuu-MM-dd HH:mm", "an interval, such as 2016-10-11 09:00"));

    private static LocalDateTime Time(IntervalGrid grid, string typed, string pattern, string expected) =>
        LocalDateTimePattern.CreateWithInvariantCulture(pattern).Parse(typed)
            is { Success: true, Value: { Year: >= 2000 and < 2100 } time }
        && time.Minute % grid.Minutes == 0
            ? time
            : throw new RefusedException($"{typed} is not {expected}.");

    private static Enum Choice(string typed, string noun, IReadOnlyList<Enum> known)
    {
        var choices = known.ToDictionary(Keyword.Of);
        if (choices.TryGetValue(Loosen(typed), out var chosen))
        {
            return chosen;
        }

        throw new RefusedException(
            $"There is no {noun} {typed}.{Spelling.Suggest(Loosen(typed), choices.Keys)} The {noun}s "
                + $"are {string.Join(", ", choices.Keys)}."
        );
    }

    private static string Loosen(string typed) => typed.Replace(' ', '_').Replace('-', '_').ToLowerInvariant();
}
