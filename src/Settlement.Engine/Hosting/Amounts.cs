namespace Settlement.Engine.Hosting;

internal static class Amounts
{
    /// <summary>Dollars with two places always, since a <c>decimal</c> prints as many as it holds.</summary>
    public static decimal ToDecimal(this Money money) => money.Dollars + 0.00m;
}
