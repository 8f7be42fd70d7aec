using System.Globalization;
using Settlement.Studies.DemandCurves;

namespace Settlement.Studies.Tests.DemandCurves;

internal static class Given
{
    /// <param name="settings">Each is <c>key=value</c>.</param>
    public static Assumptions Values(params string[] settings) => Assumptions.From(settings.Select(Setting.Parse));

    public static CurveDesign Design(int number) => StandardCurves.All[number - 1];

    public static DemandCurve Curve(int number, params string[] settings) => Design(number).Draw(Values(settings));

    public static Simulation Market(int curve, params string[] settings) => new(Values(settings), Curve(curve, settings));

    /// <summary>The five curves in the base case, already run.</summary>
    public static List<Trial> Trials(int threads, params string[] settings)
    {
        var trials = StandardCurves
            .All.Select(curve => new Trial(curve, StudyCase.Base, Values(settings))
            {
                Spreads = (new Histogram(), new Histogram()),
            })
            .ToList();
        Experiment.Simulate(trials, Draws.Seeded(Values(settings)), threads, () => { });
        return trials;
    }

    /// <summary>The value rounds to the figure, at the places that the figure shows.</summary>
    public static void AssertShown(string figure, double value)
    {
        var shown = decimal.Parse(figure, CultureInfo.InvariantCulture);
        Assert.Equal((double)shown, value, tolerance: 0.5000001 * Math.Pow(10, -shown.Scale));
    }

    /// <summary>A CSV table that has no quoted cell.</summary>
    public static List<Dictionary<string, string>> Rows(string csv)
    {
        var lines = csv.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(line => line.Split(','))
            .ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    public static double Number(this Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);
}
