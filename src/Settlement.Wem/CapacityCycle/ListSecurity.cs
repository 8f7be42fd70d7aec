using MediatR;

namespace Settlement.Wem.CapacityCycle;

/// <summary>Every facility's security, in order of code.</summary>
internal sealed record ListSecurity : IRequest<IReadOnlyList<SecurityAccount>>;

internal sealed class ListSecurityHandler(ILedger ledger) : IRequestHandler<ListSecurity, IReadOnlyList<SecurityAccount>>
{
    public Task<IReadOnlyList<SecurityAccount>> Handle(ListSecurity request, CancellationToken cancellationToken) =>
        Task.FromResult<IReadOnlyList<SecurityAccount>>(Accounts(ledger.Entries(CycleEntries.Security)));

    public static List<SecurityAccount> Accounts(IEnumerable<LedgerEntry> entries) =>
        [
            .. entries
                .GroupBy(entry => entry.Details["facility"], StringComparer.OrdinalIgnoreCase)
                .OrderBy(alike => alike.Key, StringComparer.Ordinal)
                .Select(alike =>
                    alike.Aggregate(new SecurityAccount(alike.Key, alike.Last().Details["participant"]), (account, entry) =>
                        account.After(entry.Choice<SecurityMovement>("movement"), Money.Round(entry.Number("amount")))
                    )
                ),
        ];
}
