using System.Runtime.CompilerServices;
using NodaTime;
using Settlement.Engine.Hosting;
using Settlement.Files;
using Settlement.Pjm;
using Settlement.Wem;
using Settlement.Wem.Weekly;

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

    /// <summary>
    /// Reads the input files in a folder and its subfolders, as <c>settlement run --data</c> does. Their datasets say whether the
    /// market is the monthly WEM, the weekly WEM or PJM.
    /// </summary>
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
            var reading = (options ?? new ReadOptions()).ForReader();
            var input = Handlers.Send(new LoadFiles(Handlers.Send(new RecogniseMarket(path, reading)), path, reading));
            input.Problems.RefuseOnError();
            return new Market(input);
        });
    }

    /// <summary>
    /// Settles one Trading Month of the WEM. Earlier months of its Capacity Year count towards the annual caps.
    /// </summary>
    /// <param name="month">A month of the ISO calendar, from 2000 to 2099.</param>
    /// <param name="rulebook">The rules to settle it under.</param>
    /// <param name="cancellationToken">Checked before each month is worked out.</param>
    /// <returns>A run of exactly one month.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="rulebook"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="month"/> is of another calendar or century.</exception>
    /// <exception cref="RefusedException">The market or the rulebook lacks something that the month needs.</exception>
    /// <exception cref="OperationCanceledException">The work was cancelled.</exception>
    public Run Settle(YearMonth month, Rulebook rulebook, CancellationToken cancellationToken = default) =>
        Settle(WemMarket.Instance, Checked(month), Checked(month), rulebook, cancellationToken);

    /// <summary>Settles consecutive Trading Months of the WEM: all of them, or none.</summary>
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
    public Run Settle(YearMonth first, YearMonth last, Rulebook rulebook, CancellationToken cancellationToken = default) =>
        Settle(WemMarket.Instance, Checked(first), Checked(last), rulebook, cancellationToken);

    /// <summary>Settles consecutive Trading Weeks of the market that began in October 2023: all of them, or none.</summary>
    /// <param name="first">The Sunday of the first week, in the ISO calendar, from 2000 to 2099.</param>
    /// <param name="last">The Sunday of the last week, which is included.</param>
    /// <param name="rulebook">The rules to settle them under, such as <c>wem-2023</c>.</param>
    /// <param name="cancellationToken">Checked before each week is worked out.</param>
    /// <returns>A run in which each week is the same as if it had been settled alone.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="rulebook"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A date is not such a Sunday, or <paramref name="last"/> is before <paramref name="first"/>.
    /// </exception>
    /// <exception cref="RefusedException">
    /// The market is not the weekly one, or it or the rulebook lacks something that a week needs.
    /// </exception>
    /// <exception cref="OperationCanceledException">The work was cancelled.</exception>
    public Run SettleWeeks(LocalDate first, LocalDate last, Rulebook rulebook, CancellationToken cancellationToken = default) =>
        Settle(WeeklyWem.Instance, Checked(first), Checked(last), rulebook, cancellationToken);

    /// <summary>
    /// Settles consecutive months of PJM's Capacity Performance: all of them, or none. Earlier emergencies of a Delivery Year
    /// count towards the stop losses.
    /// </summary>
    /// <param name="first">A month of the ISO calendar, from 2000 to 2099.</param>
    /// <param name="last">The last month, which is included.</param>
    /// <param name="rulebook">The rules to settle them under, such as <c>pjm-2018</c>.</param>
    /// <param name="cancellationToken">Checked before each month is worked out.</param>
    /// <returns>A run in which each month is the same as if it had been settled alone.</returns>
    /// <exception cref="ArgumentNullException"><paramref name="rulebook"/> is null.</exception>
    /// <exception cref="ArgumentOutOfRangeException">
    /// A month is of another calendar or century, or <paramref name="last"/> is before <paramref name="first"/>.
    /// </exception>
    /// <exception cref="RefusedException">
    /// The market is not PJM, or it or the rulebook lacks something that a month needs.
    /// </exception>
    /// <exception cref="OperationCanceledException">The work was cancelled.</exception>
    public Run SettlePerformance(
        YearMonth first,
        YearMonth last,
        Rulebook rulebook,
        CancellationToken cancellationToken = default
    ) => Settle(PjmMarket.Instance, Checked(first), Checked(last), rulebook, cancellationToken);

    private static TradingPeriod Checked(LocalDate sunday, [CallerArgumentExpression(nameof(sunday))] string? name = null) =>
        sunday.Calendar == CalendarSystem.Iso
        && sunday is { DayOfWeek: IsoDayOfWeek.Sunday, Year: >= Limits.FirstYear and <= Limits.LastYear }
            ? TradingPeriod.WeekFrom(TradingDay.Of(sunday))
            : throw new ArgumentOutOfRangeException(
                name,
                sunday,
                $"A Trading Week is named by its Sunday, in the ISO calendar, from {Limits.FirstYear} to {Limits.LastYear}."
            );

    private static TradingMonth Checked(YearMonth month, [CallerArgumentExpression(nameof(month))] string? name = null) =>
        month.Calendar == CalendarSystem.Iso && month.Year is >= Limits.FirstYear and <= Limits.LastYear
            ? TradingMonth.Of(month.Year, month.Month)
            : throw new ArgumentOutOfRangeException(
                name,
                month,
                $"A Trading Month is of the ISO calendar, from {Limits.FirstYear} to {Limits.LastYear}."
            );

    private static string MethodFor(IMarket market) =>
        market switch
        {
            PjmMarket => nameof(SettlePerformance),
            WeeklyWem => nameof(SettleWeeks),
            _ => nameof(Settle),
        };

    private Run Settle(
        IMarket meant,
        TradingPeriod first,
        TradingPeriod last,
        Rulebook rulebook,
        CancellationToken cancellationToken
    )
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(last, first);
        ArgumentNullException.ThrowIfNull(rulebook);
        return Handlers.Run(() =>
        {
            var market = input.Market;
            if (market != meant || !market.Governs(rulebook.Rules))
            {
                throw new Core.Findings.RefusedException(
                    $"These files are of {market.Name}, which is settled by the {Keyword.Of(market.Periods)}, "
                        + $"with {MethodFor(market)}, under a rulebook such as {market.DefaultRulebook}."
                );
            }

            return new Run(
                market,
                Handlers.Send(new SettlePeriods(input, rulebook.Rules, first, last), cancellationToken),
                rulebook
            );
        });
    }
}
