using System.Reflection;
using Xunit.Sdk;

namespace Settlement.Testing;

public sealed class PostgresFactAttribute : FactAttribute
{
    public PostgresFactAttribute() => Skip = TestDatabase.Unavailable(Provider.PostgreSql);
}

public sealed class SqlServerFactAttribute : FactAttribute
{
    public SqlServerFactAttribute() => Skip = TestDatabase.Unavailable(Provider.SqlServer);
}

/// <summary>A theory's row that starts with a provider, and is skipped where that has no server.</summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public sealed class OnAttribute : DataAttribute
{
    public OnAttribute(Provider provider, params object[] more) =>
        (Provider, More, Skip) = (provider, more, TestDatabase.Unavailable(provider));

    public Provider Provider { get; }

    public IReadOnlyList<object> More { get; }

    public override IEnumerable<object[]> GetData(MethodInfo testMethod) =>
        [
            [Provider, .. More],
        ];
}
