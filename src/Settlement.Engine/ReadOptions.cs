namespace Settlement.Engine;

/// <summary>The order of day and month in a date such as 4/10/2016.</summary>
public enum DateOrder
{
    /// <summary>Each file's own dates decide. If none does, the day is taken to be first, with a warning.</summary>
    FromFile = 0,

    /// <summary>4/10/2016 is 4 October.</summary>
    DayFirst = 1,

    /// <summary>4/10/2016 is 10 April.</summary>
    MonthFirst = 2,
}

/// <summary>The decimal mark in numbers such as 1,234 and 1.234.</summary>
public enum DecimalMark
{
    /// <summary>Each file's own numbers decide. If none does, a doubtful number is refused or warned of.</summary>
    FromFile = 0,

    /// <summary>1,234 is over a thousand, and 1.234 is under two.</summary>
    Point = 1,

    /// <summary>1.234 is over a thousand, and 1,234 is under two.</summary>
    Comma = 2,
}

/// <summary>
/// What the caller knows about files that could be read two ways. A message that names a flag of the command line means the
/// property that cites it.
/// </summary>
/// <remarks>This type is immutable and safe to share between threads.</remarks>
public sealed class ReadOptions
{
    /// <summary>The order of dates, where no date in a file shows it. It is <c>--dates</c> on the command line.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not one of those named.</exception>
    public DateOrder Dates
    {
        get;
        init => field = Named(value);
    }

    /// <summary>The decimal mark, where no number in a file shows it. It is <c>--decimal</c> on the command line.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not one of those named.</exception>
    public DecimalMark Decimals
    {
        get;
        init => field = Named(value);
    }

    /// <summary>
    /// Whether metering is stamped with the end of its interval, not the start. It is <c>--interval-ending</c> on the command
    /// line.
    /// </summary>
    public bool IntervalEnding { get; init; }

    /// <summary>
    /// The path of a file of <c>alias,code</c> that maps renamed facilities, or null for none. It is <c>--aliases</c> on the
    /// command line.
    /// </summary>
    public string? AliasesPath { get; init; }

    internal Application.Importing.ReadOptions ForReader() =>
        new(
            Dates switch
            {
                DateOrder.DayFirst => Application.Importing.DateOrder.DayFirst,
                DateOrder.MonthFirst => Application.Importing.DateOrder.MonthFirst,
                _ => null,
            },
            Decimals switch
            {
                DecimalMark.Point => Application.Importing.DecimalMark.Point,
                DecimalMark.Comma => Application.Importing.DecimalMark.Comma,
                _ => null,
            },
            IntervalEnding,
            AliasesPath
        );

    private static T Named<T>(T value)
        where T : struct, Enum =>
        Enum.IsDefined(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, $"There is no such {typeof(T).Name}.");
}
