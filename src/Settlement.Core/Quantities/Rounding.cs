namespace Settlement.Core.Quantities;

internal static class Rounding
{
    private const int GuardPlaces = 10;

    /// <summary>A figure as it is compared, so that the last digit of a repeating decimal decides nothing.</summary>
    public static decimal Guarded(decimal value) => Math.Round(value, GuardPlaces, MidpointRounding.AwayFromZero);

    /// <summary>
    /// Interpretation R1: to ten places and then to <paramref name="places"/>, both half away from zero.
    /// The first step stops the last digit of a repeating decimal from deciding a half cent.
    /// </summary>
    public static decimal ToPlaces(decimal value, int places)
    {
        var rounded = Math.Round(Guarded(value), places, MidpointRounding.AwayFromZero);
        return rounded == 0 ? 0 : rounded;
    }
}
