using Settlement.Cli.Output;
using Settlement.Files.Writing;
using Settlement.Wem;
using Settlement.Wem.Input;

namespace Settlement.Files.Tests;

/// <summary>What the reader made of some files, as text that a test can spell out.</summary>
internal sealed record Read(InputBatch Batch, Facts Facts)
{
    /// <summary>Each row and then each reading, in its documented form, without blanks at the end.</summary>
    public string[] Rows =>
        [.. Facts.Rows.Select(row => row.Values).Concat(FactFiles.TableOf(WemDatasets.Metering, Facts).Rows).Select(Line)];

    public string[] Errors => [.. Batch.Problems.Errors.Select(problem => CommandLineAdvice.For(problem).ToString())];

    public string[] Warnings => [.. Batch.Problems.Warnings.Select(problem => CommandLineAdvice.For(problem).ToString())];

    public static string Line(IEnumerable<object> row) => string.Join(',', row.Select(Cell.Text)).TrimEnd(',');

    public static Read Text(string text, ReadOptions options = null) => Files(options, ("a.csv", text));

    public static Read Files(params (string Name, object Content)[] files) => Files(null, files);

    /// <param name="files">Each one's content is a string, saved as UTF-8, or bytes.</param>
    public static Read Files(ReadOptions options, params (string Name, object Content)[] files)
    {
        using var scratch = new Scratch();
        foreach (var (name, content) in files)
        {
            scratch.Write(name, Saved.Bytes(content));
        }

        return Paths(options, scratch.Root);
    }

    public static Read Paths(ReadOptions options, params string[] paths) =>
        As(WemMarket.Instance, WemDatasets.All, options, paths);

    /// <summary>One table, where it may be any of these datasets.</summary>
    public static Read Text(string text, IMarket market, IReadOnlyList<Dataset> datasets, ReadOptions options = null)
    {
        using var scratch = new Scratch();
        scratch.Write("a.csv", text);
        return As(market, datasets, options, scratch.Root);
    }

    public static Read As(IMarket market, IReadOnlyList<Dataset> datasets, ReadOptions options, params string[] paths)
    {
        var batch = new InputFiles(Tool.Markets, new Progress<Work>()).Read(paths, datasets, options ?? new ReadOptions());
        return new Read(batch, FactBuilder.From(batch, market));
    }

    /// <summary>Asserts that there are these rows, and no error or warning.</summary>
    public void Gives(params string[] rows)
    {
        Assert.Empty(Warnings);
        Took(rows);
    }

    /// <summary>Asserts that there are these rows, and no error.</summary>
    public Read Took(params string[] rows)
    {
        Assert.True(Errors.Length == 0, string.Join('\n', Errors));
        Assert.Equal(rows, Rows);
        return this;
    }

    /// <summary>Asserts that there is one error for each text given, and that it begins with that text.</summary>
    public void Refuses(params string[] errors) => AssertBeginnings(errors, Errors);

    public void Warns(params string[] warnings) => AssertBeginnings(warnings, Warnings);

    private static void AssertBeginnings(string[] expected, string[] actual) =>
        Assert.True(
            expected.Length == actual.Length
                && expected.Zip(actual).All(pair => pair.Second.StartsWith(pair.First, StringComparison.Ordinal)),
            $"Expected:\n{string.Join('\n', expected)}\nActual:\n{string.Join('\n', actual)}"
        );
}
