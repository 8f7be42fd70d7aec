using System.IO.Compression;
using Settlement.Files;

namespace Settlement.Fuzz;

/// <summary>A target whose input is a file for the product's own reader.</summary>
internal abstract class FileTarget : Target
{
    /// <summary>It saves the file in the working folder for as long as it is being read.</summary>
    protected static void Read(string name, ReadOnlySpan<byte> content, IMarket market, ReadOptions options)
    {
        var path = $"{Environment.ProcessId}-{name}";
        File.WriteAllBytes(path, content);
        try
        {
            var batch = new InputFiles(Markets, new Unwatched()).Read([path], market.Datasets, options);
            FactBuilder.From(batch, market);
            Require(
                batch.Problems.Errors.All(error =>
                    error.ToString().Contains(path, StringComparison.Ordinal) && error.Origin?.Line is not < 0
                ),
                "An error does not say where it is."
            );
        }
        finally
        {
            File.Delete(path);
        }
    }

    protected static byte[] Zip(params (string Name, byte[] Content)[] entries)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in entries)
            {
                using var entry = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }

    // Progress<T> reports on another thread, which would blur the record of what each input reached.
    private sealed class Unwatched : IProgress<Work>
    {
        public void Report(Work value) { }
    }
}
