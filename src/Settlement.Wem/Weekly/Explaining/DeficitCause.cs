namespace Settlement.Wem.Weekly.Explaining;

/// <summary>What a deficit is due to, where it is not due to an outage.</summary>
internal enum DeficitCause
{
    NotInService,
    ChargeShortfall,
    OfferShortfall,
    RequiredLevel,

    /// <summary>An obligation above a component's maximum capacity, or above what a DSP can shed.</summary>
    LackOfCapacity,

    NotOperating,
}
