namespace Settlement.Files.Cells;

/// <summary>
/// How one table writes dates and numbers. It is decided from the whole table, never row by row: the table is read under an
/// assumption while the evidence is gathered, and read again only if the evidence is against it.
/// </summary>
internal sealed class Conventions(DateOrder dates, DecimalMark decimals, bool isRevised = false)
{
    private const int UsualYearsInFile = 10;

    /// <summary>No date settles whether the day or the month is first.</summary>
    private static readonly FindingKind DateOrderDoubt = new("date-order", Severity.Notice, "Write the dates as 2016-10-04.");

    /// <summary>Dates such as <c>16-10-04</c> could have their year first.</summary>
    private static readonly FindingKind YearFirstDoubt = new(
        "two-digit-year",
        Severity.Serious,
        "Write the years with four digits."
    );

    /// <summary>No number rules out that a point separates thousands.</summary>
    private static readonly FindingKind DecimalDoubt = new(
        "decimal-mark",
        Severity.Notice,
        "Write the number without a mark for thousands."
    );

    /// <summary>
    /// Dates are declared month first, and none in a file that the operator publishes day first says otherwise.
    /// </summary>
    private static readonly FindingKind MonthFirstLayout = new(
        "layout-read-month-first",
        Severity.Serious,
        "That is right only if a spreadsheet has rewritten its dates. "
            + "Otherwise give this file without choosing an order of dates."
    );

    // The two-digit numbers that begin and end dates such as 16-10-04. The year is the end that varies less.
    private readonly HashSet<int> leadingYears = [];
    private readonly HashSet<int> trailingYears = [];

    private readonly Sighting?[] dateProofs = new Sighting?[2];
    private readonly Sighting?[] decimalProofs = new Sighting?[2];
    private Sighting? doubtfulDate;
    private Sighting? doubtfulPoint;
    private Sighting? doubtfulComma;
    private Sighting? doubtfulAmount;
    private Sighting? doubtfulYear;
    private bool yearIsLast;
    private bool datesAreSpecified;

    public DateOrder Dates { get; private set; } = dates;

    public DecimalMark Decimals { get; } = decimals;

    /// <summary>Once true, a plain number can teach nothing more, and the fast path need not report it.</summary>
    public bool PointIsProved => decimalProofs[(int)DecimalMark.Point] is not null;

    /// <summary>Once true, a second number like 7.425 can teach nothing more.</summary>
    public bool PointIsDoubted => doubtfulPoint is not null;

    public bool HasDoubts =>
        (doubtfulDate is not null && dateProofs is [null, null] && !datesAreSpecified)
        || ((doubtfulPoint ?? doubtfulComma) is not null && decimalProofs is [null, null]);

    /// <summary>Where the cell being parsed is.</summary>
    public (int Line, string Column) Place { get; set; }

    public static Conventions Assumed(ReadOptions options) =>
        new(options.Dates ?? DateOrder.DayFirst, options.Decimals ?? DecimalMark.Point);

    /// <summary>The options, overruled by whatever the sheets of one workbook prove and none contradicts.</summary>
    public static ReadOptions SharedBy(IReadOnlyList<Conventions> sheets, ReadOptions options)
    {
        return options with
        {
            Dates = (DateOrder?)Proved(sheet => sheet.dateProofs) ?? options.Dates,
            Decimals = (DecimalMark?)Proved(sheet => sheet.decimalProofs) ?? options.Decimals,
        };

        int? Proved(Func<Conventions, Sighting?[]> proofs) =>
            Enumerable.Range(0, 2).Where(way => sheets.Any(sheet => proofs(sheet)[way] is not null)).ToList() is [var only]
                ? only
                : null;
    }

    /// <summary>The same assumptions with no evidence yet, for another pass over the table.</summary>
    public Conventions Afresh() => new(Dates, Decimals, isRevised);

    /// <summary>
    /// For a layout that is published day first, and so leaves no doubt. Its own dates, or the user, can still say otherwise.
    /// </summary>
    public void ExpectDayFirst() => datesAreSpecified = true;

    /// <summary>For a market that writes its dates so. The table's own dates can still say otherwise.</summary>
    public void AssumeMonthFirst() => Dates = isRevised ? Dates : DateOrder.MonthFirst;

    public void Proves(DateOrder order, string text) => dateProofs[(int)order] ??= See(text);

    public void Proves(DecimalMark mark, string text) => decimalProofs[(int)mark] ??= See(text);

    public void DoubtsDate(string text) => doubtfulDate ??= See(text);

    /// <summary>Records a date whose first and last parts are both short enough to be a day.</summary>
    public void SeesShortYear(string text, int first, int last, bool couldBeYearFirst)
    {
        yearIsLast |= !couldBeYearFirst;
        leadingYears.Add(first);
        trailingYears.Add(last);
        doubtfulYear ??= first == last ? null : See(text);
    }

    public void DoubtsNumber(string text, char mark, bool isMoney)
    {
        ref var doubt = ref mark == '.' ? ref doubtfulPoint : ref doubtfulComma;
        doubt ??= See(text);
        doubtfulAmount ??= isMoney ? See(text) : null;
    }

    /// <summary>The end of the message for a date that contradicts the order in use.</summary>
    public string OtherDate() =>
        dateProofs[(int)Dates] is { } proof ? $", but {proof.Text} on line {proof.Line} can only be the other way round." : ".";

    public string OtherNumber() =>
        decimalProofs[(int)Decimals] is { } proof ? $", but {proof.Text} on line {proof.Line} has the other." : ".";

    /// <summary>
    /// The conventions that the evidence shows, if they are not the ones assumed. A table that shows both keeps its errors.
    /// </summary>
    public Conventions? Revised(byte separator)
    {
        // A choice of the decimal comma is meant for the files that need it, and must not turn 7.425 in a clean one into
        // thousands.
        var isPlain = separator == ',' && doubtfulPoint is not null && doubtfulComma is null && decimalProofs is [null, null];
        var shown = new Conventions(
            (DateOrder)Shown(dateProofs, (int)Dates),
            isPlain ? DecimalMark.Point : (DecimalMark)Shown(decimalProofs, (int)Decimals),
            isRevised: true
        );
        return !isRevised && (shown.Dates != Dates || shown.Decimals != Decimals) ? shown : null;

        static int Shown(Sighting?[] proofs, int assumed) =>
            proofs[assumed] is null && proofs[1 - assumed] is not null ? 1 - assumed : assumed;
    }

    /// <summary>What neither the table nor the options settle.</summary>
    /// <param name="separator">
    /// Nobody who separates cells with commas writes decimal commas; anybody who uses semicolons might.
    /// </param>
    public IEnumerable<Problem> Doubts(Source source, byte separator, ReadOptions options)
    {
        if (doubtfulDate is { } date && dateProofs is [null, null] && options.Dates is null && !datesAreSpecified)
        {
            yield return DateOrderDoubt.At(
                new Origin(source, date.Line),
                $"{date.Text} could be day first or month first, and no date in the file settles it. "
                    + $"It is read {Wording.Words(Dates)}.",
                date.Column,
                remedy: new Remedy.ChooseDateOrder()
            );
        }

        if (doubtfulYear is { } year && MayBeYearFirst(year.Text, options))
        {
            yield return YearFirstDoubt.At(
                new Origin(source, year.Line),
                $"{year.Text} could have its year first or last, and no date in the file settles it. "
                    + "It is read with the year last.",
                year.Column
            );
        }

        if (doubtfulDate is { } turned && dateProofs is [null, null] && datesAreSpecified && Dates == DateOrder.MonthFirst)
        {
            yield return MonthFirstLayout.At(
                new Origin(source, turned.Line),
                $"{turned.Text} is read month first, as asked, but the operator publishes this layout day first.",
                turned.Column
            );
        }

        if (separator == ',' || decimalProofs is not [null, null] || options.Decimals is not null)
        {
            yield break;
        }

        // Three places are usual in a quantity, so 7.425 is taken as it stands. They are not usual in money.
        if ((doubtfulComma ?? (separator == ';' ? doubtfulPoint : doubtfulAmount)) is { } number)
        {
            yield return Problem.Error(
                $"{number.Text} is ambiguous: its mark could separate thousands or decimals, and no number in the file "
                    + "settles it.",
                new Origin(source, number.Line),
                number.Column,
                new Remedy.ChooseDecimalMark()
            );
        }
        else if (doubtfulPoint is { } quantity)
        {
            yield return DecimalDoubt.At(
                new Origin(source, quantity.Line),
                $"{quantity.Text} is read with a decimal point, though no number in the file rules out thousands.",
                quantity.Column,
                remedy: new Remedy.ChooseDecimalMark()
            );
        }
    }

    // Year-first dates usually have hyphens, seldom slashes, and hardly ever points, so each needs more evidence than the last.
    private bool MayBeYearFirst(string date, ReadOptions options)
    {
        var (leading, trailing) = (leadingYears.Max() - leadingYears.Min(), trailingYears.Max() - trailingYears.Min());
        return !yearIsLast
            && date.First(letter => letter is '-' or '/' or '.') switch
            {
                '-' => true,
                '/' => options.Dates is null && leading <= Math.Max(trailing, UsualYearsInFile),
                _ => options.Dates is null && leading < trailing,
            };
    }

    private Sighting See(string text) => new(text, Place.Line, Place.Column);

    private sealed record Sighting(string Text, int Line, string Column);
}
