using NodaTime;

namespace Settlement.Web.Tests.Support;

internal sealed class StoppedClock(Instant now) : TimeProvider, IClock
{
    public static StoppedClock In(Duration time) => new(SystemClock.Instance.GetCurrentInstant() + time);

    public Instant GetCurrentInstant() => now;

    public override DateTimeOffset GetUtcNow() => now.ToDateTimeOffset();
}
