using FluentValidation;
using MediatR;

namespace Settlement.Wem.CapacityCycle;

/// <summary>
/// Clauses 4.18.2 and 4.29.1(a): checks a file of offers and clears them. In a ledger, the price becomes the year's
/// <c>auction_price</c>.
/// </summary>
/// <param name="Bilateral">The credits traded bilaterally.</param>
internal sealed record ClearAuction(string Offers, CapacityYear Year, Megawatts Bilateral, PeriodSource Source)
    : IRequest<ClearedAuction>,
        IAppends
{
    /// <summary>Given, it makes this a calculation that reads no market and stores nothing.</summary>
    public decimal? Brcp { get; init; }

    /// <summary>In place of the value in <c>cycles</c>.</summary>
    public Megawatts? Requirement { get; init; }

    /// <summary>The credits assigned, in place of the value in <c>cycles</c>.</summary>
    public Megawatts? Credits { get; init; }

    public bool DryRun { get; init; }
}

internal sealed record ClearedAuction(CapacityYear Year, Auction Auction, Problems Warnings, Recorded Recorded);

internal sealed class ClearAuctionValidator : AbstractValidator<ClearAuction>
{
    public ClearAuctionValidator()
    {
        RuleFor(request => request)
            .Must(request =>
                request is not ({ Brcp: <= 0 } or { Requirement.IsPositive: false } or { Credits.IsPositive: false })
            )
            .WithMessage("The benchmark price, the requirement and the credits must be above zero.");
        RuleFor(request => request.Requirement)
            .NotNull()
            .When(request => request.Brcp is not null)
            .WithMessage("With --brcp no market is read, so give --requirement too.");
    }
}

internal sealed class ClearAuctionHandler(IInputFiles files, CycleBooks books, Actor actor)
    : IRequestHandler<ClearAuction, ClearedAuction>
{
    private static readonly Dataset Offers = new(
        "offers",
        "Offers to a Reserve Capacity Auction.",
        new Column("participant", ColumnKind.Code, "Who offers."),
        new Column("facility", ColumnKind.Code, "The facility, which need not be registered yet.").Identity,
        new Column("mw", ColumnKind.Power, "The capacity offered."),
        new Column("price", ColumnKind.Dollars, "$ for a MW for a year.").Signed.Identity
    );

    public async Task<ClearedAuction> Handle(ClearAuction request, CancellationToken cancellationToken)
    {
        var year = request.Year;
        var file = OwnFile.Read(files, request.Offers, Offers, request.Source.ReadOptions);
        var book = request.Brcp is null ? await books.Open(request.Source) : null;
        var (benchmark, held) = (book?.Benchmark(year), book?.Market.CycleOf(year));
        var brcp = benchmark?.Brcp ?? request.Brcp.GetValueOrDefault();
        var requirement = request.Requirement ?? held?.Requirement ?? throw NoRow(year);
        var rule = AuctionRule.Section.At(books.RulebookOf(request.Source), year.FirstMonth);

        var offers = file
            .Rows.Select(row => new Offer(
                row.Text("participant"),
                row.Text("facility"),
                row.Get<Megawatts>("mw"),
                row.Get<decimal>("price"),
                row.Origin
            ))
            .OrderBy(offer => offer.Origin.Line)
            .ToList();
        file.Problems.AddRange(offers.Select(offer => rule.CheckOffer(offer.Price, brcp, offer.Origin)).OfType<Problem>());
        file.Problems.AddRange(Faults(offers, book, year));
        file.Problems.RefuseOnError();

        var auction = new Auction(offers, requirement, request.Bilateral, brcp, rule);
        if (auction.Shortfall.IsPositive)
        {
            file.Problems.Warn($"The offers fall {auction.Shortfall} short of the {auction.Needed} needed, so all are accepted.");
        }

        if (book is not { IsLedger: true } || benchmark is null)
        {
            return new ClearedAuction(year, auction, file.Problems, Recorded.Nothing);
        }

        if (held?.AuctionPrice is { } earlier && earlier != auction.Price)
        {
            file.Problems.Warn($"This auction takes the place of the one that priced {year} at {Money.Round(earlier)}.");
        }

        var cycle = new Cycle(
            year,
            brcp,
            requirement,
            request.Credits ?? held?.CreditsAssigned ?? throw NoRow(year),
            auction.Price
        );
        var row = CycleEntries.RowOf(cycle, $"auction, on the benchmark price of {benchmark.Record}");
        return new ClearedAuction(
            year,
            auction,
            file.Problems,
            book.Append(
                actor,
                EntryFor(request, auction, benchmark) with
                {
                    Files = file.Originals(),
                },
                [row],
                year.Days,
                request.DryRun
            )
        );
    }

    private static RefusedException NoRow(CapacityYear year) =>
        new($"cycles has no row for {year}, so give the requirement and the credits assigned.");

    private static IEnumerable<Problem> Faults(List<Offer> offers, CycleBook? book, CapacityYear year)
    {
        foreach (var alike in offers.GroupBy(offer => offer.Facility, StringComparer.OrdinalIgnoreCase))
        {
            var first = alike.First();
            var owner = book?.FindFacility(alike.Key)?.RegistrationIn(year.Days)?.Participant ?? first.Participant;
            foreach (var offer in alike)
            {
                if (!offer.Quantity.IsPositive)
                {
                    yield return Problem.Error("an offer must be for more than 0 MW (clause 4.18.2).", offer.Origin, "mw");
                }

                if (!offer.Participant.Equals(owner, StringComparison.OrdinalIgnoreCase))
                {
                    yield return Problem.Error(
                        $"{offer.Participant} offers {offer.Facility}, which is {owner}'s.",
                        offer.Origin,
                        "participant"
                    );
                }
                else if (offer != first)
                {
                    yield return Problem.Warning(
                        $"{offer.Facility} has another offer at {first.Origin}. Both count.",
                        offer.Origin,
                        "facility"
                    );
                }
            }
        }
    }

    private static NewEntry EntryFor(ClearAuction request, Auction auction, BenchmarkInForce benchmark) =>
        new(
            CycleEntries.Auction,
            request.Year.ToString(),
            auction.Price is { } price
                ? $"Auction of {request.Year}: {auction.Accepted} at {Money.Round(price)}, from "
                    + $"{Cell.Count(auction.Offers.Count, "offer")}"
                : $"No auction is needed for {request.Year}"
        )
        {
            Details = CycleEntries.Details(
                ("benchmark", benchmark.Record),
                ("bilateral_mw", request.Bilateral),
                ("needed_mw", auction.Needed),
                ("accepted_mw", auction.Accepted),
                ("auction_price", auction.Price),
                ("offers", auction.Offers.Count),
                ("offers_at_limit", auction.OffersAtLimit)
            ),
        };
}
