using NodaTime;
using NodaTime.Text;

namespace Settlement.Core.Datasets;

/// <summary>A date and time as it was written, for a market whose clock the reader does not know.</summary>
/// <param name="Offset">Its offset from UTC, if it had one.</param>
internal readonly record struct Timestamp(LocalDateTime Local, Offset? Offset)
{
    public override string ToString() =>
        Offset is { } known
            ? OffsetDateTimePattern.Rfc3339.Format(Local.WithOffset(known))
            : LocalDateTimePattern.GeneralIso.Format(Local);
}
