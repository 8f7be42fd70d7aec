using System.Text.Json;
using Settlement.Ledger.Model;

namespace Settlement.Ledger.Packing;

internal static class Unpacking
{
    /// <summary>
    /// Reads what is packed in a record. A hash shows only that a record was sealed, so one that was forged may hold anything.
    /// The unpackers trust their offsets for speed, and whatever a bad one throws is reported here as damage.
    /// </summary>
    public static TValue Unpacked<TRecord, TValue>(this TRecord record, Func<TRecord, TValue> unpack)
        where TRecord : ContentRecord
    {
        try
        {
            return unpack(record);
        }
        catch (Exception fault)
            when (fault
                    is InvalidDataException
                        or IOException
                        or FormatException
                        or JsonException
                        or ArgumentException
                        or IndexOutOfRangeException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or OverflowException
            )
        {
            throw new LedgerDamagedException($"in entry {record.Sequence}, {record.Describe()} cannot be read");
        }
    }
}
