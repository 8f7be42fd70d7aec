using System.Globalization;

namespace Settlement.Core.Quantities;

/// <summary>
/// A whole number of cents. An amount still being worked out is a <c>decimal</c>, and becomes money only through
/// <see cref="Round"/> (interpretation R1).
/// </summary>
internal readonly record struct Money : IComparable<Money>
{
    /// <summary>
    /// The most that <see cref="Round"/> moves an amount: half a cent, and the last digits of a repeating decimal.
    /// </summary>
    public const decimal MostRounding = 0.005_000_01m;

    private Money(decimal dollars) => Dollars = dollars == 0 ? 0 : dollars;

    public static Money Zero => default;

    public decimal Dollars { get; }

    public bool IsZero => Dollars == 0;

    public Money Size => new(Math.Abs(Dollars));

    public Money AtLeastZero => Dollars < 0 ? Zero : this;

    public static Money Round(decimal dollars) => new(Rounding.ToPlaces(dollars, 2));

    public static Money Min(Money a, Money b) => a < b ? a : b;

    public static Money operator +(Money a, Money b) => new(a.Dollars + b.Dollars);

    public static Money operator -(Money a, Money b) => new(a.Dollars - b.Dollars);

    public static Money operator -(Money a) => new(-a.Dollars);

    public static bool operator <(Money a, Money b) => a.Dollars < b.Dollars;

    public static bool operator >(Money a, Money b) => a.Dollars > b.Dollars;

    public static bool operator <=(Money a, Money b) => a.Dollars <= b.Dollars;

    public static bool operator >=(Money a, Money b) => a.Dollars >= b.Dollars;

    public int CompareTo(Money other) => Dollars.CompareTo(other.Dollars);

    /// <summary>For people: <c>-$1,234.50</c>.</summary>
    public override string ToString() => Dollars.ToString("$#,0.00;-$#,0.00", CultureInfo.InvariantCulture);
}

internal static class MoneySums
{
    public static Money Total<T>(this IEnumerable<T> items, Func<T, Money> amount)
    {
        var total = Money.Zero;
        foreach (var item in items)
        {
            total += amount(item);
        }

        return total;
    }
}
