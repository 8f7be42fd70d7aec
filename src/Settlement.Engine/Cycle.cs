using System.Globalization;
using Settlement.Files.Cells;
using Settlement.Files.Rows;
using Settlement.Wem;

namespace Settlement.Engine;

/// <summary>The outcome of a Reserve Capacity Cycle, from which <see cref="Rulebook.Price"/> prices one Capacity Year.</summary>
/// <remarks>
/// This type is immutable and safe to share between threads. Its figures are held to the limits of a row of <c>cycles</c>, and
/// rounded to six places, when it is priced.
/// </remarks>
public sealed class Cycle
{
    /// <summary>The year in whose October the Capacity Year starts: 2016 for 2016/17.</summary>
    public required int StartYear { get; init; }

    /// <summary>The Benchmark Reserve Capacity Price, in dollars for a MW for a year.</summary>
    public required decimal Brcp { get; init; }

    /// <summary>The Reserve Capacity Requirement, in MW.</summary>
    public required decimal RequirementMw { get; init; }

    /// <summary>All the Capacity Credits assigned in the cycle, in MW.</summary>
    public required decimal CreditsAssignedMw { get; init; }

    /// <summary>The clearing price in dollars for a MW for a year, or null if no auction was run.</summary>
    public decimal? AuctionPrice { get; init; }

    /// <summary>Each figure goes through the reader of cells, so that the limits are written once.</summary>
    internal Wem.Market.Cycle Checked()
    {
        var (parser, problems) = (new CellParser(Conventions.Assumed(new Application.Importing.ReadOptions())), new Problems());
        var cycle = new Wem.Market.Cycle(
            Cell<CapacityYear>(nameof(StartYear), ColumnKind.Year, new CapacityYear(StartYear)),
            Cell<decimal>(nameof(Brcp), ColumnKind.Dollars, Brcp),
            Cell<Megawatts>(nameof(RequirementMw), ColumnKind.Power, RequirementMw),
            Cell<Megawatts>(nameof(CreditsAssignedMw), ColumnKind.Power, CreditsAssignedMw),
            AuctionPrice is { } price ? Cell<decimal>(nameof(AuctionPrice), ColumnKind.Dollars, price) : null
        );
        problems.RefuseOnError();
        return cycle;

        T Cell<T>(string name, ColumnKind kind, object figure)
            where T : struct
        {
            var parsed = parser.Parse(
                Convert.ToString(figure, CultureInfo.InvariantCulture) ?? "",
                new Column(name, kind) { YearKind = CapacityYear.Kind },
                CellType.Number
            );
            if (parsed.Value is T value)
            {
                return value;
            }

            problems.Error($"{name}: {parsed.Fault}");
            return default;
        }
    }
}
