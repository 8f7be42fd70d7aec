using MediatR;
using NodaTime;

namespace Settlement.Wem.CapacityCycle;

/// <summary>Opens a <see cref="CycleBook"/> on files or on the ledger.</summary>
/// <param name="ledger">Lazy, so that a calculator never opens a database.</param>
internal sealed class CycleBooks(ISender sender, IRulebooks rulebooks, Lazy<ILedger> ledger, IClock clock)
{
    public TradingDay Today => WemTime.Grid.DateAt(clock.GetCurrentInstant());

    public Rulebook RulebookOf(PeriodSource source) => source.Rulebook ?? rulebooks.Load(WemMarket.Default);

    /// <param name="mayBeNew">Whether the command can make the ledger's first entry.</param>
    public async Task<CycleBook> Open(PeriodSource source, bool mayBeNew = false)
    {
        if (source.Data is not null)
        {
            var input = await sender.Send(new LoadFiles(WemMarket.Instance, source.Data, source.ReadOptions));
            input.Problems.RefuseOnError();
            return new CycleBook(input, RulebookOf(source), rulebooks, Today, ledger: null, head: 0);
        }

        var head = mayBeNew && !ledger.Value.Exists ? 0 : ledger.Value.Head();
        if (head > 0)
        {
            ledger.Value.Require(WemMarket.Instance);
        }

        return new CycleBook(
            WemMarket.Instance.Open(head == 0 ? new Facts() : ledger.Value.RowsAt(head, MonthRange.None)),
            RulebookOf(source),
            rulebooks,
            Today,
            ledger.Value,
            head
        );
    }
}
