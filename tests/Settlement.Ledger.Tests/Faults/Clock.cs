using NodaTime;

namespace Settlement.Ledger.Tests.Faults;

/// <summary>
/// A ledger reads its clock after it has checked the head and before it writes, which is when a rival can overtake it.
/// </summary>
internal sealed class Clock(Action whenRead) : IClock
{
    public Instant GetCurrentInstant()
    {
        whenRead();
        return Instant.FromUtc(2016, 12, 6, 0, 0);
    }
}
