using Settlement.Application.Datasets;
using Settlement.Application.Input;
using Settlement.Domain.Market;

namespace Settlement.Application.Invoicing;

internal static class ParticipantCodes
{
    /// <summary>The participant that a typed code means, read as it would be in a file; refused, with the nearest code, if there is none.</summary>
    public static Participant Find(string typed, CapacityMarket market)
    {
        var codes = new Codes(MarketDatasets.Participants) { AreChecked = true };
        foreach (var participant in market.Participants)
        {
            codes.Define(participant.Code);
        }

        var code = codes.Resolve(typed.Trim()) ?? throw new RefusedException(codes.Unknown(typed, suggest: true));
        return market.Participants.First(participant => participant.Code == code);
    }
}
