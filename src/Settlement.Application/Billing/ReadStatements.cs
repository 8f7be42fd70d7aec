using MediatR;

namespace Settlement.Application.Billing;

/// <summary>All that one participant may see of one published version.</summary>
internal sealed record PublishedStatement(
    Publication Version,
    string Name,
    Statement Statement,
    IReadOnlyList<FacilityAmount> Facilities,
    IReadOnlyList<CapCharge> Caps
);

/// <summary>Those of a published version's statements that the actor may see.</summary>
/// <param name="Version">Null for the latest.</param>
internal sealed record ReadStatements(TradingMonth Month, int? Version) : IRequest<IReadOnlyList<PublishedStatement>>;

internal sealed record ReadStatement(TradingMonth Month, string Participant, int? Version) : IRequest<StatementInFull>;

/// <param name="Invoiced">Every version of the month, each with this participant's invoice if it issued one.</param>
internal sealed record StatementInFull(PublishedStatement Published, IReadOnlyList<PublishedPeriod> Invoiced);

/// <summary>A participant's latest statement of each published month.</summary>
internal sealed record ListStatements(string Participant) : IRequest<IReadOnlyList<PublishedStatement>>;

/// <summary>The invoices that the actor may see, of every version of a month.</summary>
internal sealed record ListInvoices(TradingMonth Month) : IRequest<IReadOnlyList<PublishedPeriod>>;

internal sealed class ReadStatementsHandler(StoredResults results, Actor actor)
    : IRequestHandler<ReadStatements, IReadOnlyList<PublishedStatement>>
{
    public async Task<IReadOnlyList<PublishedStatement>> Handle(ReadStatements request, CancellationToken cancellationToken)
    {
        var version = results.Version(request.Month, request.Version).Chosen;
        var stored = await results.Of(version);
        return
        [
            .. stored
                .Result.Statements.Select(statement => statement.Participant)
                .Where(actor.Sees)
                .Select(code => stored.ShareOf(code, version)!),
        ];
    }
}

internal sealed class ReadStatementHandler(StoredResults results) : IRequestHandler<ReadStatement, StatementInFull>
{
    public async Task<StatementInFull> Handle(ReadStatement request, CancellationToken cancellationToken)
    {
        var (month, all) = await results.Statement(request.Month, request.Participant, request.Version);
        var invoiced = new List<PublishedPeriod>();
        foreach (var version in all)
        {
            invoiced.Add(
                new PublishedPeriod(
                    version,
                    [.. (await results.InvoicesOf(version)).Where(invoice => invoice.Participant == month.Statement.Participant)]
                )
            );
        }

        return new StatementInFull(month, invoiced);
    }
}

internal sealed class ListStatementsHandler(StoredResults results)
    : IRequestHandler<ListStatements, IReadOnlyList<PublishedStatement>>
{
    public async Task<IReadOnlyList<PublishedStatement>> Handle(ListStatements request, CancellationToken cancellationToken)
    {
        var months = new List<PublishedStatement>();
        foreach (var version in results.LatestVersions())
        {
            months.AddRange((await results.Of(version)).ShareOf(request.Participant, version) is { } month ? [month] : []);
        }

        return months;
    }
}

internal sealed class ListInvoicesHandler(StoredResults results, Actor actor)
    : IRequestHandler<ListInvoices, IReadOnlyList<PublishedPeriod>>
{
    public async Task<IReadOnlyList<PublishedPeriod>> Handle(ListInvoices request, CancellationToken cancellationToken)
    {
        var invoiced = new List<PublishedPeriod>();
        foreach (var version in results.Version(request.Month, null).All)
        {
            invoiced.Add(
                new PublishedPeriod(
                    version,
                    [.. (await results.InvoicesOf(version)).Where(invoice => actor.Sees(invoice.Participant))]
                )
            );
        }

        return invoiced;
    }
}
