namespace Settlement.Pjm.Charges;

/// <summary>Which amount of a resource's month is meant.</summary>
internal sealed record ResourceAddress(string Resource, TradingInterval? Pai = null) : Address(Resource)
{
    public override (string Name, object? Value)[] Cells => [("resource", Resource), ("interval", Pai)];
}
