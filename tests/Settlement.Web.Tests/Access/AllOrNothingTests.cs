using NodaTime;
using Settlement.Ledger.Accounts;
using Settlement.Ledger.Databases;

namespace Settlement.Web.Tests.Access;

public class AllOrNothingTests
{
    private static readonly string[][] Changes =
    [
        ["users", "add", "lee", "--role", "auditor"],
        ["users", "link", "dana"],
        ["users", "token", "dana"],
        ["users", "revoke", "dana"],
        ["users", "disable", "dana"],
    ];

    [Theory]
    [InlineData("Entries")]
    [InlineData("Secrets")]
    public async Task A_change_whose_first_or_last_write_fails_leaves_nothing(string table)
    {
        using var database = new TestDatabase(Provider.Sqlite);
        await AddDana(database);
        foreach (var action in new[] { "INSERT", "DELETE" })
        {
            database.Execute(
                $"CREATE TRIGGER no_{action} BEFORE {action} ON {table} BEGIN SELECT RAISE(ABORT, 'no {table}'); END"
            );
        }

        await AssertNothingIsLeft(database, database.Location, $"no {table}");
    }

    [PostgresFact]
    public async Task A_missing_grant_is_named_and_the_listed_grants_are_enough()
    {
        using var database = new TestDatabase(Provider.PostgreSql);
        await AddDana(database);
        var (role, password) = ($"portal_{Guid.NewGuid():N}", $"{Guid.NewGuid():N}");
        var limited = new UriBuilder(database.Location) { UserName = role, Password = password }
            .Uri
            .AbsoluteUri;
        database.Execute(
            $"CREATE ROLE {role} LOGIN PASSWORD '{password}'; GRANT SELECT ON ALL TABLES IN SCHEMA public TO {role}"
        );
        try
        {
            await AssertNothingIsLeft(database, limited, "permission denied for table Entries");
            database.Execute($"GRANT INSERT ON \"Entries\" TO {role}; GRANT INSERT, UPDATE ON \"Users\" TO {role}");
            await AssertNothingIsLeft(database, limited, "permission denied for table Secrets");
            database.Execute($"GRANT INSERT, DELETE ON \"Secrets\" TO {role}");
            foreach (var change in Changes)
            {
                (await Tool.Run([.. change, "--ledger", limited])).Succeeded();
            }
        }
        finally
        {
            database.Execute($"DROP OWNED BY {role}; DROP ROLE {role}");
        }
    }

    [Theory]
    [On(Provider.Sqlite)]
    [On(Provider.PostgreSql)]
    public async Task Writers_at_once_each_get_an_account_and_an_entry(Provider provider)
    {
        using var database = new TestDatabase(provider);
        await AddDana(database);
        string[] names = ["ann", "bob", "cy", "di", "ANN"];

        await Task.WhenAll(
            names.Select(name =>
                Task.Run(() => Tool.Run("users", "add", name, "--role", "auditor", "--ledger", database.Location))
            )
        );

        var accounts = new DatabaseAccounts(Database.At(database.Location), SystemClock.Instance);
        Assert.Equal(
            ["ANN", "BOB", "CY", "DANA", "DI"],
            (await accounts.All()).Select(account => account.Name.ToUpperInvariant())
        );
        var verified = (await Tool.Run("verify", "--format", "json", "--ledger", database.Location)).Succeeded();
        Assert.Equal(2 + 4, verified.Json.GetProperty("entries").GetInt32());
    }

    private static async Task AddDana(TestDatabase database)
    {
        string[][] commands =
        [
            ["migrate"],
            ["users", "add", "dana", "--role", "operator"],
            ["users", "token", "dana"],
        ];
        foreach (var command in commands)
        {
            (await Tool.Run([.. command, "--ledger", database.Location])).Succeeded();
        }
    }

    private static async Task AssertNothingIsLeft(TestDatabase database, string location, string cause)
    {
        var before = await State();
        foreach (var change in Changes)
        {
            var outcome = await Tool.Run([.. change, "--ledger", location]);
            Assert.Contains(cause, outcome.Errors, StringComparison.Ordinal);
            Assert.Equal("", outcome.Output);
        }

        Assert.Equal(before, await State());

        async Task<string> State() =>
            (await Tool.Run("users", "list", "--ledger", database.Location)).Succeeded().Output
            + (await Tool.Run("log", "--ledger", database.Location)).Succeeded().Output;
    }
}
