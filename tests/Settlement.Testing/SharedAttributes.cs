namespace Settlement.Testing;

public sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Reason;

    internal static string? Reason =>
        Directory.Exists(Path.Join(Places.Shared, "cases"))
            ? null
            : "Needs the reference markets in a folder named shared beside the checkout.";
}

public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = SharedFactAttribute.Reason;
}
