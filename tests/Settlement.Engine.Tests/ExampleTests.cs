using System.Diagnostics;
using System.IO.Compression;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Settlement.Engine.Tests;

/// <summary>
/// The example in the docs, as a program of its own: it sees only public types, and has none of the tool's runtime switches.
/// </summary>
public sealed class ExampleTests(ExampleProgram example) : IClassFixture<ExampleProgram>, IDisposable
{
    private const string Input = "tests/cases/worked-example/input";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_example_has_ten_lines_and_settles_the_worked_example()
    {
        scratch.WorkedExample(Input);

        var printed = (await example.RunIn(scratch.Root)).Succeeded().Output.ReplaceLineEndings("\n");

        Assert.Equal(10, ExampleProgram.Block("csharp").Count('\n'));
        Assert.Equal("ALPHA 6400693.82\nBETA 17777885.86\nGAMMA 1348653.66\nRETAIL -25227233.33\n", printed);
        Assert.Equal(ExampleProgram.Block("text"), printed);
        Tool.AssertSameFiles(Path.Join(Places.WorkedExample, "expected", "rc-2013-20"), scratch["out"]);
    }

    [Fact]
    public async Task A_program_with_no_runtime_switch_refuses_a_gzip_that_was_cut_off()
    {
        var outages = Path.Join(scratch.WorkedExample(Input), "outages.csv");

        // Stored as it is, and cut at the end of a row, so that what is left would settle.
        using (var gzip = new GZipStream(File.Create(outages + ".gz"), CompressionLevel.NoCompression))
        {
            gzip.Write(File.ReadAllBytes(outages));
        }

        var packed = File.ReadAllBytes(outages + ".gz");
        File.WriteAllBytes(outages + ".gz", packed[..packed.AsSpan().IndexOf("O3,"u8)]);
        File.Delete(outages);
        var outcome = await example.RunIn(scratch.Root);

        Assert.Contains("Settlement.Engine.RefusedException: outages.csv.gz: it is damaged or cut off", outcome.Errors);
        Assert.Empty(outcome.Output);
    }
}

public sealed class ExampleProgram : IAsyncLifetime, IDisposable
{
    private readonly Scratch folder = new();

    public static string Block(string language) =>
        Assert
            .Single(
                Regex.Matches(
                    File.ReadAllText(Path.Join(Places.Root, "docs", "reference", "library.md")),
                    $"```{language}\n(.*?)```",
                    RegexOptions.Singleline
                )
            )
            .Groups[1]
            .Value;

    public async Task InitializeAsync()
    {
        Copy(typeof(Market).Assembly.GetName());
        var runtime = RuntimeEnvironment.GetRuntimeDirectory();
        string[] framework = ["System.Private.CoreLib", "System.Runtime", "System.Console"];
        var compiler = GetType()
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(data => data.Key == "Compiler")
            .Value;
        folder.Write(
            "example.runtimeconfig.json",
            """{ "runtimeOptions": { "framework": { "name": "Microsoft.NETCore.App","""
                + $$"""  "version": "{{Environment.Version.Major}}.0.0" } } }"""
        );
        (
            await Dotnet(
                folder.Root,
                [
                    compiler,
                    "-noconfig",
                    "-nullable",
                    "-warnaserror",
                    "-out:example.dll",
                    "-r:Settlement.Engine.dll",
                    "-r:NodaTime.dll",
                    .. framework.Select(name => $"-r:{Path.Join(runtime, name)}.dll"),
                    folder.Write("Program.cs", Block("csharp")),
                    folder.Write("Usings.cs", "global using System;"),
                ]
            )
        ).Succeeded();
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose() => folder.Dispose();

    internal Task<Outcome> RunIn(string workingFolder) => Dotnet(workingFolder, [folder["example.dll"]]);

    // The example prints in its host's culture.
    private static Task<Outcome> Dotnet(string workingFolder, string[] arguments) =>
        Tool.Run(
            new ProcessStartInfo(Tool.Process().FileName, arguments)
            {
                WorkingDirectory = workingFolder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1" },
            }
        );

    private void Copy(AssemblyName name)
    {
        var (built, copy) = (Path.Join(AppContext.BaseDirectory, $"{name.Name}.dll"), folder[$"{name.Name}.dll"]);
        if (File.Exists(built) && !File.Exists(copy))
        {
            File.Copy(built, copy);
            Array.ForEach(Assembly.Load(name).GetReferencedAssemblies(), Copy);
        }
    }
}
