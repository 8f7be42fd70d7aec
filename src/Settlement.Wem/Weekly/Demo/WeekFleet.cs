using System.Globalization;
using Settlement.Wem.Demo;
using static Settlement.Application.Markets.DraftFacts;

namespace Settlement.Wem.Weekly.Demo;

/// <summary>A component of a made-up facility.</summary>
internal sealed record DemoComponent(string Code, Technology Technology, double Credits, double Capacity)
{
    public bool IsObliged => Technology is Technology.NonIntermittent or Technology.Storage;
}

/// <param name="OperatesFrom">The first day of its commercial operation.</param>
internal sealed record DemoFacility(string Code, string Owner, TradingDay OperatesFrom, IReadOnlyList<DemoComponent> Components)
{
    public double Credits => Components.Sum(component => component.Credits);

    /// <summary>The MW that it can offer in the energy markets.</summary>
    public double Firm => Components.Where(component => component.IsObliged).Sum(component => component.Capacity);
}

/// <param name="Facilities">They are in the order of dispatch: batteries, then thermal plant by merit.</param>
internal sealed record WeekFleet(IReadOnlyList<DemoFacility> Facilities, IReadOnlyList<string> Retailers)
{
    public const int WindowOpens = (16 * 60) + 30;

    // As in the monthly demo, the totals make spare capacity cross 1,500 and 750 MW, however many facilities share them.
    private const double BatteryCredits = 300;
    private const double ThermalCredits = 4400;
    private const double WindCredits = 110;
    private const double ProgrammeCredits = 120;

    public static WeekFleet Register(DraftFacts draft, GenerateWeeks size)
    {
        var (owners, retailers) = DemoFleet.AddParticipants(draft, size.Participants);
        var (batteries, wind, programmes) = (OneIn(12), OneIn(5), OneIn(10));
        var facilities = new List<DemoFacility>();
        Add(Technology.Storage, batteries, BatteryCredits);
        Add(Technology.NonIntermittent, size.Facilities - batteries - wind - programmes, ThermalCredits);
        Add(Technology.Intermittent, wind, WindCredits);
        Add(Technology.Dsp, programmes, ProgrammeCredits);
        draft.Add(WeekDatasets.StorageWindows, size.Metered.First, new ClockTime(WindowOpens));
        return new WeekFleet(facilities, retailers);

        int OneIn(int count) => Math.Max(1, size.Facilities / count);

        void Add(Technology technology, int count, double total)
        {
            foreach (var (place, (_, credits, rank)) in DemoFleet.Draw(draft, technology, count, total).Index())
            {
                var (owner, name) = (owners[facilities.Count % owners.Count], Name(technology, place, rank));
                var code = string.Create(CultureInfo.InvariantCulture, $"{owner}_{name}{facilities.Count + 1}");
                List<DemoComponent> parts = [Component(draft, $"{code}_1", technology, credits)];
                parts.AddRange(name == "HYBRID" ? [Component(draft, $"{code}_2", Technology.Storage, credits)] : []);
                var isLate = technology == Technology.NonIntermittent && place % 50 == 47;
                facilities.Add(new DemoFacility(code, owner, isLate ? WeekTime.FirstDay + 19 : size.Metered.First, parts));
                AddRows(draft, facilities[^1], place, rank);
            }
        }
    }

    private static string Name(Technology technology, int place, double rank) =>
        technology switch
        {
            Technology.Dsp => "DSP",
            Technology.Storage => "BATTERY",
            Technology.Intermittent => place % 4 == 0 ? "HYBRID" : "WIND",
            _ => DemoFleet.Fuel(rank),
        };

    private static DemoComponent Component(DraftFacts draft, string code, Technology technology, double credits) =>
        new(
            code,
            technology,
            credits,
            Math.Round(credits * (technology == Technology.Intermittent ? 4 : draft.Between(1.04, 1.15)), 3)
        );

    /// <param name="place">Its place among the facilities of its technology.</param>
    private static void AddRows(DraftFacts draft, DemoFacility facility, int place, double rank)
    {
        var main = facility.Components[0];
        var since = facility.OperatesFrom > WeekTime.FirstDay ? WeekTime.FirstDay : facility.OperatesFrom;
        var row = WeekDatasets.Registrations.Row(
            draft.Origin,
            facility.Code,
            facility.Owner,
            FacilityClass.Scheduled,
            facility.OperatesFrom
        );
        row = main.Technology switch
        {
            Technology.Dsp => row.With("class", FacilityClass.Dsp)
                .With("relevant_demand_mw", Power(main.Credits * 1.3))
                .With("min_load_mw", Power(main.Credits * 0.2))
                .With("hours_per_day", 6m)
                .With("hours_per_year", 200m)
                .With("available_from", DemoFleet.ProgrammeWindow.From)
                .With("available_to", DemoFleet.ProgrammeWindow.To),

            // One wind farm has a Required Level that it has yet to reach.
            Technology.Intermittent => row.With(
                    "class",
                    place % 4 == 3 ? FacilityClass.NonScheduled : FacilityClass.SemiScheduled
                )
                .With("required_level_mw", Power(main.Capacity * (place == 1 ? 0.97 : 0.4))),
            Technology.Storage when place == 0 => row.With("price_basis", PriceBasis.Fixed).With("fixed_price", 175_000m),
            Technology.NonIntermittent when rank < 0.5 => row.With("price_basis", PriceBasis.Transitional)
                .With("loss_factor", (970 + draft.Below(60)) / 1000m),
            _ => row,
        };
        draft.Facts.Put(row);
        if (since < facility.OperatesFrom)
        {
            var testing = WeekTime.DispatchGrid.IntervalsOf(new DayRange(since, facility.OperatesFrom - 1));
            draft.Facts.Put(
                row.With("from", since)
                    .With("to", facility.OperatesFrom - 1)
                    .With("status", RegistrationStatus.NotInCommercialOperation)
            );
            draft.Add(WeekDatasets.Exemptions, facility.Code, ExemptionReason.CommissioningTest, testing.Start, testing.End);
        }

        foreach (var part in facility.Components)
        {
            draft.Add(
                WeekDatasets.Components,
                part.Code,
                facility.Code,
                part.Technology,
                since,
                null,
                Power(part.Credits),
                part.Technology == Technology.Dsp ? null : Power(part.Capacity),
                part.IsObliged ? Power(part.Credits) : null,
                part.IsObliged ? Power(part.Credits * draft.Between(0.93, 0.99)) : null
            );
        }
    }
}
