using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;
using Settlement.Files.Cells;

namespace Settlement.Files.Layouts;

/// <summary>Words in a header, a title or a cell that put times on another clock than the market's.</summary>
/// <param name="Offset">Null unless the words give one offset all year. People write AEST or EST in summer too.</param>
internal sealed partial record StatedZone(string Words, Offset? Offset)
{
    private const RegexOptions Options = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;

    /// <summary>The first other clock that the text names. It has no offset if the text names a second clock too.</summary>
    public static StatedZone? In(string text, IntervalGrid? grid)
    {
        var named = Zones()
            .Matches(text)
            .Select(match => new StatedZone(match.Value.Trim('(', ')', '[', ']', ' '), OffsetOf(match)))
            .ToList();

        // An offset in figures settles a name beside it, as in "local time (UTC+8)", unless one was converted to the other.
        var exact = named.FindAll(zone => zone.Offset is not null && zone.Words.Any(char.IsAsciiDigit));
        named =
            exact.Count == 1 && named.Count(zone => zone.Offset is not null) == 1 && !Conversion().IsMatch(text) ? exact : named;
        var other = named.Find(zone => !zone.IsOwn(grid));
        return other is not null && named.Exists(zone => zone.Offset != other.Offset) ? other with { Offset = null } : other;
    }

    /// <summary>Whether the text names the market's own clock, and no other.</summary>
    public static bool NamesOwn(string text, IntervalGrid? grid) =>
        In(text, grid) is null && (Zones().IsMatch(text) || new StatedZone(text, null).IsOwn(grid));

    /// <summary>
    /// In prose, a zone is obeyed only if it is plainly said to be that of the times. One after a time of day is that time's own.
    /// </summary>
    public static StatedZone? InProse(string text, IntervalGrid? grid)
    {
        text = StampedTime().Replace(text, "");
        if (In(text, grid) is not { } zone)
        {
            return null;
        }

        return Introduction().IsMatch(text[..text.IndexOf(zone.Words, StringComparison.Ordinal)])
            ? zone
            : zone with
            {
                Offset = null,
            };
    }

    public string Fault(IntervalGrid? grid) =>
        $"gives a time zone other than {grid?.FullClockName ?? "the market's"}, and \"{Words}\" does not settle the offset. "
        + "Put the offset in each time, or in the heading, as in (UTC+10).";

    private bool IsOwn(IntervalGrid? grid)
    {
        if (Offset is not null)
        {
            return Offset == grid?.FixedOffset;
        }

        // On a clock with daylight saving, a name for one of its two offsets is wrong for part of the year.
        var name = CellParser.Fold(Words);
        return name == "markettime"
            || (
                grid is not null
                && grid.Abbreviations.Where(each => each.Offset == grid.FixedOffset)
                    .Select(each => each.Letters)
                    .Concat(grid.OtherClockNames)
                    .Select(CellParser.Fold)
                    .Any(own => name == own || name == own + "time")
            );
    }

    private static Offset? OffsetOf(Match match)
    {
        if (!match.Groups["sign"].Success)
        {
            int? hours = match.Groups["utc"].Success ? 0 : null;
            return (match.Groups["nem"].Success ? 10 : hours) is { } whole ? NodaTime.Offset.FromHours(whole) : null;
        }

        var minutes = (Number("hours") * NodaConstants.MinutesPerHour) + Number("minutes");
        var seconds = minutes * NodaConstants.SecondsPerMinute * (match.Groups["sign"].Value == "+" ? 1 : -1);
        return match.Groups["odd"].Success || Math.Abs(seconds) > NodaTime.Offset.MaxValue.Seconds
            ? null
            : NodaTime.Offset.FromSeconds(seconds);

        int Number(string group) =>
            match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    [GeneratedRegex(
        @"(?:\b(?:utc|gmt) ?|^[(\[]?(?=[-+][0-9:]+[)\]]?$))(?<sign>[-+\u2212\u2013]) ?"
            + @"(?<hours>[0-9]{1,2}?)(?::?(?<minutes>[0-5][0-9]))?(?<odd>[.,][0-9]+)?(?![0-9])"
            + @"|\b(?:utc|gmt) ?[0-9]+|(?<utc>\b(?:utc|gmt|zulu)\b|^[(\[]?z[)\]]?$)|(?<nem>\bnem[ -]time\b|^[(\[]?nem[)\]]?$)"
            + @"|(?-i:\b(?:[ECMPW][SDP]T|BST|CES?T|IST|JST|SGT|HKT|DST)\b)|^[(\[]?(?:[ecmpw][sdp]t|cet|local)[)\]]?$"
            + @"|\b(?:a[ecw][sd]?t|nz[sd]t)\b"
            + @"|\b(?:australia|america|asia|europe|pacific)/[a-z_]+"
            + @"|\b(?:(?:eastern|central|western|mountain|pacific)(?: (?:standard|daylight|summer|prevailing))?|market|local"
            + @"|daylight(?: savings?)?|summer|sydney|melbourne|brisbane|adelaide|canberra|hobart|darwin|perth"
            + @"|nsw|qld|vic|sa|wa|nz"
            + @"|queensland|singapore|london|uk|new york|chicago|toronto)[ -]time\b"
            + @"|^[(\[]?(?:eastern|central|pacific|sydney|melbourne|brisbane|adelaide)[)\]]$",
        Options
    )]
    private static partial Regex Zones();

    [GeneratedRegex(@"\b(?:convert|from\b|to\b|not\b)", Options)]
    private static partial Regex Conversion();

    [GeneratedRegex(
        @"(?<![-+0-9:])[0-9]{1,2}:[0-9]{2}(?::[0-9.]+)? ?(?:[ap]m)? ?\(?(?:[a-z]+ time|[a-z]{3,4}\b(?: ?[-+][0-9:]+)?)",
        Options
    )]
    private static partial Regex StampedTime();

    [GeneratedRegex(
        @"(?:^[\W_]*|\b(?:times|timestamps|intervals|time ?zone|tz)(?: (?:are|is|shown|given|stated|in))*\W*|^[\w\s#]*\()$",
        Options
    )]
    private static partial Regex Introduction();
}
