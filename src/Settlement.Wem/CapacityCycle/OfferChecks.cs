namespace Settlement.Wem.CapacityCycle;

/// <summary>An auction's offers against each other, and against the facilities that make them.</summary>
internal static class OfferChecks
{
    /// <summary>A facility has two offers at one price, and both count.</summary>
    private static readonly FindingKind Repeated = new(
        "offer-repeated",
        Severity.Serious,
        "If it is one block that was entered twice, remove a row."
    );

    /// <summary>A facility offers more than its size, under a rulebook that allows it.</summary>
    private static readonly FindingKind AboveSize = new(
        "offer-above-size",
        Severity.Serious,
        "Check the facility, and that the offers are in MW."
    );

    /// <summary>A facility that offers is not registered for the year.</summary>
    private static readonly FindingKind SizeUnknown = new(
        "offer-size-unknown",
        Severity.Notice,
        "To have it checked, import its row of facilities first."
    );

    /// <param name="book">Null if no market is read.</param>
    public static IEnumerable<Problem> Of(IEnumerable<Offer> offers, CycleBook? book, CapacityYear year, AuctionRule rule)
    {
        var unknown = new List<Suspect>();
        foreach (var alike in offers.GroupBy(offer => offer.Facility, StringComparer.OrdinalIgnoreCase))
        {
            var (blocks, facility) = (alike.ToList(), book?.FindFacility(alike.Key));
            var plant = facility?.Registrations.Where(row => row.Days.Overlaps(year.Days)).MaxBy(row => row.Size);
            var total = Megawatts.Sum(blocks.Select(offer => offer.Quantity));
            foreach (var problem in Blocks(blocks, facility?.RegistrationIn(year.Days)?.Participant ?? blocks[0].Participant))
            {
                yield return problem;
            }

            if (plant is not null && total > plant.Size)
            {
                var cause = $"{plant.Facility} offers {total} in all, more than its {plant.SizeInWords} at {plant.Origin}.";
                yield return rule.QuantityLimit == OfferLimit.FacilitySize
                    ? Problem.Error(cause, blocks[^1].Origin, "mw")
                    : AboveSize.At(blocks[^1].Origin, cause, "mw");
            }
            else if (plant is null && book is not null)
            {
                unknown.Add(
                    SizeUnknown.About(
                        alike.Key,
                        blocks[0].Origin,
                        $"{alike.Key} is not in facilities for {year}, so its {total} cannot be checked against its size.",
                        "facility"
                    )
                );
            }
        }

        foreach (var problem in unknown.Grouped())
        {
            yield return problem;
        }
    }

    private static IEnumerable<Problem> Blocks(List<Offer> blocks, string owner)
    {
        foreach (var (index, offer) in blocks.Index())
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
            else if (blocks.Take(index).FirstOrDefault(other => other.Price == offer.Price) is { } same)
            {
                yield return Repeated.At(
                    offer.Origin,
                    $"{offer.Facility} also offers {same.Quantity} at this price, at {same.Origin}. " + "Both count."
                );
            }
            else if (index > 0)
            {
                yield return Problem.Warning(
                    $"{offer.Facility} has another offer at {blocks[0].Origin}. Both count.",
                    offer.Origin,
                    "facility"
                );
            }
        }
    }
}
