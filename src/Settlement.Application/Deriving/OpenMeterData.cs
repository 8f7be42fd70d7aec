using MediatR;

namespace Settlement.Application.Deriving;

/// <summary>Opens what input is worked out from, storing nothing.</summary>
/// <param name="Source">With files, its market is only the likelier, as markets share these datasets.</param>
internal sealed record OpenMeterData(PeriodSource Source) : IRequest<OpenedMeterData>;

/// <param name="Position">The ledger's head, or null if the data is from files.</param>
internal sealed record OpenedMeterData(IMarket Market, MeterData Data, Rulebook Rulebook, Problems Warnings, long? Position);

internal sealed class OpenMeterDataHandler(IInputFiles files, KnownMarkets markets, IRulebooks rulebooks, Lazy<ILedger> ledger)
    : IRequestHandler<OpenMeterData, OpenedMeterData>
{
    public Task<OpenedMeterData> Handle(OpenMeterData request, CancellationToken cancellationToken)
    {
        var source = request.Source;
        if (source.Data is null)
        {
            var (head, held) = (ledger.Value.Head(), ledger.Value.Market);
            return Task.FromResult(
                new OpenedMeterData(held, new MeterData(ledger.Value, head), RulesFor(held, source), [], head)
            );
        }

        var batch = files.Read([source.Data], markets.Datasets, source.ReadOptions);
        var market = markets.Of(batch, source.Market ?? markets.For(source.Rulebook));
        var input = MarketInput.Checked(market, FactBuilder.From(batch, market), batch);
        input.Problems.RefuseOnError();
        return Task.FromResult(
            new OpenedMeterData(market, new MeterData(input.Facts, batch.Tables), RulesFor(market, source), input.Problems, null)
        );
    }

    /// <summary>
    /// A rulebook from an earlier release lacks the sections on meters, and takes them from the market's default.
    /// </summary>
    private Rulebook RulesFor(IMarket market, PeriodSource source)
    {
        if (market.Derivations.Count == 0)
        {
            throw new RefusedException($"No input of {market.Name} is worked out from meter data.");
        }

        var usual = rulebooks.Load(market.DefaultRulebook);
        return source.Rulebook?.CompletedWith(usual.Sections) ?? usual;
    }
}
