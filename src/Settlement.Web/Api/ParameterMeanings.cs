using Microsoft.OpenApi;

namespace Settlement.Web.Api;

/// <summary>What each parameter, and each member of a request's body, means in the OpenAPI document.</summary>
internal static class ParameterMeanings
{
    /// <summary>A meaning holds in each route whose path contains its place. Where several do, the last is taken.</summary>
    private static readonly (string Place, string Name, string Meaning)[] All =
    [
        ("", "month", "A month, such as 2016-10, or the Sunday that starts a week."),
        ("", "participant", "A participant's code."),
        ("", "facility", "A facility's code."),
        ("", "meter", "A meter's code."),
        ("", "version", "A published version. The default is the latest."),
        ("", "run", "A run, by the number of its ledger entry."),
        ("", "entry", "The number of a ledger entry."),
        ("", "offset", "How many items to skip."),
        ("", "limit", "The most items to give."),
        ("", "at", "The day as at which to answer. The default is today."),
        ("", "from", "The first day."),
        ("", "to", "The last day, included."),
        ("", "date", "The date of the invoices. The default is today."),
        ("", "year", "A Capacity Year, such as 2016/17."),
        ("", "mw", "A quantity, in MW."),
        ("", "sha256", "The file's SHA-256, as its listing gives it."),
        ("", "files", "One or more files."),
        ("", "note", "Why, for the log."),
        ("", "text", "What you have to say."),
        ("", "name", "The user's name."),
        ("", "store", "Whether to store it. With false, it is only worked out."),
        ("", "strict", "Whether to refuse while a serious finding is open."),
        ("", "rules", "A rulebook that the portal offers."),
        ("", "requirement_mw", "The Reserve Capacity Requirement, if the ledger does not have it."),
        ("", "credits_mw", "The Capacity Credits assigned, if the ledger does not have them."),
        ("", "search", "Keeps only what contains this text."),
        ("", "line", "A line of the statement, by its name in statements.csv."),
        ("/verification", "head", "A hash through which the chain must pass, such as one on an invoice."),
        ("/log", "kind", "Keeps only the entries of one kind."),
        ("/data", "dataset", "The dataset's name."),
        ("/data", "entry", "The entry as at which to answer. The default is the last."),
        ("/data", "code", "Keeps only the rows that have this code."),
        ("/data", "page", "Where to go on from. The address in next has it."),
        ("/explanation", "run", "A draft to explain in place of a version. It is for auditors and operators."),
        ("/explanation", "part", "A step that has a name, such as deficit."),
        ("/explanation", "outage", "An outage's reference."),
        ("/explanation", "day", "A Trading Day."),
        ("/explanation", "interval", "The start of an interval, such as 2016-10-11 09:00."),
        (
            "/reconciliation",
            "only_listed",
            "Whether to compare only the outages in the files. Otherwise they are taken as the whole list."
        ),
        ("/invoices/", "invoice", "The invoice's number, such as INV-000001."),
        ("/invoices/", "payment", "A reference of the payment's own, such as the bank's."),
        ("/invoices/", "date", "The day on which it was paid."),
        ("/invoices/", "amount", "What was paid, without a sign. The default is all that is open."),
        ("/disputes", "id", "The dispute's number."),
        ("/disputes", "step", "A step within the line, by the keys of an explanation, such as {\"outage\": \"O2\"}."),
        ("/disputes", "claimed", "What the participant makes the amount."),
        ("/disputes", "outcome", "The operator's decision."),
        ("/disputes", "resolved_in", "The later version that resolves it."),
        ("/imports", "dry_run", "Whether only to show what would change."),
        ("/imports", "withdraw", "Whether to withdraw the rows in the files."),
        ("/imports", "again", "Whether to take a file that was imported before."),
        ("/imports", "replace", "Whether the files are the whole of their datasets, for the time that they cover."),
        ("/imports", "dates", "The order of 4/10/2016, where no date shows it: day_first or month_first."),
        ("/imports", "decimals", "The decimal mark, where no number shows it: point or comma."),
        ("/imports", "interval_ending", "Whether metering is stamped with the end of its interval."),
        ("/months", "to", "The last period, to do several."),
        ("/runs", "against", "Another run to compare it with."),
        ("/runs", "file", "The name of an output file."),
        ("/comparisons", "rules", "The rulebook to start from. The default is the one that the period was run under."),
        ("/comparisons", "against", "The rulebook to compare it with."),
        ("/comparisons", "set", "Values to change, each as KEY=VALUE."),
        ("/acceptances", "code", "The code of the findings."),
        ("/findings-policy", "is_strict", "Whether every publication is refused while a serious finding is open."),
        ("/approval-policy", "is_required", "Whether a publication needs a second operator."),
        ("/stale-adjustments", "plan", "The plan that was reviewed, as the GET gave it."),
        ("/cycle", "step", "draft, final, approved, rejected or in_force."),
        ("/cycle", "brcp", "The benchmark price, in dollars for a MW for a year."),
        ("/cycle", "from", "The day from which a notice puts the price in force."),
        ("/cycle", "bilateral_mw", "The credits that are traded bilaterally, which the auction need not buy."),
        ("/cycle", "completed", "The day on which the review was completed."),
        ("/cycle", "entry", "The ledger entry of the draw."),
        ("/cycle", "movement", "What happened to the security."),
        ("/cycle", "amount", "The sum, in dollars."),
        ("/cycle", "month", "The month whose settlement a draw enters."),
        ("/cycle", "supplementary", "Whether a draw pays for supplementary capacity."),
        ("/cycle", "capital_cost", "The capital cost of the capacity that it covers, in dollars."),
        ("/cycle", "price", "Its price, in dollars for a MW for a year."),
        ("/cycle", "years", "Its term, in years."),
        ("/cycle", "name", "The arrangement's name."),
        ("/exposure", "start", "When the outage would start, such as 2016-10-25 12:00."),
        ("/exposure", "hours", "How long it would last."),
        ("/exposure", "mw", "The MW lost. The default is the whole facility."),
        ("/meters", "month", "A month, such as 2016-10."),
        ("/shedding", "month", "A month, such as 2016-10."),
        ("/input-drafts", "month", "A month, such as 2016-10."),
        ("/users", "role", "What the user may do."),
        ("/users", "participant", "The participant's code, for a user with that role."),
        ("/users", "id", "The token's first eight characters."),
        ("/tokens", "days", "How many days it lasts. Without this, it never expires."),
        ("/tokens", "is_read_only", "Whether it can change nothing."),
    ];

    public static void AddTo(OpenApiDocument document)
    {
        foreach (var (path, item) in document.Paths)
        {
            foreach (var operation in item.Operations?.Values.AsEnumerable() ?? [])
            {
                foreach (var parameter in operation.Parameters ?? [])
                {
                    parameter.Description = Of(path, parameter.Name);
                }
                foreach (
                    var (name, member) in operation.RequestBody?.Content?.Values.SelectMany(body => Members(body.Schema)) ?? []
                )
                {
                    member.Description = Of(path, name);
                }
            }
        }
    }

    private static string? Of(string path, string? name) =>
        Array.FindLast(All, each => each.Name == name && path.Contains(each.Place, StringComparison.Ordinal)).Meaning;

    /// <summary>A form is made of several schemas, and a body that may be left out is one of two.</summary>
    private static IEnumerable<KeyValuePair<string, IOpenApiSchema>> Members(IOpenApiSchema? schema) =>
        [.. schema?.Properties?.AsEnumerable() ?? [], .. (schema?.AllOf ?? []).Concat(schema?.OneOf ?? []).SelectMany(Members)];
}
