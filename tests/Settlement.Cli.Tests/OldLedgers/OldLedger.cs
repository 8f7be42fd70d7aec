using System.Formats.Tar;
using System.Globalization;
using System.IO.Compression;
using System.Text.Json;

namespace Settlement.Cli.Tests.OldLedgers;

/// <summary>
/// A copy of a ledger that <c>tools/freeze-ledgers</c> had an earlier release write. It is used only through the command line, as
/// its owner would use it. A fixture must never be made again, since it would then show nothing about that release.
/// </summary>
internal sealed class OldLedger : IDisposable
{
    private readonly string fixture;

    public OldLedger(string market)
    {
        var release = market switch
        {
            "wem" or "pjm" => "8063b1a",
            "weekly" => "9b2cae0",
            _ => "e44d6a0",
        };
        fixture = Path.Join(Places.Root, "tests", "Settlement.Cli.Tests", "OldLedgers", release, market);
        File.Copy(Path.Join(fixture, "ledger.db"), Database);
    }

    public Scratch Files { get; } = new();

    public string Database => Files["ledger.db"];

    /// <summary>The head hash that the old release printed.</summary>
    public string Head => Kept("head.txt");

    public string Kept(string name) => File.ReadAllText(Path.Join(fixture, name)).Trim();

    /// <summary>Gives the JSON of a command that must succeed.</summary>
    public async Task<JsonElement> Do(params string[] arguments) =>
        (await Tool.Run([.. arguments, "--ledger", Database, "--format", "json"])).Succeeded().Json;

    public Task Import(params string[] lines) => Do("import", Files.Write("new.csv", string.Join('\n', lines) + "\n"));

    /// <summary>Checks that the chain still passes through the old head, and that every published version replays.</summary>
    public async Task AssertVerifies(int publishedVersions)
    {
        var verified = await Do("verify", "--head", Head);
        Assert.True(verified.GetProperty("intact").GetBoolean());
        Assert.Equal(publishedVersions, verified.GetProperty("replayed").GetInt32());
    }

    /// <summary>Unpacks what the old release exported for one version, with its inputs, and gives the folder.</summary>
    public string OldExport(string month, int version)
    {
        using var archive = new GZipStream(File.OpenRead(Path.Join(fixture, "exports.tar.gz")), CompressionMode.Decompress);
        TarFile.ExtractToDirectory(archive, Directory.CreateDirectory(Files["old"]).FullName, overwriteFiles: true);
        return Path.Join(Files["old"], $"{month}-v{version}");
    }

    /// <summary>
    /// Exports a month's latest version, and gives one participant's or resource's amount from one of its files.
    /// </summary>
    public async Task<decimal> Exported(string month, string file, string code, string column)
    {
        var folder = Files[Path.GetRandomFileName()];
        await Do("export", month, "--out", folder);
        var rows = File.ReadLines(Path.Join(folder, month, file)).Select(line => line.Split(',')).ToList();
        return decimal.Parse(rows.Last(row => row.Contains(code))[Array.IndexOf(rows[0], column)], CultureInfo.InvariantCulture);
    }

    public void Dispose() => Files.Dispose();
}
