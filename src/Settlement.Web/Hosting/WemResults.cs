using Settlement.Wem;
using Settlement.Wem.Amounts;
using Settlement.Wem.Weekly.Amounts;

namespace Settlement.Web.Hosting;

/// <summary>What every version of the WEM has in common, found by the names that its files give it.</summary>
internal static class WemResults
{
    extension(IMarket market)
    {
        /// <summary>The capacity cycle, the forecast and exposure follow the monthly rules only.</summary>
        public bool HasCycle => market == WemMarket.Instance;

        public void RequireCycle()
        {
            if (!market.HasCycle)
            {
                throw new NotFoundException($"This portal serves {market.Name}, and has no cycle, forecast or exposure for it.");
            }
        }
    }

    extension(StatementForm form)
    {
        public Enum Line(string keyword) => Keyword.Read(keyword, form.Lines);
    }

    extension(IPeriodResult result)
    {
        /// <summary>An item of <c>market.csv</c>, or null if this version has none of that name.</summary>
        public Money? Total(string item) =>
            result.Totals.Where(row => row.Item == item).Select(row => (Money?)row.Amount).FirstOrDefault();
    }

    extension(PublishedStatement published)
    {
        public IReadOnlyList<FacilityAmount> FacilityAmounts => [.. published.Facilities.Cast<FacilityAmount>()];

        /// <summary>The output files, with only the participant's own rows.</summary>
        public Table[] Tables(StatementForm form) =>
            new Share(
                form,
                published.Version.Period,
                [published.Statement],
                published.Days,
                published.Facilities,
                published.Caps
            ).Tables();
    }

    private sealed record Share(
        StatementForm Form,
        TradingPeriod Period,
        IReadOnlyList<Statement> Statements,
        IReadOnlyList<DailyStatement> Days,
        IReadOnlyList<IFacilityAmounts> Facilities,
        IReadOnlyList<CapCharge> Caps
    ) : IPeriodResult
    {
        public string Headline => $"a settlement amount of {Statements[0].SettlementAmount}";

        public Table[] Tables() =>
            [
                Form.TableOf(Period.Kind, [this]),
                ResultTables.FacilityAmounts(Period.Kind, [this]),
                .. Days.Count > 0 ? [WeekTables.DailyAmounts([this])] : Array.Empty<Table>(),
            ];
    }
}
