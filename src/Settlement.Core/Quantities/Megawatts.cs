using System.Globalization;

namespace Settlement.Core.Quantities;

/// <summary>An exact quantity of power, held in millionths of a MW so that interval arithmetic stays in integers.</summary>
internal readonly record struct Megawatts(long Millionths) : IComparable<Megawatts>
{
    public const int Places = 6;
    public const long Scale = 1_000_000;

    public static Megawatts Zero => default;

    public decimal Value => Unscale(Millionths);

    public bool IsPositive => Millionths > 0;

    public Megawatts AtLeastZero => new(Math.Max(0, Millionths));

    /// <summary>Rounds to six places, half away from zero.</summary>
    public static Megawatts Of(decimal megawatts) =>
        new((long)(Math.Round(megawatts, Places, MidpointRounding.AwayFromZero) * Scale));

    public static Megawatts Min(Megawatts a, Megawatts b) => new(Math.Min(a.Millionths, b.Millionths));

    public static Megawatts Sum(IEnumerable<Megawatts> quantities)
    {
        var sum = Zero;
        foreach (var quantity in quantities)
        {
            sum += quantity;
        }

        return sum;
    }

    /// <summary>Millionths as a decimal, built from its parts because dividing decimals is slow.</summary>
    public static decimal Unscale(long millionths)
    {
        var size = (ulong)Math.Abs(millionths);
        return new decimal((int)(uint)size, (int)(uint)(size >> 32), 0, millionths < 0, Places);
    }

    public static Megawatts operator +(Megawatts a, Megawatts b) => new(a.Millionths + b.Millionths);

    public static Megawatts operator -(Megawatts a, Megawatts b) => new(a.Millionths - b.Millionths);

    public static Megawatts operator *(Megawatts a, int count) => new(a.Millionths * count);

    public static bool operator <(Megawatts a, Megawatts b) => a.Millionths < b.Millionths;

    public static bool operator >(Megawatts a, Megawatts b) => a.Millionths > b.Millionths;

    public static bool operator <=(Megawatts a, Megawatts b) => a.Millionths <= b.Millionths;

    public static bool operator >=(Megawatts a, Megawatts b) => a.Millionths >= b.Millionths;

    public int CompareTo(Megawatts other) => Millionths.CompareTo(other.Millionths);

    public override string ToString() => Value.ToString("#,0.######", CultureInfo.InvariantCulture) + " MW";
}
