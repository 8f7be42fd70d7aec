using MediatR;

namespace Settlement.Wem.Loads;

/// <summary>
/// What a month's IRCRs would have been had some meters taken less at every peak, and what that saves in a year. The peaks are
/// taken to stay where they were. Nothing is stored.
/// </summary>
/// <param name="Shed">Each meter as typed, with the MW that it sheds.</param>
internal sealed record ValueShedding(TradingMonth Month, IReadOnlyList<(string Meter, Megawatts Power)> Shed, PeriodSource Source)
    : IRequest<Shedding>;

internal sealed record Shedding(
    IrcrFormula Before,
    IrcrFormula After,
    IReadOnlyDictionary<string, Megawatts> Shed,
    IrcrCost Cost,
    Problems Warnings
)
{
    /// <summary>
    /// The saving is what its customer would see passed on.
    /// </summary>
    public Table Meters =>
        Table.Of(
            "meters",
            Shedders,
            ("meter", each => each.First.Row.Meter),
            ("participant", each => each.First.Row.Participant),
            ("shed_mw", each => Shed[each.First.Row.Meter]),
            ("contribution_mw", each => Mw(each.First.Whole)),
            ("contribution_after_mw", each => Mw(each.Second.Whole)),
            ("saving_a_year", each => Cost.AYear(each.First.Whole - each.Second.Whole))
        );

    /// <summary>The requirement is fixed, so what one retailer saves the others pay.</summary>
    public Table Participants =>
        Table.Of(
            "participants",
            Before.Requirements.Zip(After.Requirements).OrderByDescending(each => each.First.Ircr - each.Second.Ircr),
            ("participant", each => each.First.Participant),
            ("ircr_mw", each => Mw(each.First.Ircr)),
            ("ircr_after_mw", each => Mw(each.Second.Ircr)),
            ("saving_a_year", each => Cost.AYear(each.First.Ircr - each.Second.Ircr))
        );

    public Money Saving => Shedders.Total(each => Cost.AYear(each.First.Whole - each.Second.Whole));

    /// <summary>Each meter that sheds, by its last row in the month, before and after.</summary>
    private IEnumerable<(Contribution First, Contribution Second)> Shedders =>
        Before
            .Contributions.Zip(After.Contributions)
            .Where(each => Shed.ContainsKey(each.First.Row.Meter))
            .GroupBy(each => each.First.Row.Meter, (_, rows) => rows.Last());

    private static Fixed Mw(decimal value) => new(value, MonthIrcr.IrcrPlaces);
}

internal sealed class ValueSheddingHandler(ISender sender) : IRequestHandler<ValueShedding, Shedding>
{
    /// <summary>A what-if sheds more than the meter took at the peaks.</summary>
    private static readonly FindingKind TooMuch = new("sheds-more-than-load", Severity.Notice, "Check the MW.");

    public async Task<Shedding> Handle(ValueShedding request, CancellationToken cancellationToken)
    {
        var (_, data, rulebook, problems, _) = await sender.Send(new OpenMeterData(request.Source), cancellationToken);
        var ircr = IrcrDerivation.Of(request.Month, data, rulebook);
        var (before, shed) = (ircr.Formula, new Dictionary<string, Megawatts>());
        problems.AddRange(ircr.Warnings);
        foreach (var (typed, power) in request.Shed)
        {
            var meter = Spelling.Find(
                typed,
                before.Contributions.Select(each => each.Row.Meter),
                $"No meter {typed} has a row in {request.Month}."
            );
            var own = before.Contributions.Last(each => each.Row.Meter == meter);
            if (own.Row.Class == LoadClass.Intermittent)
            {
                problems.Error(
                    $"{meter} is an intermittent load, whose contribution follows its nomination and not its readings."
                );
            }
            else if (!shed.TryAdd(meter, power))
            {
                problems.Error($"{meter} is named twice.");
            }
            else if (Megawatts.Of(own.IsScaled ? own.Load.SeasonMw : own.Load.MonthMw) is var load && power > load)
            {
                problems.Add(
                    TooMuch.At(null, $"{meter} took {load} at the peaks, so it cannot shed {power}. No reading goes below 0.")
                );
            }
        }

        problems.RefuseOnError();
        var after = new IrcrFormula(
            before.Rules,
            before.Basis,
            [.. before.Loads.Select(load => shed.TryGetValue(load.Meter, out var power) ? load.Shedding(power) : load)],
            before.Count
        );
        return new Shedding(before, after, shed, await IrcrCost.Of(before.Basis, rulebook, sender), problems);
    }
}
