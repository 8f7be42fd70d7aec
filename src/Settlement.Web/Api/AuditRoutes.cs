using MediatR;
using NodaTime;
using Settlement.Web.Hosting;

namespace Settlement.Web.Api;

internal static class AuditRoutes
{
    public static void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet("/log", async (ISender sender, string? kind, string? search, [AsParameters] Paging paging) =>
            {
                var log = await sender.Send(new ReadLog(kind, Typed.Text(search)));
                var files = log.Files.ToLookup(file => file.Entry);
                return paging.Of(log.Entries.Select(entry => EntryShape.Of(entry, files[entry.Sequence])));
            })
            .WithSummary("Who did what, and when, oldest first.");
        routes
            .MapGet("/log.csv", async (ISender sender, string? kind, string? search) =>
                Download.Csv("log", (await sender.Send(new ReadLog(Typed.Text(kind), Typed.Text(search)))).ToTable())
            )
            .Gives(Download.CsvType)
            .WithSummary("The log as CSV, with each entry's details and the names of its files.");
        routes
            .MapGet("/log/{entry:long}/files/{sha256}", async (ISender sender, long entry, string sha256) =>
                (await sender.Send(new FetchOriginals(entry))).FirstOrDefault(original => original.File.Sha256 == sha256)
                    is ({ } file, var copyTo)
                    ? Download.Large(file.Name.Split('/', '\\')[^1], copyTo)
                    : throw new NotFoundException($"Entry {entry} has no such file.")
            )
            .Gives(Download.BytesType)
            .WithSummary("An imported file, byte for byte.");
        routes
            .MapGet("/months/{month}/rules", async (ISender sender, IMarket market, string month) =>
            {
                var (rulebook, version) = await sender.Send(new ReadRulesInForce(Typed.Period(market, month)));
                var rules = RulebookTables
                    .InWords(rulebook, Typed.Period(market, month).Month, market.Glossary)
                    .Rows.Select(row => new RuleShape(
                        Cell.Text(row[0]),
                        row[1] as TradingDay?,
                        row[2] as string,
                        Cell.Text(row[3]),
                        Cell.Text(row[4]),
                        Cell.Text(row[5]),
                        Cell.Text(row[6])
                    ));
                return new RulesShape(rulebook.Name, version?.Version, rules);
            })
            .WithSummary(
                "The rules in force in a month: those stored with its latest version or, if it has none, those that it "
                    + "would be run under."
            );

        var settling = routes.MapGroup("").RequireRateLimiting(RequestLimits.Settling);
        settling
            .MapGet("/months/{month}/replay", async (ISender sender, IMarket market, string month, int? version) =>
            {
                var replay = await sender.Send(new ReplayPeriod(Typed.Period(market, month), version));
                return new ReplayShape(
                    replay.Publication.Period,
                    replay.Publication.Version,
                    replay.Differences.Count == 0,
                    replay.Differences
                );
            })
            .WithSummary("Recomputes a published version from what was known then.");
        settling
            .MapGet("/verification", async (ISender sender, string? head) =>
            {
                var found = await sender.Send(new VerifyLedger(head));
                return new VerificationShape(found.Fault is null, found.Fault, found.Entries, found.Replayed, found.Head);
            })
            .WithSummary(
                "Checks the whole hash chain, and replays every published version. "
                    + "With \"head\", the chain must pass through that hash."
            );
    }

    private sealed record RulesShape(string Rulebook, int? Version, IEnumerable<RuleShape> Rules);

    private sealed record RuleShape(
        string Section,
        TradingDay? From,
        string? Clause,
        string Key,
        string Value,
        string Subject,
        string Meaning
    );

    private sealed record ReplayShape(
        TradingPeriod Month,
        int Version,
        bool Identical,
        IReadOnlyList<ResultDifference> Differences
    );

    private sealed record VerificationShape(bool Intact, string? Fault, int Entries, int Replayed, string Head);
}

internal sealed record EntryShape(
    long Entry,
    Instant Time,
    string Actor,
    string Kind,
    string Summary,
    IReadOnlyDictionary<string, string> Details,
    string Hash,
    IEnumerable<FileShape> Files
)
{
    public static EntryShape Of(LedgerEntry entry, IEnumerable<StoredFile> files) =>
        new(
            entry.Sequence,
            entry.At,
            entry.Actor,
            entry.Kind,
            entry.Summary,
            entry.PlainDetails,
            entry.Hash,
            files.Select(file => new FileShape(file.Name, file.Length, file.Sha256))
        );
}

internal sealed record FileShape(string File, long Bytes, string Sha256);
