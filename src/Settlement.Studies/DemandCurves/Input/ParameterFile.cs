using System.Text;
using Settlement.Files.Rulebooks;
using Settlement.Studies.DemandCurves.Reports;

namespace Settlement.Studies.DemandCurves.Input;

/// <summary>Parameters as a YAML file of <c>key: value</c> lines.</summary>
internal static class ParameterFile
{
    public static IReadOnlyList<Setting> Read(string path)
    {
        var root = YamlFile.Load(path);
        var pairs = root.Pairs
            ?? throw new RefusedException("a parameter file has a line for each parameter, such as new_bid: 25.", root.Origin);
        Problems problems =
        [
            .. pairs
                .Where(pair => pair.Value.Text is null)
                .Select(pair => Problem.Error($"{pair.Key} takes one value, not a list or a map.", pair.Origin)),
        ];
        problems.RefuseOnError();
        return pairs.ConvertAll(pair => new Setting(pair.Key, pair.Value.Text ?? "", pair.Origin));
    }

    /// <summary>Every parameter, in a form that <see cref="Read"/> takes back.</summary>
    public static string Write(Assumptions assumptions)
    {
        var yaml = new StringBuilder("# Money is in constant dollars for a kW for a year. Rates and margins are fractions.\n");
        foreach (var parameter in Parameters.All)
        {
            var line = $"{parameter.Key}: {parameter.Show(assumptions[parameter])}";
            yaml.Append(line.PadRight(28))
                .Append(" # ")
                .Append(parameter.Meaning)
                .Append(" (")
                .Append(StudyTables.BasisOf(parameter, assumptions))
                .Append(")\n");
        }

        return yaml.ToString();
    }
}
