using System.Diagnostics.CodeAnalysis;

namespace Settlement.Wem.Market;

/// <summary>A facility's registration and Capacity Credits on one Trading Day.</summary>
internal readonly record struct FacilityDay(Registration? Registration, Megawatts Credits)
{
    /// <summary>On any other day a facility has no deficit, spare or weight, and needs no metering.</summary>
    [MemberNotNullWhen(true, nameof(Registration))]
    public bool TakesPart => Registration is not null && Credits.IsPositive;

    public bool NeedsMetering =>
        TakesPart && (Registration.Type != FacilityType.NonScheduled || Registration.Status == FacilityStatus.BelowRequiredLevel);

    /// <summary>
    /// Clause 4.26.1(c)(iii): <c>Cap</c>, against which forced outages are measured, is <c>CC</c> for a facility that has credits
    /// and is certified by capability. For any other it is the sent-out capacity, or zero with no registration.
    /// </summary>
    public Megawatts Capacity =>
        Registration switch
        {
            null => Megawatts.Zero,
            { CertifiedBy: Certification.Capability } when Credits.IsPositive => Credits,
            _ => Registration.SentOutCapacity,
        };

    /// <summary>
    /// Clause 3.21.6, interpretation R3: <c>lost(x) = min(CC, max(0, x − max(0, sent-out capacity − CC)))</c>. An outage first
    /// uses up the capacity that was never paid for.
    /// </summary>
    public Megawatts Lost(Megawatts logged) =>
        Registration is null
            ? Megawatts.Zero
            : Megawatts.Min(Credits, (logged - (Registration.SentOutCapacity - Credits).AtLeastZero).AtLeastZero);
}
