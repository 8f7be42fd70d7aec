using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;

namespace Settlement.Files.Cells;

/// <summary>A date and time as it was written, with its offset from UTC if it had one.</summary>
/// <param name="EndsDay">Whether it was written as 24:00 of the day before.</param>
internal sealed record WrittenTime(LocalDateTime Local, Offset? Offset, bool EndsDay = false);

/// <summary>Dates and times as people write them. Month names are English, whatever the machine's locale.</summary>
internal static partial class DateText
{
    private const string Names = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";
    private const string MonthName = $"(?<name>{Names})(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\\.?";
    private const string Year = "(?<year>[0-9]{4}|[0-9]{2})";
    private const string Time =
        @"(?<hour>[0-9]{1,2})(?:[:.](?<minute>[0-9]{2})(?:[:.](?<second>[0-9]{2}(?:[.,][0-9]{1,9})?))?)?"
        + @" ?(?:(?<half>[ap])\.?m\.?)?";
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    // A serial shown to four places is up to 4.32 seconds out.
    private const int SerialSlackSeconds = 5;

    private static readonly LocalDateTime SerialEpoch = new(1899, 12, 30, 0, 0);

    /// <summary>A <see cref="WrittenTime"/>. A bare date is midnight.</summary>
    /// <param name="grid">The grid whose abbreviations may follow the time, if there is one.</param>
    /// <param name="firstOfMonth">Whether the date stands for a month, so that only its first day is possible.</param>
    public static Parsed Parse(
        string text,
        Conventions conventions,
        int serialOffset,
        IntervalGrid? grid,
        bool firstOfMonth = false
    )
    {
        if (Serial().IsMatch(text))
        {
            return NumberText.Invariant(text.Replace(',', '.')).Then<decimal>(serial => FromSerial(serial + serialOffset, text));
        }

        var match = DateAndTime().Match(text);
        var zone = grid?.Abbreviations.FirstOrDefault(each =>
            each.Letters.Equals(match.Groups["zone"].Value, StringComparison.OrdinalIgnoreCase)
        );
        if (!match.Success || (match.Groups["zone"].Success && zone?.Letters is null))
        {
            var advice = firstOfMonth
                ? "month. Write it as 2016-10"
                : "date. Write it as 2016-10-04, or 2016-10-04 09:00 with a time";
            return Parsed.Unreadable($"\"{text}\" is not a {advice}.");
        }

        return DateOf(match, text, conventions, firstOfMonth)
            .Then<LocalDate>(date => SecondsOf(match, text).Then<int>(seconds => Written(date, seconds)));

        Parsed Written(LocalDate date, int seconds)
        {
            var ahead = OffsetOf(match);
            if (Math.Abs(ahead ?? 0) > Offset.MaxValue.Seconds)
            {
                return Parsed.Unreadable($"{text} has an impossible offset from UTC.");
            }

            var offset = ahead is { } found ? Offset.FromSeconds(found) : zone?.Offset;
            return InRange(date.AtMidnight().PlusSeconds(seconds), offset, text, endsDay: seconds == NodaConstants.SecondsPerDay);
        }
    }

    public static Parsed FromSerial(decimal serial, string text)
    {
        if (serial is < 0 or > 100_000)
        {
            return OutOfRange(text);
        }

        var seconds = (long)Math.Round(serial * NodaConstants.SecondsPerDay);
        var nearestMinute = (seconds + 30) / 60 * 60;
        return InRange(
            SerialEpoch.PlusSeconds(Math.Abs(seconds - nearestMinute) <= SerialSlackSeconds ? nearestMinute : seconds),
            null,
            text
        );
    }

    /// <summary>A month written without a day, or null if the text is not of that shape.</summary>
    public static Parsed? Month(string text)
    {
        var match = MonthAlone().Match(text);
        if (!match.Success)
        {
            return null;
        }

        if (MonthOf(match) is < 1 or > TradingMonth.PerYear)
        {
            return Parsed.Unreadable($"{text} is not a month. Write it as 2016-10.");
        }

        return YearOf(match) is < Limits.FirstYear or > Limits.LastYear
            ? OutOfRange(text)
            : new Parsed(TradingMonth.Of(YearOf(match), MonthOf(match)));
    }

    /// <summary>The calendar year that starts a year written as 2016/17, as an <c>int</c>.</summary>
    public static Parsed StartYear(string text, YearKind kind)
    {
        var match = TwoYears().Match(text);
        var (first, second) = (Number(match, "first"), Number(match, "second"));
        if (!match.Success || (second != first + 1 && second != (first + 1) % 100))
        {
            return Parsed.Unreadable($"\"{text}\" is not a {kind.Name}. Write it as {YearKind.Text(kind.Example)}.");
        }

        return first is < Limits.FirstYear - 1 or > Limits.LastYear ? OutOfRange(text) : new Parsed(first);
    }

    /// <summary>A <see cref="ClockTime"/>, written out or as a spreadsheet's fraction of a day.</summary>
    public static Parsed Clock(string text, bool isFraction)
    {
        if (isFraction || DayFraction().IsMatch(text))
        {
            return NumberText
                .Invariant(text.Replace(',', '.'))
                .Then<decimal>(days =>
                    days is >= 0 and <= 1
                        ? new Parsed(new ClockTime((int)Math.Round(days * NodaConstants.MinutesPerDay)))
                        : NotATime(text)
                );
        }

        var match = TimeAlone().Match(text);
        var seconds = match.Success ? SecondsOf(match, text) : NotATime(text);
        return seconds.Then<int>(found => found % 60 == 0 ? new Parsed(new ClockTime(found / 60)) : NotATime(text));
    }

    private static Parsed DateOf(Match match, string text, Conventions conventions, bool firstOfMonth)
    {
        var year = YearOf(match);
        if (year is < Limits.FirstYear - 1 or > Limits.LastYear + 1)
        {
            return OutOfRange(text);
        }

        var (day, month) = (Number(match, "day"), MonthOf(match));
        if (match.Groups["first"].Success)
        {
            var (first, second) = (Number(match, "first"), Number(match, "second_part"));
            if (match.Groups["year"].Length == 2)
            {
                var last = Number(match, "year");
                var couldBeYearFirst =
                    match.Groups["first"].Length == 2
                    && second is >= 1 and <= TradingMonth.PerYear
                    && last >= 1
                    && last <= CalendarSystem.Iso.GetDaysInMonth(Limits.FirstYear + first, second);
                conventions.SeesShortYear(text, first, last, couldBeYearFirst);
            }

            var (dayFirst, monthFirst) = (
                Exists(second, first) && (!firstOfMonth || first == 1),
                Exists(first, second) && (!firstOfMonth || second == 1)
            );
            if (dayFirst != monthFirst)
            {
                var order = dayFirst ? DateOrder.DayFirst : DateOrder.MonthFirst;
                conventions.Proves(order, text);
                if (order != conventions.Dates)
                {
                    return Parsed.Unreadable($"{text} can only be {(dayFirst ? "day" : "month")} first{conventions.OtherDate()}");
                }
            }
            else if (dayFirst && first != second)
            {
                conventions.DoubtsDate(text);
            }

            (day, month) = conventions.Dates == DateOrder.DayFirst ? (first, second) : (second, first);
        }

        return Exists(month, day)
            ? new Parsed(new LocalDate(year, month, day))
            : Parsed.Unreadable($"{text} is not a day on the calendar.");

        bool Exists(int m, int d) =>
            m is >= 1 and <= TradingMonth.PerYear && d >= 1 && d <= CalendarSystem.Iso.GetDaysInMonth(year, m);
    }

    private static Parsed SecondsOf(Match match, string text)
    {
        var (hour, minute, half) = (Number(match, "hour"), Number(match, "minute"), match.Groups["half"]);
        var second = match.Groups["second"].Success
            ? decimal.Parse(match.Groups["second"].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : 0;
        var bareHour = match.Groups["hour"].Success && !match.Groups["minute"].Success && !half.Success;
        if (bareHour || minute >= 60 || second >= 60 || (half.Success && hour > 12))
        {
            return NotATime(text);
        }

        if (half.Success)
        {
            hour = (hour % 12) + (half.Value is "p" or "P" ? 12 : 0);
        }

        var seconds = (((hour * 60) + minute) * 60) + (int)Math.Round(second);
        return seconds <= NodaConstants.SecondsPerDay ? new Parsed(seconds) : NotATime(text);
    }

    private static int? OffsetOf(Match match)
    {
        if (!match.Groups["sign"].Success)
        {
            return match.Groups["utc"].Success ? 0 : null;
        }

        var minutes = (Number(match, "offset_hours") * 60) + Number(match, "offset_minutes");
        return match.Groups["sign"].Value == "+" ? minutes * 60 : minutes * -60;
    }

    private static int YearOf(Match match) => Number(match, "year") + (match.Groups["year"].Length == 2 ? Limits.FirstYear : 0);

    private static int MonthOf(Match match) =>
        match.Groups["name"].Success
            ? (Names.IndexOf(match.Groups["name"].Value, StringComparison.OrdinalIgnoreCase) / 4) + 1
            : Number(match, "month");

    private static int Number(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    private static Parsed InRange(LocalDateTime time, Offset? offset, string text, bool endsDay = false) =>
        time.Year is >= Limits.FirstYear and <= Limits.LastYear
            ? new Parsed(new WrittenTime(time, offset, endsDay))
            : OutOfRange(text);

    private static Parsed OutOfRange(string text) =>
        Parsed.Impossible(
            $"{text} is outside the years {Limits.FirstYear} to {Limits.LastYear}. For a range with no end, leave the cell blank."
        );

    private static Parsed NotATime(string text) =>
        Parsed.Unreadable($"\"{text}\" has no possible time of day. Write the time as 09:00.");

    [GeneratedRegex(
        @"^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?(?:"
            + @"(?<year>[0-9]{4})[-/.](?<month>[0-9]{1,2})[-/.](?<day>[0-9]{1,2})"
            + "|(?<year>[0-9]{4})(?<month>[0-9]{2})(?<day>[0-9]{2})"
            + $@"|(?<first>[0-9]{{1,2}})[-/.](?<second_part>[0-9]{{1,2}})[-/.]{Year}"
            + $@"|(?<day>[0-9]{{1,2}})(?:st|nd|rd|th)?[-/ ]?{MonthName},?[-/ ]?{Year}"
            + $"|{MonthName} (?<day>[0-9]{{1,2}})(?:st|nd|rd|th)?,? {Year}"
            + $@"|(?<year>[0-9]{{4}})[-/ ]{MonthName}[-/ ](?<day>[0-9]{{1,2}})"
            + $@")(?:(?:T|,? {{1,3}}){Time} ?(?:(?<utc>Z|UTC|GMT)|(?<zone>[a-z]{{3,4}}))?"
            + $@"(?:(?<sign>[-+\u2212])(?<offset_hours>[0-9]{{1,2}})(?::?(?<offset_minutes>[0-5][0-9]))?)?)?$",
        Options
    )]
    private static partial Regex DateAndTime();

    [GeneratedRegex(
        $@"^(?:(?<year>[0-9]{{4}})[-/](?<month>[0-9]{{1,2}})|(?<year>[0-9]{{4}})\.?(?<month>[0-9]{{2}})"
            + $"|(?<month>[0-9]{{1,2}})[-/.](?<year>[0-9]{{4}})|{MonthName}[-/ ]?{Year}|(?<year>[0-9]{{4}})[-/ ]{MonthName})$",
        Options
    )]
    private static partial Regex MonthAlone();

    [GeneratedRegex($"^{Time}$", Options)]
    private static partial Regex TimeAlone();

    [GeneratedRegex(@"^(?<first>[0-9]{4}) ?[-/_ \u2013] ?(?<second>[0-9]{4}|[0-9]{2})$", Options)]
    private static partial Regex TwoYears();

    [GeneratedRegex("^[0-9]{5}(?:[.,][0-9]{1,20})?$")]
    private static partial Regex Serial();

    // 0.30 is left out: it could be half past midnight.
    [GeneratedRegex("^0[.,](?:[0-9]|[27]5|[0-9]{3,20})$")]
    private static partial Regex DayFraction();
}
