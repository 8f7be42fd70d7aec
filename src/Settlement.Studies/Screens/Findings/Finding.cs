using Settlement.Studies.Screens.Energy;

namespace Settlement.Studies.Screens.Findings;

internal enum SupplyClass
{
    EnergyLimited,
    Import,
    NonEnergyLimited,
}

internal enum Conduct
{
    PricingUp,
    EconomicWithholding,
    PhysicalWithholding,
    ImportOffer,
    WaterAllocation,
}

/// <summary>Where an event stopped, in the order of the stages.</summary>
internal enum Verdict
{
    Exempt,
    BelowMateriality,
    InsufficientData,
    NoConduct,
    Explained,
    NoPriceImpact,
    NotProfitable,
    PresumedExercise,
}

/// <summary>What was missing, or what a reader should know about how a figure was reached.</summary>
internal enum Note
{
    NoPrice,
    NoDemand,
    NoOffers,
    NoSchedules,
    NoCosts,
    NoFixedPrice,
    NoExternalPrice,
    NoImportFactor,
    NoPredispatch,
    ShortHistory,
    CostBasedReference,
    BaselineMismatch,
    TargetUnreachable,
    LimitsWidened,
    UntestedDay,
}

/// <summary>A flagged plant's day, as it ran and as revised.</summary>
internal sealed record WaterSchedule(Plant Plant, IReadOnlyList<decimal> Actual, IReadOnlyList<decimal> Revised);

/// <summary>
/// One event: a participant's hour, or its day for energy-limited plant. Each stage adds what it found, until one gives the
/// verdict. A finding is advisory, and nothing in settlement reads it.
/// </summary>
internal sealed class Finding(Portfolio owner, SupplyClass supplyClass, HourRange hours)
{
    private bool lacksData;

    public Portfolio Owner => owner;

    public SupplyClass Class => supplyClass;

    public HourRange Hours => hours;

    public List<Comparison> Tests { get; } = [];

    /// <summary>The resources whose conduct triggered, or could not be tested.</summary>
    public SortedSet<string> Resources { get; } = new(StringComparer.Ordinal);

    public SortedSet<Conduct> Conduct { get; } = [];

    public SortedSet<Note> Notes { get; } = [];

    public List<StatedReason> Explanations { get; } = [];

    public List<WaterSchedule> Schedules { get; } = [];

    /// <summary>The simulation that shows the price impact: for a day, that of the hour with the most.</summary>
    public Simulation? Simulation { get; set; }

    public decimal? ActualPrice { get; set; }

    public decimal? CompetitivePrice { get; set; }

    public decimal? PriceImpact { get; set; }

    public decimal? Gain { get; set; }

    /// <summary>This is null while the event is still being tested.</summary>
    public Verdict? Verdict { get; private set; }

    public bool IsOpen => Verdict is null;

    public Verdict FinalVerdict => Verdict ?? throw new InvalidOperationException("Every event ends in a verdict.");

    /// <summary>Whether conduct triggered or could not be evaluated.</summary>
    public bool NeedsReview =>
        Verdict is not (Findings.Verdict.Exempt or Findings.Verdict.BelowMateriality or Findings.Verdict.NoConduct);

    /// <summary>
    /// The same event has the same id in every screening. Hours are counted from 1, as the operator counts them.
    /// </summary>
    public string Id(Timeline timeline)
    {
        var day = timeline.DayOf(Hours.First);
        var (date, hour) = (TradingDay.Of(timeline.Date(day)), Hours.First - timeline.HoursOf(day).First + 1);
        return Class switch
        {
            SupplyClass.EnergyLimited => $"{date}-{Owner.Participant}-water",
            SupplyClass.Import => $"{date}-H{hour:00}-{Owner.Participant}-import",
            _ => $"{date}-H{hour:00}-{Owner.Participant}-generation",
        };
    }

    /// <summary>Records every limb, and says whether they all trigger.</summary>
    public bool All(params Comparison[] limbs)
    {
        Tests.AddRange(limbs);
        return Array.TrueForAll(limbs, limb => limb.Triggers);
    }

    /// <summary>Records every limb, and says whether one triggers.</summary>
    public bool Any(params Comparison[] limbs)
    {
        Tests.AddRange(limbs);
        return Array.Exists(limbs, limb => limb.Triggers);
    }

    /// <summary>Notes that something a test needed is missing, so the event can no longer be cleared of suspicion.</summary>
    public void Lacks(Note what, params IEnumerable<ResourceRecord> untested)
    {
        lacksData = true;
        Notes.Add(what);
        Resources.UnionWith(untested.Select(record => record.Id));
    }

    /// <summary>Ends the event, because something is missing without which no test can go on.</summary>
    public void Stop(Note what)
    {
        Lacks(what);
        Verdict = Findings.Verdict.InsufficientData;
    }

    /// <summary>Gives the verdict if the event failed to pass this stage, and says whether it goes on.</summary>
    public bool Passes(bool triggered, Verdict otherwise)
    {
        if (triggered)
        {
            Verdict = null;
            return true;
        }

        Verdict = lacksData ? Findings.Verdict.InsufficientData : otherwise;
        return false;
    }

    public void ConcludeOnProfit(bool gained)
    {
        if (Passes(gained, Findings.Verdict.NotProfitable))
        {
            Verdict = Findings.Verdict.PresumedExercise;
        }
    }

    /// <summary>Takes in the same participant's event of another class, so that the two are judged as one.</summary>
    public void Absorb(Finding other)
    {
        lacksData |= other.lacksData;
        Tests.AddRange(other.Tests);
        Resources.UnionWith(other.Resources);
        Conduct.UnionWith(other.Conduct);
        Notes.UnionWith(other.Notes);
        Explanations.AddRange(other.Explanations);
    }
}
