using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Settlement.Files.Tests.Documents;

internal static class Workbooks
{
    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    /// <summary>The value stored with each formula, by part and address.</summary>
    public static Dictionary<string, string> FormulaValues(string path)
    {
        using var zip = ZipFile.OpenRead(path);
        return Sheets(zip)
            .SelectMany(part =>
                XElement
                    .Parse(Text(part))
                    .Descendants(Main + "f")
                    .Select(formula =>
                        ($"{part.Name} {formula.Parent.Attribute("r").Value}", formula.Parent.Element(Main + "v")?.Value)
                    )
            )
            .ToDictionary();
    }

    public static List<string> SheetNames(string path)
    {
        using var zip = ZipFile.OpenRead(path);
        return
        [
            .. XElement
                .Parse(Text(zip.GetEntry("xl/workbook.xml")))
                .Descendants(Main + "sheet")
                .Select(sheet => sheet.Attribute("name").Value),
        ];
    }

    public static string AllXml(string path)
    {
        using var zip = ZipFile.OpenRead(path);
        return string.Concat(zip.Entries.Select(Text));
    }

    public static void EditSheets(string path, Func<string, string> edit)
    {
        using var zip = ZipFile.Open(path, ZipArchiveMode.Update);
        foreach (var part in Sheets(zip))
        {
            var xml = edit(Text(part));
            part.Delete();
            using var writer = new StreamWriter(zip.CreateEntry(part.FullName, CompressionLevel.Fastest).Open());
            writer.Write(xml);
        }
    }

    /// <summary>
    /// Has LibreOffice work out copies of the workbooks. The stored values are taken out first, so that it cannot just keep them.
    /// </summary>
    /// <returns>The path of each one's recalculated copy.</returns>
    public static async Task<List<string>> Recalculate(IEnumerable<string> paths, Scratch scratch)
    {
        var copies = paths.Select((path, i) => scratch.Write($"blank/{i}.xlsx", File.ReadAllBytes(path))).ToList();
        copies.ForEach(copy => EditSheets(copy, xml => Regex.Replace(xml, "</f><v>[^<]*</v>", "</f>")));
        await Programs.Run(
            "soffice",
            [
                $"-env:UserInstallation={new Uri(scratch["profile"])}",
                "--headless",
                "--convert-to",
                "xlsx",
                "--outdir",
                scratch["recalculated"],
                .. copies,
            ]
        );
        return copies.ConvertAll(copy => scratch[$"recalculated/{Path.GetFileName(copy)}"]);
    }

    /// <summary>Recalculated, each workbook keeps all its values, and has its amount in the cell of its first sheet.</summary>
    public static async Task AssertRebuilt(IReadOnlyList<(string Path, decimal Amount)> workbooks, string cell, Scratch scratch)
    {
        Assert.NotEmpty(workbooks);
        var recalculated = await Recalculate(workbooks.Select(workbook => workbook.Path), scratch);
        foreach (var ((path, amount), copy) in workbooks.Zip(recalculated))
        {
            var rebuilt = AssertSameValues(path, copy)[$"sheet1.xml {cell}"];
            Assert.Equal((double)amount, double.Parse(rebuilt, CultureInfo.InvariantCulture), tolerance: 1e-6);
        }
    }

    /// <summary>Every formula gives the engine's value, to a ten-thousandth of a cent.</summary>
    /// <returns>The recalculated values.</returns>
    public static Dictionary<string, string> AssertSameValues(string original, string recalculated)
    {
        var (expected, actual) = (FormulaValues(original), FormulaValues(recalculated));
        Assert.NotEmpty(expected);
        var disagreements = (
            from cell in expected
            where !(Math.Abs(Number(cell.Value) - Number(actual.GetValueOrDefault(cell.Key))) < 1e-6)
            select $"{original} {cell.Key}: the engine has {cell.Value}, and the formula gives "
                + $"{actual.GetValueOrDefault(cell.Key)}"
        ).ToList();
        Assert.True(disagreements.Count == 0, string.Join('\n', disagreements.Take(20)));

        return actual;

        static double Number(string? text) =>
            double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
    }

    private static List<ZipArchiveEntry> Sheets(ZipArchive zip) =>
        [.. zip.Entries.Where(part => part.FullName.StartsWith("xl/worksheets/sheet", StringComparison.Ordinal))];

    private static string Text(ZipArchiveEntry part)
    {
        using var reader = new StreamReader(part.Open());
        return reader.ReadToEnd();
    }
}
