using System.Runtime.CompilerServices;
using NodaTime;
using Settlement.Engine.Hosting;
using Settlement.Files;
using Settlement.Wem;

namespace Settlement.Engine;

/// <summary>
/// The facts of a capacity market, read from files and checked. Read it once, and settle it under any number of rulebooks.
/// </summary>
/// <remarks>
/// This type is immutable and safe to share between threads. It holds no input file open, and does not see later changes to them.
/// Metering of well over a year may be kept in a temporary file, which goes when the market is collected.
/// </remarks>
public sealed class Market
{
    private readonly MarketInput input;

    private Market(MarketInput input) => this.input = input;

    /// <summary>Reads the input files in a folder and its subfolders, as <c>settlement run --data</c> does.</summary>
    /// <param name="path">The folder, or one workbook or archive that holds every dataset.</param>
    /// <param name="options">How to read what could be read two ways, or null to leave that to each file.</param>
    /// <returns>The market. Any warnings about its files come with each <see cref="Run"/>.</returns>
    /// <exception cref="ArgumentException"><paramref name="path"/> is null or empty.</exception>
    /// <exception cref="RefusedException">The folder is missing, or a file cannot be read or has a fault.</exception>
    public static Market Read(string path, ReadOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return Handlers.Run(() =>
        {
            var input = Handlers.Send(new LoadFiles(WemMarket.Instance, path, (options ?? new ReadOptions()).ForReader()));
            input.Problems.RefuseOnError();
            return new Market(input);
        });
    }

    /// <summary>Settles one Trading Month. Earlier months of its Capacity Year count towards the annual caps.</summary>
    /// <param name="month">A month of the ISO calendar, from 2000 to 2099.</param>
    /// <param name="rulebook">The rules to settle it under.</param>
    /// <param name="cancellationToken">Checked before each month is worked out.</param>
    /// <returns>A run of exactly one month.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="rulebook"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="month"/> is of another calendar or century.</exception>
    /// <exception cref="RefusedException">The market or the rulebook lacks something that the month needs.</exception>
    /// <exception cref="OperationCanceledException">The work was cancelled.</exception>
    public Run Settle(YearMonth month, Rulebook rulebook, CancellationToken cancellationToken = default) =>
        Settle(Checked(month), Checked(month), rulebook, cancellationToken);

    /// <summary>Settles consecutive Trading Months: all of them, or none.</summary>
    /// <param name="first">A month of the ISO calendar, from 2000 to 2099.</param>
    /// <param name="last">The last month, which is included.</param>
    /// <param name="rulebook">The rules to settle them under.</param>
    /// <param name="cancellationToken">Checked before each month is worked out.</param>
    /// <returns>A run in which each month is the same as if it had been settled alone.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="rulebook"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A month is of another calendar or century, or <paramref name="last"/> is before <paramref name="first"/>.
    /// </exception>
    /// <exception cref="RefusedException">The market or the rulebook lacks something that a month needs.</exception>
    /// <exception cref="OperationCanceledException">The work was cancelled.</exception>
    public Run Settle(YearMonth first, YearMonth last, Rulebook rulebook, CancellationToken cancellationToken = default)
    {
        var (from, to) = (Checked(first), Checked(last));
        ArgumentOutOfRangeException.ThrowIfLessThan(to, from, nameof(last));
        return Settle(from, to, rulebook, cancellationToken);
    }

    private static TradingMonth Checked(YearMonth month, [CallerArgumentExpression(nameof(month))] string? name = null) =>
        month.Calendar == CalendarSystem.Iso && month.Year is >= Limits.FirstYear and <= Limits.LastYear
            ? TradingMonth.Of(month.Year, month.Month)
            : throw new ArgumentOutOfRangeException(
                name,
                month,
                $"A Trading Month is of the ISO calendar, from {Limits.FirstYear} to {Limits.LastYear}."
            );

    private Run Settle(TradingMonth first, TradingMonth last, Rulebook rulebook, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(rulebook);
        return Handlers.Run(() =>
            new Run(Handlers.Send(new SettlePeriods(input, rulebook.Rules, first, last), cancellationToken), rulebook)
        );
    }
}
