namespace Settlement.Core.Statements;

/// <summary>Whom an invoice is from or to. A detail that is not known is empty.</summary>
internal sealed record Party(string Name, string Abn = "", string Address = "", string Email = "", string BankAccount = "")
{
    /// <summary>A participant's <c>email</c> is not one address.</summary>
    private static readonly FindingKind BadEmail = new(
        "email-malformed",
        Severity.Notice,
        "Write one address, or leave it blank."
    );

    /// <summary>From a row of the participants.</summary>
    public static Party Of(Row row)
    {
        return new Party(
            row.Text("name"),
            Statements.Abn.Printed(Given("abn")),
            Given("address"),
            Given("email"),
            Given("bank_account")
        );

        string Given(string column) => row[column] as string ?? "";
    }

    public static IEnumerable<Problem> Check(Row row)
    {
        if (row["abn"] is string abn && Statements.Abn.Fault(abn) is { } fault)
        {
            yield return row.Error("abn", fault);
        }

        if (row["email"] is string email && (email.Split('@') is not [[_, ..], [_, ..]] || email.Any(char.IsWhiteSpace)))
        {
            yield return BadEmail.At(row.Origin, $"\"{email}\" is not one email address.", "email");
        }
    }
}
