namespace Settlement.Application.Access;

/// <summary>A file that a user sent. Its name is theirs to choose, so it is never used as a path as it stands.</summary>
internal sealed record Upload(string Name, Func<Stream> Open)
{
    private const int LongestName = 120;

    /// <summary>Runs work on a private folder that holds the files, and removes it. A refusal does not name the folder.</summary>
    public static async Task<T> InFolder<T>(IReadOnlyList<Upload> files, Func<string, Task<T>> work)
    {
        if (files.Count == 0)
        {
            throw new RefusedException("Choose a file to upload.");
        }

        var folder = Directory.CreateTempSubdirectory("settlement-upload-").FullName;
        try
        {
            foreach (var file in files)
            {
                await file.CopyInto(folder);
            }

            return await work(folder);
        }
        catch (RefusedException refusal) when (refusal.Message.Contains(folder, StringComparison.Ordinal))
        {
            var problems = new Problems();
            problems.AddRange(
                refusal.Problems.Select(problem =>
                    problem with
                    {
                        Cause = problem
                            .Cause.Replace(folder, "the upload", StringComparison.Ordinal)
                            .Replace("this folder", "The upload", StringComparison.Ordinal),
                        Origin = problem.Origin?.Source.File == folder ? null : problem.Origin,
                    }
                )
            );
            throw new RefusedException(problems);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private async Task CopyInto(string folder)
    {
        var name = Name.Split('/', '\\')[^1];
        if (
            name.Trim('.', ' ').Length == 0
            || System.Text.Encoding.UTF8.GetByteCount(name) > LongestName
            || name.Any(letter => char.IsControl(letter) || letter == ':' || Path.GetInvalidFileNameChars().Contains(letter))
        )
        {
            throw new RefusedException(
                $"A file needs a plain name, of up to {LongestName} characters. Rename it, and upload it again."
            );
        }

        var path = Path.Join(folder, name);
        await using var copy = File.Exists(path)
            ? throw new RefusedException($"Two of the files are named {name}. Rename one.")
            : File.Create(path);
        await using var content = Open();
        await content.CopyToAsync(copy);
    }
}
